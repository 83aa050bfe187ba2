// GP Workbench's .xyz mark file: a fixed line, a two-letter mode, and rows of x, y and z in metres.
import { InputError } from "../../data/errors.ts";
import { markedTraces, type Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { encodeText } from "../bytes/text.ts";
import { readColumns } from "./coordinateTable.ts";
import { splitTable, widthOf } from "./delimited.ts";
import { GRID_MODES, type GridMode, positionsTable } from "./positions.ts";

const SIGNATURE = "GPR Workbench Mark File v.1.0";

/** The index of the fixed line; −1 if this is no mark file. */
export function markFileStart(lines: readonly string[]): number {
  return lines.slice(0, 30).findIndex((line) => /workbench\W+mark\W+file/i.test(line));
}

export function readMarkFile(
  file: string,
  text: string,
  /** The first of the text's lines. */
  lines: readonly string[],
  crs: string | null,
  warn: (text: string) => void,
): Table {
  const start = markFileStart(lines);
  const at = lines.findIndex((line, index) => index > start && /\w/.test(line));
  const code = (lines[at] ?? "").replace(/[\s,;"]/g, "").toUpperCase();
  const mode = GRID_MODES.find((each) => each === code);
  if (!mode) {
    throw new InputError(
      `${file}: the line after "${SIGNATURE}" must be one of ${GRID_MODES.join(", ")}, not "${code.slice(0, 20)}".`,
    );
  }
  if (mode === "GR" || mode === "HR") return positionsTable({}, null, { file, mode });
  const table = splitTable(file, text, { afterLine: at + 1 });
  for (const { line, cells } of table.rows)
    if (widthOf(cells) !== 3)
      throw new InputError(`${file}, line ${line}, has ${widthOf(cells)} values. Give x, y and z.`);
  return positionsTable(readColumns(file, table, "x y zM", null, warn).positions, crs, { file, mode });
}

/** A line without coordinates has its distance as x. */
export function writeMarkFile(section: Section, mode: GridMode, warn: (message: string) => void): Uint8Array {
  const { x, y, z, distanceM } = section.columns;
  const traces = {
    MR: markedTraces(section),
    TR: Array.from(section.columns.mark.keys()),
    FH: [0],
    GR: [],
    HR: [],
  }[mode];
  if (mode === "MR" && traces.length < 2)
    throw new InputError(
      `${section.line} has fewer than 2 marks. Set markFileMode to TR, for a row per trace.`,
    );
  if (traces.length > 0) {
    if (section.crs === GEOGRAPHIC_CRS) {
      throw new InputError(
        "A mark file is in metres, and these positions are in degrees. Put a Project node before it.",
        {
          insertNode: "project",
        },
      );
    }
    if (!x && !distanceM)
      throw new InputError(`${section.line} has no positions to write. Give it some with a Grid node.`);
    if (!z) warn(`${section.line} has no elevations, so z is written as 0.`);
  }
  const rows = traces.map((trace) =>
    [x ?? distanceM, y, z].map((column) => (column?.[trace] ?? 0).toFixed(4)).join("\t"),
  );
  return encodeText(`${[SIGNATURE, mode, ...rows].join("\r\n")}\r\n`);
}
