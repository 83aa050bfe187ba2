import { zipSync } from "fflate";
import { boundsOf, type PlanGrid } from "../../data/volume.ts";
import { encodeText } from "../bytes/text.ts";
import { toLongitudeLatitude } from "../position/projection.ts";
import { xmlText } from "./xml.ts";

export interface KmzOverlay {
  readonly name: string;
  readonly description: string;
  readonly png: Uint8Array;
}

/** Pictures of a grid draped on the ground, as a list in which one shows at a time. */
export function writeKmz(
  grid: PlanGrid,
  crs: string,
  title: string,
  overlays: readonly KmzOverlay[],
  shown: number,
): Uint8Array {
  const { west, east, south, north } = boundsOf(grid);
  const convert = toLongitudeLatitude(crs);
  // Four corners and not a box, since grid north is not true north.
  const corners = [convert(west, south), convert(east, south), convert(east, north), convert(west, north)]
    .map((corner) => corner.map((degrees) => degrees.toFixed(9)).join())
    .join(" ");
  const kml = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">',
    `<Document><name>${xmlText(title)}</name><open>1</open><Folder><name>Slices</name><open>1</open>`,
    "<Style><ListStyle><listItemType>radioFolder</listItemType></ListStyle></Style>",
    ...overlays.map(
      ({ name, description }, index) =>
        `<GroundOverlay><name>${xmlText(name)}</name><visibility>${Number(index === shown)}</visibility>` +
        `<description>${xmlText(description)}</description><Icon><href>files/${index + 1}.png</href></Icon>` +
        `<gx:LatLonQuad><coordinates>${corners}</coordinates></gx:LatLonQuad></GroundOverlay>`,
    ),
    "</Folder></Document></kml>\n",
  ];
  const pictures = Object.fromEntries(overlays.map(({ png }, index) => [`files/${index + 1}.png`, png]));
  // A fixed date, so that a replay writes the same bytes.
  return zipSync(
    { "doc.kml": encodeText(kml.join("\n")), ...pictures },
    { level: 0, mtime: new Date(2000, 0, 1) },
  );
}
