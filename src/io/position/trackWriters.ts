import { InputError } from "../../data/errors.ts";
import { fixQualityOf, rejectedFixTraces } from "../../data/fixes.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import { encodeText } from "../bytes/text.ts";
import { xmlText } from "../gis/xml.ts";
import { toLongitudeLatitude, warnOfDatum } from "./projection.ts";

/** A line on WGS 84: longitude, latitude and, if it is known, elevation at each trace. */
export interface EarthTrack {
  readonly line: string;
  readonly channel: string;
  readonly points: readonly (readonly number[])[];
  readonly marks: readonly number[];
  /** NMEA's fix quality at each trace. */
  readonly quality: readonly number[] | undefined;
  readonly rejectedFixes: readonly number[];
}

/** Lines that have no place on Earth are left out, with a warning. */
export function earthTracks(sections: readonly Section[], warn: (message: string) => void): EarthTrack[] {
  const tracks = sections.flatMap((section) => {
    const { line, channel, crs, columns } = section;
    const { x, y, z } = columns;
    if (!x || !y || !crs) {
      warn(`${line} has no place on Earth, and is left out.`);
      return [];
    }
    warnOfDatum(crs, warn);
    const quality = fixQualityOf(section);
    const convert = toLongitudeLatitude(crs);
    const points = Array.from(x, (_, trace) => [
      ...convert(x[trace], y[trace]).map((degrees) => Number(degrees.toFixed(9))),
      ...(z && Number.isFinite(z[trace]) ? [Number(z[trace].toFixed(3))] : []),
    ]);
    return {
      line,
      channel,
      points,
      marks: markedTraces(section),
      quality: quality ? [...quality] : undefined,
      rejectedFixes: rejectedFixTraces(section),
    };
  });
  if (tracks.length > 0) return tracks;
  throw new InputError(
    "No line has a place on Earth. Open its GPS file with it, wire positions to Grid, or name its crs in Edit metadata.",
  );
}

/** A line that crosses 180° is cut there, or maps would draw it round the world. */
function piecesOf({ points }: EarthTrack): EarthTrack["points"][] {
  const starts = [...points.keys()].filter((i) => i === 0 || Math.abs(points[i][0] - points[i - 1][0]) > 180);
  const pieces = starts.map((start, i) => points.slice(start, starts[i + 1]));
  return pieces.map((piece) => (piece.length > 1 ? piece : [piece[0], piece[0]]));
}

export function writeGeoJson(tracks: readonly EarthTrack[]): Uint8Array {
  const feature = (type: string, coordinates: unknown, properties: object): object => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const features = tracks.flatMap((track) => {
    const { line, channel, points, marks } = track;
    const pieces = piecesOf(track);
    const properties = { kind: "track", line, channel, traces: points.length, fixQuality: track.quality };
    return [
      pieces.length > 1
        ? feature("MultiLineString", pieces, properties)
        : feature("LineString", pieces[0], properties),
      ...marks.map((trace) => feature("Point", points[trace], { kind: "mark", line, channel, trace })),
      ...track.rejectedFixes.map((trace) =>
        feature("Point", points[trace], { kind: "rejected fix", line, channel, trace }),
      ),
    ];
  });
  return encodeText(`${JSON.stringify({ type: "FeatureCollection", features })}\n`);
}

export function writeKml(tracks: readonly EarthTrack[], title: string): Uint8Array {
  const name = (text: string): string => `<name>${xmlText(text)}</name>`;
  const coordinates = (points: EarthTrack["points"]): string =>
    `<coordinates>${points.map((point) => point.join(",")).join(" ")}</coordinates>`;
  const byChannel = tracks.some(({ channel }) => channel !== tracks[0].channel);
  const folders = tracks.flatMap(({ line, channel, points, marks }) => {
    const label = byChannel ? `${line} ch${channel}` : line;
    return [
      `<Folder>${name(label)}`,
      `<Placemark>${name(label)}<styleUrl>#track</styleUrl><LineString><tessellate>1</tessellate>`,
      `${coordinates(points.length > 1 ? points : [points[0], points[0]])}</LineString></Placemark>`,
      ...marks.map(
        (trace) =>
          `<Placemark>${name(`Trace ${trace}`)}<Point>${coordinates([points[trace]])}</Point></Placemark>`,
      ),
      "</Folder>",
    ];
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${name(title)}`,
    '<Style id="track"><LineStyle><color>ff20b0ff</color><width>3</width></LineStyle></Style>',
    ...folders,
    "</Document></kml>",
  ];
  return encodeText(`${lines.join("\n")}\n`);
}
