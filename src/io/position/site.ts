// GP Workbench's Import.txt: a linear conversion from latitude and longitude to a site's own metres.
import { InputError } from "../../data/errors.ts";
import { type Table, tableOf } from "../../data/table.ts";
import { nearestTurn, type Track } from "../../data/track.ts";
import { parseDecimal } from "../bytes/text.ts";
import { tableName } from "./positions.ts";

const UNITS = {
  LatitudeReference: "°",
  LongitudeReference: "°",
  LatitudeFactor: "m/°",
  LongitudeFactor: "m/°",
  NorthingOffset: "m",
  EastingOffset: "m",
};
const KEYS = Object.keys(UNITS) as (keyof typeof UNITS)[];

export function isSiteFile(lines: readonly string[]): boolean {
  return lines
    .slice(0, 30)
    .some((line) => /workbench import file|^\s*l[a-z]+itude ?(reference|factor)\s*=/i.test(line));
}

export function readSite(file: string, lines: readonly string[]): Table {
  const pairs = lines.map((line) => line.split("="));
  const rows = KEYS.map((key) => {
    const text = pairs.find(([name]) => name.replace(/\s/g, "").toLowerCase() === key.toLowerCase())?.[1];
    const value = parseDecimal(text ?? "");
    if (Number.isNaN(value) || (value === 0 && key.endsWith("Factor")))
      throw new InputError(`${file} has no usable ${key}. Add a line such as ${key}=12.5.`);
    return { key, value, unit: UNITS[key] };
  });
  return tableOf({ key: ["Key"], value: ["Value"], unit: ["Unit"] }, rows, { summary: { file } });
}

/** Longitudes and latitudes in the site's metres, with the furthest that they lie from its reference point. */
export function toSite(track: Track, site: Table): Track & { reachM: number } {
  const [keys, values] = ["key", "value"].map(
    (wanted) => site.columns.find(({ name }) => name === wanted)?.values,
  );
  const [latitude, longitude, northward, eastward, northing, easting] = KEYS.map((key) => {
    const value = values?.[keys?.indexOf(key) ?? -1];
    if (typeof value === "number") return value;
    throw new InputError(
      `${tableName(site)} is not an Import.txt: it has no ${key}. Unwire it, and set crs.`,
    );
  });
  // A negative factor goes with longitudes that count westward.
  const x = track.x.map(
    (east) => nearestTurn(Math.sign(eastward) * east - longitude, 0, 360) * eastward + easting,
  );
  const y = track.y.map((north) => (north - latitude) * northward + northing);
  return {
    x,
    y,
    reachM: x.reduce((most, at, i) => Math.max(most, Math.hypot(at - easting, y[i] - northing)), 0),
  };
}
