import { readPositions } from "../../src/io/position/readPositions.ts";

export const textFile = (name, text) => ({
  name,
  bytes: typeof text === "string" ? new TextEncoder().encode(text) : text,
});

export function sentence(body) {
  const sum = Buffer.from(body).reduce((all, byte) => all ^ byte, 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}`;
}

function packed(degrees, width, letters) {
  const size = Math.abs(degrees);
  return `${(100 * Math.floor(size) + 60 * (size % 1)).toFixed(7).padStart(width + 10, "0")},${letters[Number(degrees < 0)]}`;
}

const clock = (seconds) => new Date(1000 * seconds).toISOString().slice(11, 22).replaceAll(":", "");

export const gga = (seconds, latitude, longitude, { quality = 1, elevationM = 100 } = {}) =>
  sentence(
    `GNGGA,${clock(seconds)},${packed(latitude, 2, "NS")},${packed(longitude, 3, "EW")},${quality},08,1.0,${elevationM},M,48.0,M,,`,
  );

export const rmc = (seconds, latitude, longitude) =>
  sentence(
    `GPRMC,${clock(seconds)},A,${packed(latitude, 2, "NS")},${packed(longitude, 3, "EW")},0.5,10.0,010125,,,A`,
  );

/** A DZG with a fix every `step` scans and second, at `place(fix)` as [latitude, longitude]. */
export const dzgFile = (name, fixes, step, place, startS = 43200) =>
  textFile(
    name,
    Array.from(
      { length: fixes },
      (_, i) => `$GSSIS,${i * step},-1\n${gga(startS + i, place(i)[0], place(i)[1])}\r\n`,
    ).join("\n"),
  );

export function readText(text, options = {}, name = "points.csv") {
  const warnings: string[] = [];
  const table = readPositions(textFile(name, text), options, (message) => warnings.push(message));
  return {
    table,
    warnings,
    columns: Object.fromEntries(table.columns.map((column) => [column.name, column.values])),
  };
}

export const tableFrom = (text, options = {}) => readText(text, options).table;
