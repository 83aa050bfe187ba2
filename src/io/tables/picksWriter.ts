import { InputError } from "../../data/errors.ts";
import { depthBasis, type Picks, picksTable, runsOf } from "../../data/picks.ts";
import { encodeText } from "../bytes/text.ts";
import { toLongitudeLatitude } from "../position/projection.ts";
import { writeTableCsv } from "./tableWriter.ts";

const ALONG = ["trace", "distanceM", "timeNs", "depthM", "elevationM", "amplitude"] as const;

/** In WGS 84, as GeoJSON must be. A horizon's properties are lists, with an entry for each vertex. */
function geoJsonOf(picks: Picks, warn: (message: string) => void): object {
  const { line, crs, features } = picks;
  const project = crs ? toLongitudeLatitude(crs) : null;
  const written = features.flatMap(({ name, type, points, breaks }) =>
    runsOf(points, breaks).map((run) => {
      const located = project ? run.filter(({ x, y }) => x !== null && y !== null) : [];
      const coordinates = located.map(({ x, y }) =>
        project?.(Number(x), Number(y)).map((degrees) => Number(degrees.toFixed(9))),
      );
      const kept = located.length > 0 ? located : run;
      if (located.length === 0)
        warn(
          `${line} has no ${crs ? "position at some picks" : "coordinate system"}, so those picks are written without a place on the map. Position the line, or export CSV.`,
        );
      else if (located.length < run.length)
        warn(`Part of ${name} has no position, and is left out. CSV has all of it.`);
      const single = kept.length === 1;
      const values = ALONG.map((field) => [
        field,
        single ? kept[0][field] : kept.map((point) => point[field]),
      ]);
      const geometry = single
        ? { type: "Point", coordinates: coordinates[0] }
        : { type: "LineString", coordinates };
      return {
        type: "Feature",
        geometry: located.length > 0 ? geometry : null,
        properties: { line, name, type, ...Object.fromEntries(values), ...depthBasis(picks, kept[0].depthM) },
      };
    }),
  );
  return { type: "FeatureCollection", features: written };
}

export function writePicks(picks: Picks, format: string, warn: (message: string) => void): Uint8Array {
  const { line, crs, features } = picks;
  if (features.length === 0) warn("Nothing is picked, so the file has no picks in it.");
  if (format === "csv") return writeTableCsv(picksTable(picks));
  if (format === "json")
    return encodeText(`${JSON.stringify({ line, crs, ...depthBasis(picks, null), features }, null, 2)}\n`);
  if (format === "geojson") return encodeText(`${JSON.stringify(geoJsonOf(picks, warn))}\n`);
  throw new InputError(`Picks cannot be written as ${format}. Choose csv, json or geojson.`);
}
