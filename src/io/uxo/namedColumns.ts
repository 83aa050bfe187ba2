import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { countOf } from "../../data/units.ts";
import { decodeText, parseDecimal } from "../bytes/text.ts";
import { leavesOutSummary, type Row, SPREADSHEET_ERROR, splitTable, widthOf } from "../position/delimited.ts";

const HEADING_LINES = 50;
const BLANK = /^(|nan|na|n\/a|#n\/a|null|none|-)$/i;

/** "xM", "X (m)" and "x_m" are one heading. */
const plain = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\d]/gu, "");

export interface NamedColumns {
  readonly rows: readonly Row[];
  has(this: void, column: string): boolean;
  /** "" if the column is absent. */
  text(this: void, row: Row, column: string): string;
  /** NaN if the cell is blank, or the column absent. */
  number(this: void, row: Row, column: string): number;
  filledNumber(this: void, row: Row, column: string): number;
}

/** A table whose columns are found by their headings, in any order. */
export function readNamedColumns(
  file: NamedBytes,
  required: readonly string[],
  warn: (message: string) => void,
): NamedColumns {
  const { name } = file;
  const advice = `Its first row must name the columns ${required.join(", ")}.`;
  const content = decodeText(file);
  const lines = content.split(/\r\n|\r|\n/);
  const broken = lines.findIndex((line) => SPREADSHEET_ERROR.test(line));
  if (broken >= 0)
    throw new InputError(
      `${name}, line ${broken + 1}, starts with a spreadsheet's error. Correct or delete that row.`,
    );
  // The heading settles it, since a name such as "60 mm mortar" makes spaces look like separators.
  const delimiter = ["\t", ";", ","].find((each) =>
    lines
      .slice(0, HEADING_LINES)
      .some((line) => required.every((column) => line.split(each).map(plain).includes(plain(column)))),
  );
  const commented: number[] = [];
  let split: ReturnType<typeof splitTable>;
  try {
    split = splitTable(name, content, { delimiter, commentedOut: (line) => commented.push(line) });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name} has no rows of numbers. ${advice}`) : error;
  }
  const headings = split.heading?.map(plain) ?? [];
  const places = new Map<string, number>();
  const placeOf = (column: string): number => {
    const place = places.get(column) ?? headings.indexOf(plain(column));
    if (!places.has(column) && headings.lastIndexOf(plain(column)) !== place)
      throw new InputError(`${name} has two columns named ${column}. Delete or rename one.`);
    places.set(column, place);
    return place;
  };
  const lacking = required.filter((column) => placeOf(column) < 0);
  if (lacking.length > 0) throw new InputError(`${name} has no column ${lacking.join(" or ")}. ${advice}`);
  // Joined files repeat their heading.
  const rows = [...split.rows].filter((row) => {
    // A rule under the table.
    if (row.cells.length === 1 && plain(row.cells[0]) === "") return false;
    if (leavesOutSummary(name, row, warn)) return false;
    return required.some((column) => plain(row.cells[placeOf(column)] ?? "") !== plain(column));
  });
  if (commented.length > 0)
    warn(
      `${name}: left out ${countOf(commented.length, "row")} marked as a comment, from line ${commented[0]}. To keep a name that starts so, put it in quotes.`,
    );
  const wide = rows.find(({ cells }) => widthOf(cells) > headings.length);
  if (wide) {
    throw new InputError(
      `${name}, line ${wide.line}, has more cells than there are headings. Check for a decimal comma or a stray separator.`,
    );
  }
  const text = ({ cells }: Row, column: string): string => cells[placeOf(column)] ?? "";
  let decimalMark: string | undefined;
  const requireOneMark = (cell: string, { line }: Row): void => {
    const mark = /[.,]/.exec(cell)?.[0];
    decimalMark ??= mark;
    if (mark && mark !== decimalMark)
      throw new InputError(
        `${name}, line ${line}: "${cell}" has "${mark}" where earlier numbers have "${decimalMark}". Save it with one decimal mark and no thousands separators.`,
      );
  };
  const reader =
    (mayBeBlank: boolean) =>
    (row: Row, column: string): number => {
      const cell = text(row, column);
      const value = parseDecimal(cell);
      if (!Number.isNaN(value)) requireOneMark(cell, row);
      if (!Number.isNaN(value) || (mayBeBlank && BLANK.test(cell))) return value;
      throw new InputError(
        `${name}, line ${row.line}: ${column} is "${cell.slice(0, 40)}", which is not a number. Correct or delete that row.`,
      );
    };
  return {
    rows,
    has: (column) => placeOf(column) >= 0,
    text,
    number: reader(true),
    filledNumber: reader(false),
  };
}
