import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type NamedBytes } from "../../data/files.ts";
import type { Table } from "../../data/table.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { decodeText } from "../bytes/text.ts";
import { readBln } from "./bln.ts";
import { readColumns } from "./coordinateTable.ts";
import { splitTable } from "./delimited.ts";
import { type TraceFix, usableFixes } from "./gpsLog.ts";
import { readGpx } from "./gpx.ts";
import { readLineEnds } from "./lineEnds.ts";
import { markFileStart, readMarkFile } from "./markFile.ts";
import { type Positions, positionsTable } from "./positions.ts";
import { isGeographic, parseCrs, projectTrack } from "./projection.ts";
import { readGpsLog } from "./sidecars.ts";
import { isSiteFile, readSite } from "./site.ts";

export const MAX_POSITION_BYTES = 64 << 20;
/** No row of coordinates is longer, and a file of another kind is refused before it is searched. */
const MOST_LINE_LENGTH = 4000;

export interface PositionOptions {
  /** "auto", or the names of a table's columns in order. */
  readonly columns?: string;
  /** "auto", or the coordinate system of x and y. */
  readonly crs?: string;
  /** What a table's trace column calls the first trace. */
  readonly firstTrace?: number;
}

function fromLog(file: NamedBytes, name: string, warn: (message: string) => void): Positions {
  const fixes = usableFixes(name, readGpsLog(file), warn);
  if (fixes.length === 0)
    throw new InputError(`${name} holds no valid GPS fix. Take positions from marks or a table.`);
  const column = (field: Exclude<keyof TraceFix, "valid" | "from">): Float64Array =>
    Float64Array.from(fixes, (fix) => fix[field]);
  return {
    trace: column("trace"),
    timeS: column("timeS"),
    x: column("longitude"),
    y: column("latitude"),
    z: column("elevationM"),
  };
}

function inDegrees(name: string, positions: Positions, crs = GEOGRAPHIC_CRS): Table {
  const { x = new Float64Array(), y = x } = positions;
  const bad = x.findIndex((longitude, i) => !(Math.abs(longitude) <= 360 && Math.abs(y[i]) <= 90));
  if (bad >= 0) {
    throw new InputError(
      `${name}, point ${bad + 1}: longitude ${x[bad]} and latitude ${y[bad]} are no place on Earth. ` +
        "Give decimal degrees, and check the order of the columns.",
    );
  }
  return positionsTable({ ...positions, ...projectTrack({ x, y }, crs, GEOGRAPHIC_CRS) }, GEOGRAPHIC_CRS, {
    file: name,
  });
}

/** Reads a coordinate table, an NMEA log, a GPS sidecar, GPX, a mark file or Import.txt, chosen by content, or a .bln. */
export function readPositions(
  file: NamedBytes,
  { columns = "auto", crs: given = "auto", firstTrace = 0 }: PositionOptions,
  warn: (message: string) => void,
): Table {
  const name = baseName(file.name);
  if (file.bytes.length > MAX_POSITION_BYTES)
    throw new InputError(
      `${name} is over the ${MAX_POSITION_BYTES >> 20} MB limit for positions. Split or thin it.`,
    );
  const text = decodeText(file);
  if (/<(\w+:)?gpx[\s>]/.test(text.slice(0, 4000))) return inDegrees(name, readGpx(name, text, warn));
  if (extensionOf(name) === "cor" || /\$[A-Z]{2}(GGA|RMC),/.test(text))
    return inDegrees(name, fromLog(file, name, warn));

  const lines = text.split(/\r*\n|\r/, 5e6);
  if (lines.length === 5e6 || lines.some(({ length }) => length > MOST_LINE_LENGTH))
    throw new InputError(
      `${name} is no table of positions: its lines are too long or too many. Radar files go to Import.`,
    );
  if (isSiteFile(lines)) return readSite(name, lines);
  const crs = given === "auto" ? null : parseCrs(given);
  if (extensionOf(name) === "bln") return readBln(name, lines, crs);
  if (markFileStart(lines) >= 0) {
    if (isGeographic(crs))
      throw new InputError(`${name} is a mark file, in metres, but crs is in degrees. Change crs.`);
    return readMarkFile(name, lines, crs, warn);
  }
  const cells = splitTable(name, lines);
  const ends = columns === "auto" ? readLineEnds(name, cells, crs !== null) : null;
  const read = ends ?? readColumns(name, cells, columns, crs !== null, warn);
  const named = (table: Table): Table => ({ ...table, columns: [...(ends?.lines ?? []), ...table.columns] });
  const positions = { ...read.positions, trace: read.positions.trace?.map((trace) => trace - firstTrace) };
  if (positions.x && crs && isGeographic(crs)) return named(inDegrees(name, positions, crs));
  if (!read.inDegrees) return named(positionsTable(positions, crs, { file: name }));
  if (crs)
    warn(
      `${name} is read by its longitudes and latitudes, so crs is not used. A Project node converts them.`,
    );
  return named(inDegrees(name, positions));
}
