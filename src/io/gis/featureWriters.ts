import { depthBasis } from "../../data/picks.ts";
import type { Place, PlanFeature, PlanFeatures } from "../../data/volume.ts";
import { encodeText } from "../bytes/text.ts";
import { linearUnitM, toLongitudeLatitude } from "../position/projection.ts";
import { tidyMetres } from "./textGrids.ts";

/** Positive where the corners run anticlockwise. */
export function signedAreaM2(places: readonly Place[]): number {
  const [x0, y0] = places[0];
  return places.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = places[(i + 1) % places.length];
    return sum + ((x - x0) * (nextY - y0) - (nextX - x0) * (y - y0)) / 2;
  }, 0);
}

function geometryOf({ shape, places }: PlanFeature, convert: (place: Place) => number[]): object {
  if (shape === "point") return { type: "Point", coordinates: convert(places[0]) };
  if (shape === "line") return { type: "LineString", coordinates: places.map(convert) };
  const anticlockwise = signedAreaM2(places) < 0 ? places.toReversed() : places;
  return { type: "Polygon", coordinates: [[...anticlockwise, anticlockwise[0]].map(convert)] };
}

/** In WGS 84, as GeoJSON must be. A local grid keeps its metres. */
export function writeFeaturesGeoJson(value: PlanFeatures): Uint8Array {
  const { crs, features } = value;
  const toDegrees = crs ? toLongitudeLatitude(crs) : null;
  const convert = (place: Place): number[] =>
    (toDegrees?.(...place) ?? place).map((at) => Number(at.toFixed(9)));
  const written = features.map((feature) => {
    const { label, shape, timeNs, depthM, elevationM } = feature;
    return {
      type: "Feature",
      properties: { label, shape, timeNs, depthM, elevationM, ...depthBasis(value, depthM) },
      geometry: geometryOf(feature, convert),
    };
  });
  return encodeText(`${JSON.stringify({ type: "FeatureCollection", features: written })}\n`);
}

type Group = readonly [code: number, value: string | number];

const TEXT_HEIGHT_M = 0.15;

/** The file is in Windows-1252, and what that lacks or DXF reserves is escaped. */
const dxfText = (text: string): string =>
  text
    .replace(/\p{Cc}/gu, " ")
    .replace(
      /[^ -~\u00a0-\u00ff]|[\\^%]/g,
      (char) => `\\U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
    );

function entitiesOf({ shape, label, places, depthM, elevationM }: PlanFeature, unitM: number): Group[] {
  const z = (elevationM ?? -(depthM ?? 0)) / unitM;
  const entity = (type: string, layer: string, [x, y]: Place): Group[] => [
    [0, type],
    [8, layer],
    [10, tidyMetres(x)],
    [20, tidyMetres(y)],
    [30, tidyMetres(z)],
  ];
  const layer = `GPR_${shape.toUpperCase()}S`;
  const body: Group[] =
    shape === "point"
      ? entity("POINT", layer, places[0])
      : [
          ...entity("POLYLINE", layer, [0, 0]),
          [66, 1], // vertices follow
          [70, shape === "area" ? 9 : 8], // three-dimensional, and closed or open
          ...places.flatMap((place): Group[] => [...entity("VERTEX", layer, place), [70, 32]]),
          [0, "SEQEND"],
        ];
  return label
    ? [
        ...body,
        ...entity("TEXT", "GPR_LABELS", places[0]),
        [40, tidyMetres(TEXT_HEIGHT_M / unitM)],
        [1, dxfText(label)],
      ]
    : body;
}

/** Release 12, which every CAD program opens, all in the unit of the features' system. z is the elevation, or minus the depth. */
export function writeFeaturesDxf({ crs, features }: PlanFeatures): Uint8Array {
  const section = (name: string, groups: Group[]): Group[] => [
    [0, "SECTION"],
    [2, name],
    ...groups,
    [0, "ENDSEC"],
  ];
  const groups: Group[] = [
    ...section("HEADER", [
      [9, "$ACADVER"],
      [1, "AC1009"],
      [9, "$DWGCODEPAGE"],
      [3, "ANSI_1252"],
    ]),
    ...section(
      "ENTITIES",
      features.flatMap((each) => entitiesOf(each, linearUnitM(crs) ?? 1)),
    ),
    [0, "EOF"],
  ];
  return Uint8Array.from(`${groups.flat().join("\r\n")}\r\n`, (char) => char.charCodeAt(0));
}
