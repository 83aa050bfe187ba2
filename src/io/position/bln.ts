// Surfer's blanking file: for each polygon a row "count, flag", and then its corners.
import { group } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { type Cell, type Table, tableOf } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import type { Place } from "../../data/volume.ts";
import { parseDecimal } from "../bytes/text.ts";
import { positionsOf, tableName } from "./positions.ts";

export interface Boundary {
  readonly corners: readonly Place[];
  readonly keepsInside: boolean;
}

/** A comma is a decimal mark only where semicolons, tabs or bare spaces separate the cells. */
function numbersOf(text: string): number[] {
  const plain = text
    .replace(/"([^"]*)"/g, (_, cell: string) => (Number.isNaN(parseDecimal(cell)) ? " name" : cell))
    .trim();
  const spaced = /^[^\s,]+(,\d+)?\s+[-+−\d]/.test(plain) && !/,\s|\.|[a-df-z]/i.test(plain);
  const cells = plain
    .split(/[;\t]/.test(plain) ? /\s*[;\t]\s*/ : spaced ? /\s+/ : /\s*,\s*|\s+/)
    .map((cell) => parseDecimal(cell.replace(/\s+name$/, "")));
  const end = cells.findIndex(Number.isNaN);
  return end < 0 ? cells : cells.slice(0, end);
}

export function readBln(name: string, lines: readonly string[], crs: string | null): Table {
  const filled = lines.flatMap((text, index) =>
    /^[\s,;"]*($|#)/.test(text) ? [] : { text, line: index + 1 },
  );
  const rows: Record<"polygon" | "x" | "y" | "flag", Cell>[] = [];
  const refuse = ({ text, line }: (typeof filled)[number], wanted: string): never => {
    throw new InputError(
      `${name}, line ${line}: "${text.trim().slice(0, 40)}" is not ${wanted}. Mend it, or save the boundary again as a Surfer .bln.`,
    );
  };
  for (let at = 0, polygon = 0; at < filled.length; polygon++) {
    const [count, flag = null] = numbersOf(filled[at].text);
    if (!Number.isInteger(count) || count < 1 || ![0, 1, null].includes(flag))
      refuse(filled[at], "a count of corners and a flag of 0 or 1");
    const corners = filled.slice(at + 1, at + 1 + count);
    if (corners.length < count)
      throw new InputError(
        `${name}, line ${filled[at].line}, announces ${countOf(count, "corner")}, but ${corners.length} follow. The file may be cut short.`,
      );
    for (const corner of corners) {
      const [x, y, ...rest] = numbersOf(corner.text);
      if (y === undefined || rest.length > 1) refuse(corner, "x and y");
      rows.push({ polygon, x, y, flag });
    }
    at += 1 + count;
  }
  if (rows.length === 0) throw new InputError(`${name} holds no polygon. Choose another file.`);
  const columns = { polygon: ["Polygon"], x: ["x"], y: ["y"], flag: ["Blanks inside"] } as const;
  return tableOf(columns, rows, { crs, summary: { file: name } });
}

/** The polygons of a .bln, or any table of x and y as one. `keepsInside` serves those without a flag. */
export function boundariesOf(table: Table, keepsInside: boolean, warn: (text: string) => void): Boundary[] {
  const { x, y } = positionsOf(table);
  if (!x || !y)
    throw new InputError(`${tableName(table)} has no x and y. Give a .bln file, or a table of corners.`);
  const [polygons, flags] = ["polygon", "flag"].map(
    (name) => table.columns.find((column) => column.name === name)?.values,
  );
  return [...group(x.keys(), (row) => polygons?.[row]).values()].flatMap((rows) => {
    if (rows.length < 3) {
      warn(`${tableName(table)}: points and lines of under three corners are skipped.`);
      return [];
    }
    const flag = flags?.[rows[0]] ?? null;
    return {
      corners: rows.map((row): Place => [x[row], y[row]]),
      keepsInside: flag === null ? keepsInside : flag === 0,
    };
  });
}
