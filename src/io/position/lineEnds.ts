// A table with a row for each line of a survey: its name, and where it starts and ends.
import { InputError } from "../../data/errors.ts";
import type { Table } from "../../data/table.ts";
import { readColumns } from "./coordinateTable.ts";
import { type Delimited, leavesOutSummary, widthOf } from "./delimited.ts";

const AXIS = "(x|y|easting|northing|east|north|longitude|latitude|lon|lat)";
const END = "(start|from|begin|end|to|stop|0|1|2)";
const UNIT = /[\s_([]+(m|ft|feet|deg|°)[)\]]?$/i;

/** "Start X (ft)" is the first end's "x (ft)". */
function readHeading(cell: string): { role: string; end: string } | null {
  const bare = cell
    .replace(UNIT, "")
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");
  const [after, before] = [`^${AXIS}${END}$`, `^${END}${AXIS}$`].map((pattern) =>
    new RegExp(pattern).exec(bare),
  );
  const [axis, end] = after ? [after[1], after[2]] : [before?.[2], before?.[1]];
  return axis && end ? { role: axis + (UNIT.exec(cell)?.[0] ?? ""), end } : null;
}

function endsOf({ heading }: Delimited): string[] {
  const found = (heading ?? []).map(readHeading);
  return END.slice(1, -1)
    .split("|")
    .filter((end) => found.filter((each) => each?.end === end).length === 2);
}

export const hasLineEnds = (table: Delimited): boolean => endsOf(table).length === 2;

/** The same table with two rows for each line, its start and then its end; null if it is of another kind. */
export function readLineEnds(
  name: string,
  table: Delimited,
  mapUnitM: number | null,
  warn: (message: string) => void,
): (ReturnType<typeof readColumns> & { lines: Table["columns"] }) | null {
  const found = (table.heading ?? []).map(readHeading);
  const ends = endsOf(table);
  if (ends.length !== 2) return null;
  const nameColumn =
    table.heading?.findIndex((cell) =>
      /^(line|file|profile|name)[\s_]*(name|number|no\.?|id)?$/i.test(cell),
    ) ?? -1;
  const rows = [...table.rows]
    .filter((row) => !leavesOutSummary(name, row, warn))
    .filter(({ cells }) =>
      found.some((each, i) => each && /\d/.test(cells[i] ?? "") && !readHeading(cells[i])),
    );
  if (rows.length === 0) return null;
  const wide = rows.find(({ cells }) => widthOf(cells) > found.length);
  if (wide)
    throw new InputError(
      `${name}, line ${wide.line}, has ${widthOf(wide.cells)} cells for ${found.length} columns. Commas may be both decimal marks and separators: save it with semicolons.`,
    );
  const [starts, stops] = ends.map((end) => {
    const heading = found.map((each) => (each?.end === end ? each.role : "-"));
    const names = heading.map((each) => each.replaceAll(" ", "_")).join();
    return readColumns(
      name,
      { ...table, heading, rows, head: rows, mostRows: rows.length },
      names,
      mapUnitM,
      () => {
        const blank = rows.find(({ cells }) => found.some((each, i) => each && !/\d/.test(cells[i] ?? "")));
        throw new InputError(
          `${name}${blank ? `, line ${blank.line},` : ""} lacks one of a row's four coordinates. Fill it in, or remove the row.`,
        );
      },
    );
  });
  const [x, y] = (["x", "y"] as const).map((axis) =>
    new Float64Array(2 * rows.length).map(
      (_, i) => (i % 2 ? stops : starts).positions[axis]?.[i >> 1] ?? NaN,
    ),
  );
  const names = rows.map(({ cells }) => cells[nameColumn]);
  const twice = names.find((each, i) => nameColumn >= 0 && names.indexOf(each) < i);
  if (nameColumn >= 0 && !names.every(Boolean))
    throw new InputError(`${name} has a row without a line's name. Fill it in, or remove that column.`);
  if (twice !== undefined)
    throw new InputError(`${name} lists the line "${twice}" twice. Keep one row for it.`);
  const lines =
    nameColumn < 0 ? [] : [{ name: "line", label: "Line", values: names.flatMap((each) => [each, each]) }];
  return { positions: { x, y }, inDegrees: starts.inDegrees, unused: [], lines };
}
