import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type NamedBytes } from "../../data/files.ts";
import type { Table } from "../../data/table.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { decodeText } from "../bytes/text.ts";
import { isNtv2, readNtv2 } from "../crs/ntv2.ts";
import { withoutJumps } from "../placing/soundFixes.ts";
import { readBln } from "./bln.ts";
import { readColumns } from "./coordinateTable.ts";
import { splitTable } from "./delimited.ts";
import { checkGivenRoles } from "./givenRoles.ts";
import { usableFixes } from "./gpsLog.ts";
import { readGpx } from "./gpx.ts";
import { readLineEnds } from "./lineEnds.ts";
import { markFileStart, readMarkFile } from "./markFile.ts";
import { hasSentences } from "./nmea.ts";
import { isPosFile, readPos } from "./posFile.ts";
import { type Positions, positionsTable } from "./positions.ts";
import { isGeographic, linearUnitM, parseCrs, projectTrack } from "./projection.ts";
import { readGpsLog } from "./sidecars.ts";
import { isSiteFile, readSite } from "./site.ts";

export const MAX_POSITION_BYTES = 64 << 20;
/** Enough to tell what kind of file it is. */
const HEAD_LINES = 200;
const LINE_END = /\r*\n|\r/;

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
  if (!fixes.x?.length)
    throw new InputError(`${name} holds no valid GPS fix. Take positions from marks or a table.`);
  return withoutJumps(name, fixes, GEOGRAPHIC_CRS, warn);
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

/** A file with a layout of its own; null for a plain table. */
function readFixedLayout(
  name: string,
  text: string,
  crs: string | null,
  warn: (message: string) => void,
): Table | null {
  const head = text.split(LINE_END, HEAD_LINES);
  const extension = extensionOf(name);
  if (isSiteFile(head)) return readSite(name, head);
  if (extension === "bln") return readBln(name, text.split(LINE_END), crs);
  const kind =
    markFileStart(head) >= 0 ? "a mark file" : extension === "pos" && isPosFile(head) && "a POS file";
  if (!kind) return null;
  if (isGeographic(crs))
    throw new InputError(`${name} is ${kind}, in metres, but crs is in degrees. Change crs.`);
  if (kind === "a mark file") return readMarkFile(name, text, head, crs, warn);
  return positionsTable(withoutJumps(name, readPos(name, text.split(LINE_END), warn), crs, warn), crs, {
    file: name,
  });
}

/** Whether a file's start is that of a table of columns, and not of a log or a layout of its own. */
export function isPlainTable(name: string, text: string): boolean {
  const [head, extension] = [text.split(LINE_END, HEAD_LINES), extensionOf(name)];
  const fixed = ["bln", "prj"].includes(extension) || isSiteFile(head) || markFileStart(head) >= 0;
  return !(fixed || isGpx(text) || isLog(name, text) || (extension === "pos" && isPosFile(head)));
}

function readTable(
  name: string,
  text: string,
  crs: string | null,
  { columns = "auto", firstTrace = 0 }: PositionOptions,
  warn: (message: string) => void,
): Table {
  const cells = splitTable(name, text);
  if (columns !== "auto") checkGivenRoles(name, cells, columns, warn);
  const ends = columns === "auto" ? readLineEnds(name, cells, linearUnitM(crs), warn) : null;
  const read = ends ?? readColumns(name, cells, columns, linearUnitM(crs), warn);
  let positions: Positions = {
    ...read.positions,
    trace: read.positions.trace?.map((trace) => trace - firstTrace),
  };
  const geographic = positions.x && isGeographic(crs) ? crs : read.inDegrees ? GEOGRAPHIC_CRS : null;
  if (crs && geographic && geographic !== crs)
    warn(
      `${name} is read by its longitudes and latitudes, so crs is not used. A Project node converts them.`,
    );
  // Only a logged track has a pace that a fix can break. Surveyed points may lie anywhere.
  if (positions.timeS || positions.trace)
    positions = withoutJumps(name, positions, geographic ? GEOGRAPHIC_CRS : crs, warn);
  const table = geographic
    ? inDegrees(name, positions, geographic)
    : positionsTable(positions, crs, { file: name });
  return {
    ...table,
    columns: [...(ends?.lines ?? []), ...table.columns],
    summary: read.unused.length > 0 ? { ...table.summary, unused: read.unused } : table.summary,
  };
}

/** The system in a .prj file. */
export function readPrj(file: NamedBytes, warn: (message: string) => void): string {
  try {
    return parseCrs(decodeText(file), warn);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${baseName(file.name)}: ${error.message}`) : error;
  }
}

const isGpx = (text: string): boolean => /<(\w+:)?gpx[\s>]/.test(text.slice(0, 4000));
const isLog = (name: string, text: string): boolean => extensionOf(name) === "cor" || hasSentences(text);

/** Reads positions, or what converts them: a table, a GPS log, GPX, a mark file, Import.txt, a .bln, a .prj or an NTv2 grid. */
export function readPositions(
  file: NamedBytes,
  options: PositionOptions,
  warn: (message: string) => void,
): Table {
  const name = baseName(file.name);
  if (isNtv2(file.bytes)) return readNtv2(name, file.bytes);
  if (extensionOf(name) === "prj") return positionsTable({}, readPrj(file, warn), { file: name });
  if (file.bytes.length > MAX_POSITION_BYTES)
    throw new InputError(
      `${name} is over the ${MAX_POSITION_BYTES >> 20} MB limit for positions. Split or thin it.`,
    );
  const text = decodeText(file);
  if (isGpx(text)) return inDegrees(name, readGpx(name, text, warn));
  if (isLog(name, text)) return inDegrees(name, fromLog(file, name, warn));
  const { crs: given = "auto" } = options;
  const crs = given === "auto" ? null : parseCrs(given, warn);
  return readFixedLayout(name, text, crs, warn) ?? readTable(name, text, crs, options, warn);
}
