import { mode } from "d3-array";
import Papa from "papaparse";
import { InputError } from "../../data/errors.ts";
import { parseDecimal } from "../bytes/text.ts";

export interface Row {
  /** From 1, as an editor counts. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Delimited {
  readonly heading: readonly string[] | null;
  readonly rows: readonly Row[];
  readonly delimiter: string;
}

/** In order of preference, for when two read equally well. */
const DELIMITERS = ["\t", ";", " ", ",", "|"];
const SAMPLED_LINES = 200;
/** A row that starts with one would pass for a comment. */
export const SPREADSHEET_ERROR = /^"?#(N\/A|[A-Z/0]+[!?])/;

function split(line: string, delimiter: string): string[] {
  // "Easting (m)" is one heading.
  const text =
    delimiter === " "
      ? line
          .trim()
          .replace(/\s+/g, " ")
          .replace(/ ([([])/g, "$1")
      : line;
  const cells = text.includes('"')
    ? (Papa.parse<string[]>(text, { delimiter }).data[0] ?? [])
    : text.split(delimiter);
  return cells.map((cell) => cell.trim());
}

const isNumber = (cell: string): boolean => !cell.endsWith(",") && !Number.isNaN(parseDecimal(cell));
const numbersIn = (cells: readonly string[]): number => cells.filter(isNumber).length;

/** The cells up to the last that is filled. */
export const widthOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** Finds the delimiter, the heading and the rows of a table of numbers, below any title. */
export function splitTable(name: string, lines: readonly string[], known?: string): Delimited {
  const isComment = (text: string): boolean => /^\s*"?(#|%|\/\/)/.test(text) && !SPREADSHEET_ERROR.test(text);
  const sample = lines.filter((text) => /\d/.test(text) && !isComment(text)).slice(0, SAMPLED_LINES);
  const scores = DELIMITERS.map((each) =>
    sample
      .map((text) => numbersIn(split(text, each)))
      .reduce((sum, count) => sum + (count > 1 ? count : 0), 0),
  );
  const delimiter = known ?? DELIMITERS[scores.indexOf(Math.max(...scores))];
  const all = lines
    .map((text, index) => ({
      line: index + 1,
      comment: isComment(text),
      cells: split(isComment(text) ? text.replace(/^\s*(#|%|\/\/)+/, "") : text, delimiter),
    }))
    .filter(({ cells }) => widthOf(cells) > 0);
  const numeric = all.filter(({ cells, comment }) => !comment && numbersIn(cells) > 1);
  if (numeric.length === 0) {
    throw new InputError(
      `${name} has no row of two or more numbers. Give a table without thousands separators, an NMEA log, GPX, a mark file or Import.txt.`,
    );
  }
  // A title may hold numbers too, but it has more words than a row has.
  const wordsIn = ({ cells }: Row): number => cells.filter((cell) => /\p{L}{2}/u.test(cell)).length;
  const words = mode(numeric, wordsIn);
  const start = all.indexOf(numeric.find((row) => delimiter !== " " || wordsIn(row) <= words) ?? numeric[0]);
  const width = mode(numeric, ({ cells }) => widthOf(cells));
  const above = all.slice(0, start).filter(({ cells }) => numbersIn(cells) === 0 && widthOf(cells) > 1);
  const isUnits = ({ cells }: Row): boolean =>
    cells.every((cell) => /^[([]?(m|ft|deg|°|s|-|)[)\]]?$/i.test(cell));
  const heading =
    above.findLast((row) => widthOf(row.cells) >= width && !isUnits(row)) ??
    above.findLast((row) => !row.comment && delimiter !== " ");
  const units = above.find((row) => heading && row.line > heading.line && isUnits(row))?.cells;
  // A first row with a blank or spoilt cell would pass for a title, and be lost without a word.
  const spoilt = all
    .slice(0, start)
    .filter(
      ({ line, cells }) => heading && line > heading.line && cells.length >= width && numbersIn(cells) > 0,
    );
  return {
    heading: heading?.cells.map((cell, i) => `${cell} ${units?.[i] ?? ""}`.trim()) ?? null,
    rows: [...(delimiter === " " ? [] : spoilt), ...all.slice(start)].filter(({ comment }) => !comment),
    delimiter,
  };
}
