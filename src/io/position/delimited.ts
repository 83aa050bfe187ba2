import { mode } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { parseDecimal } from "../bytes/text.ts";
import { cellsOf, lineCount, recordsOf, type TextRecord } from "./records.ts";

export interface Row {
  /** From 1, as an editor counts. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Delimited {
  readonly heading: readonly string[] | null;
  /** Read from the text afresh each time. */
  readonly rows: Iterable<Row>;
  /** The first of them, by which the layout is judged. */
  readonly head: readonly Row[];
  /** There are no more rows than this. */
  readonly mostRows: number;
  readonly delimiter: string;
}

/** In order of preference, for when two read equally well. */
const DELIMITERS = ["\t", ";", " ", ",", "|"];
const SAMPLED_LINES = 500;
const COMMENT = /^\s*"?(#|%|\/\/)/;
/** A row that starts with one would pass for a comment. */
export const SPREADSHEET_ERROR = /^"?#(N\/A|[A-Z/0]+[!?])/;
/** The heading of a column of names or serial numbers. */
export const LABEL_HEADING =
  /^(#|name|label|id|no|nr|index|(point|pt|station|object)[\s_]*(name|id|no|number|#)?)\.?$/i;
const SUMMARY =
  /^((grand |sub)?totals?|sums?|summe|gesamt|somme|suma|totale|totaal|mean|average|avg|median|mittelwert|moyenne|min(imum)?|max(imum)?|std\.? ?dev|count):?$/i;

const isNumber = (cell: string): boolean => !cell.endsWith(",") && !Number.isNaN(parseDecimal(cell));
const numbersIn = (cells: readonly string[]): number => cells.filter(isNumber).length;

/** The cells up to the last that is filled. */
export const widthOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** True, with a warning, for a spreadsheet's row of totals or means. */
export function leavesOutSummary(
  name: string,
  { line, cells }: Row,
  warn: (message: string) => void,
): boolean {
  const label = cells.find((cell) => cell !== "") ?? "";
  if (!SUMMARY.test(label)) return false;
  warn(`${name}, line ${line}: left out the row "${label}", which sums up the others.`);
  return true;
}

interface SplitOptions {
  readonly delimiter?: string;
  /** Lines up to this one are passed over. */
  readonly afterLine?: number;
  /** Is told of each row of numbers that is passed over as a comment. */
  commentedOut?(this: void, line: number): void;
}

/** Finds the delimiter, the heading and the rows of a table of numbers, below any title. */
export function splitTable(name: string, text: string, options: SplitOptions = {}): Delimited {
  const { afterLine = 0, commentedOut } = options;
  const top: TextRecord[] = [];
  const sample: string[] = [];
  for (const record of recordsOf(name, text)) {
    if (record.line <= afterLine) continue;
    // Copies, here and below: if the originals lived long, V8 would put all the millions of later ones in its old heap.
    top.push({ ...record });
    if (/\d/.test(record.text) && (!COMMENT.test(record.text) || /^\s*"?#\d/.test(record.text)))
      sample.push(record.text);
    if (sample.length >= SAMPLED_LINES || top.length >= 20 * SAMPLED_LINES) break;
  }
  const scores = DELIMITERS.map((each) =>
    sample
      .map((line) => numbersIn(cellsOf(line, each)))
      .reduce((sum, count) => sum + (count > 1 ? count : 0), 0),
  );
  const delimiter = options.delimiter ?? DELIMITERS[scores.indexOf(Math.max(...scores))];
  const labelled = top.some((record) => {
    const cells = cellsOf(record.text, delimiter);
    return cells.length > 2 && LABEL_HEADING.test(cells[0]) && cells[0] !== "#" && numbersIn(cells) === 0;
  });
  const rowOf = ({ line, text: record }: TextRecord): Row & { comment: boolean } => {
    const cells = cellsOf(record, delimiter);
    // Under a heading such as "name", "#4 rod" is a name.
    const named = labelled && /^\s*(#\d|"[#%])/.test(record) && numbersIn(cells) > 1;
    if (named || !COMMENT.test(record) || SPREADSHEET_ERROR.test(record))
      return { line, cells, comment: false };
    return { line, cells: cellsOf(record.replace(/^\s*(#|%|\/\/)+/, ""), delimiter), comment: true };
  };

  const all = top.map((record) => ({ ...rowOf(record) })).filter(({ cells }) => widthOf(cells) > 0);
  const numeric = all.filter(({ cells, comment }) => !comment && numbersIn(cells) > 1);
  if (numeric.length === 0) {
    throw new InputError(
      `${name} has no row of two or more numbers. Give a table without thousands separators, an NMEA log, GPX, a mark file or Import.txt.`,
    );
  }
  // A title may hold numbers too, but it has more words than a row has.
  const wordsIn = ({ cells }: Row): number => cells.filter((cell) => /\p{L}{2}/u.test(cell)).length;
  const words = mode(numeric, wordsIn);
  const first = numeric.find((row) => delimiter !== " " || wordsIn(row) <= words) ?? numeric[0];
  const before = all.filter(({ line }) => line < first.line);
  const width = mode(numeric, ({ cells }) => widthOf(cells));
  const above = before.filter(({ cells }) => numbersIn(cells) === 0 && widthOf(cells) > 1);
  const isUnits = ({ cells }: Row): boolean =>
    cells.every((cell) => /^[([]?([cmk]?m|ft|deg|°|s|-|)[)\]]?$/i.test(cell));
  const heading =
    above.findLast((row) => widthOf(row.cells) >= width && !isUnits(row)) ??
    above.findLast((row) => !row.comment && delimiter !== " ");
  const units = above.find((row) => heading && row.line > heading.line && isUnits(row))?.cells;
  // A first row with a blank or spoilt cell would pass for a title, and be lost without a word.
  const isRow = ({ line, cells }: Row): boolean =>
    line >= first.line
      ? widthOf(cells) > 0
      : delimiter !== " " &&
        line > (heading?.line ?? Infinity) &&
        cells.length >= width &&
        numbersIn(cells) > 0;

  function* rows(): Generator<Row> {
    for (const record of recordsOf(name, text)) {
      const row = rowOf(record);
      if (!isRow(row)) continue;
      if (!row.comment) yield row;
      else if (numbersIn(row.cells) > 1 && widthOf(row.cells) === width) commentedOut?.(row.line);
    }
  }
  return {
    heading: heading?.cells.map((cell, i) => `${cell} ${units?.[i] ?? ""}`.trim()) ?? null,
    rows: { [Symbol.iterator]: rows },
    head: all.filter((row) => !row.comment && isRow(row)),
    mostRows: lineCount(text),
    delimiter,
  };
}
