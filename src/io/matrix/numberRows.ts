import { mode } from "d3-array";
import Papa from "papaparse";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { decodeText, parseDecimal } from "../bytes/text.ts";
import { type NumberRows, remarkColumns, withoutSpareColumns } from "./spareColumns.ts";
import { headingWords, namesAxis } from "./textAxis.ts";

export type { NumberRows };

const MAX_LINES = 5_000_000;
const MAX_CELLS = 50_000_000;
const PROBED_LINES = 40;
const PREAMBLE_LINES = 200;
/** A spreadsheet's #N/A and #VALUE! are cells, not comments. */
const COMMENT = /^\s*"?(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|!)/;
const MISSING = /^([+-]?(nan|inf(inity)?)|#?n\/?a|null|none|)$/i;
const THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

function cellsOf(line: string, delimiter: string): string[] {
  const row = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
  const cells = row.includes('"')
    ? (Papa.parse<string[]>(row, { delimiter }).data[0] ?? [])
    : row.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

const isValue = (cell: string): boolean => MISSING.test(cell) || !Number.isNaN(parseDecimal(cell));

/** It starts with a number and most of it is numbers, so that one bad cell is an error and not a title. */
function isData(cells: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  return filled.length > 0 && isValue(filled[0]) && 2 * filled.filter(isValue).length > filled.length;
}

const isHeading = (cells: string[]): boolean => !cells.some(isValue) && namesAxis(headingWords(cells[0]));

/** The one that splits most rows into numbers. The comma comes last, since it may be the decimal sign. */
function delimiterOf(lines: readonly string[]): string {
  const stride = Math.ceil(lines.length / PROBED_LINES);
  const probes = lines
    .filter((_, index) => index % stride === 0 || index === lines.length - 1)
    .map((line) => line.slice(0, 2000));
  const splits = (line: string, delimiter: string): boolean => {
    const cells = cellsOf(line, delimiter);
    const spaced = delimiter === " " || delimiter === "\t";
    return cells.length > 1 && isData(cells) && !(spaced && /,\s|\s,(?!\d)/.test(line));
  };
  const [best] = [";", "\t", "|", " ", ","]
    .map((delimiter) => ({ delimiter, rows: probes.filter((line) => splits(line, delimiter)).length }))
    .sort((a, b) => b.rows - a.rows);
  return best.delimiter;
}

/** Refuses commas that may group thousands, which would be read a thousand times too small. */
function checkDecimalSign(
  name: string,
  seen: { point?: string; comma?: string; decimalComma?: boolean },
): void {
  if (!seen.comma || (seen.decimalComma && !seen.point)) return;
  const cause = seen.point ? `has both "${seen.point}" and "${seen.comma}"` : `has "${seen.comma}"`;
  throw new InputError(
    `${name} ${cause}, so its commas may be decimal signs or thousands separators. Save it with decimal points and no thousands separators.`,
  );
}

function notANumber(name: string, line: number, cell: string): InputError {
  return new InputError(
    `${name}: line ${line + 1} has "${cell.slice(0, 40)}", which is not a number. Correct it, or leave the cell empty.`,
  );
}

/**
 * How many of the first lines of a waveform's file describe it, where some of those are numbers too: a date, or a
 * count of samples. Lines that are as wide as the data count only if they are few and a row of words follows them.
 */
function preambleLength(head: readonly string[][], width: number): number {
  const isRow = (cells: string[]): boolean => isData(cells) && cells.findLastIndex(Boolean) + 1 === width;
  const end = head.findLastIndex((cells) => !isRow(cells)) + 1;
  const above = head.slice(0, end);
  if (width !== 2 || head.length - end < 10 || !above.some(isData)) return 0;
  const alike = above.filter(isRow).length;
  const words = above[end - 1].filter((cell) => /\p{L}/u.test(cell) && !isValue(cell));
  const headed =
    words.length > 0 && !isValue(above[end - 1][0]) && words.length + 1 !== above[end - 1].length;
  return alike === 0 || (alike <= 3 && headed) ? end : 0;
}

/** The block of numbers in a text file, however a person or a spreadsheet saved it. */
export function readNumberRows(file: NamedBytes, warn: (message: string) => void): NumberRows {
  const { name } = file;
  const all = decodeText(file).split(/\r*\n|\r/, MAX_LINES + 1);
  const tooLarge = new InputError(
    `${name} is over the limit of ${MAX_LINES / 1e6} million rows or ${MAX_CELLS / 1e6} million cells. Save it as NPY.`,
  );
  if (all.length > MAX_LINES) throw tooLarge;
  const filled = [...all.keys()].filter((line) => /[^\s,;|"]/.test(all[line]));
  const plain = filled.filter((line) => !COMMENT.test(all[line]));
  const delimiter = delimiterOf(plain.map((line) => all[line]));
  const rowAt = (line: number): string[] => cellsOf(all[line], delimiter);
  const startsData = (line: number): boolean => isData(cellsOf(all[line].slice(0, 2000), delimiter));
  const last = plain.findLastIndex(startsData);
  const head = plain
    .slice(0, Math.min(last, PREAMBLE_LINES))
    .map((line) => cellsOf(all[line].slice(0, 2000), delimiter));
  const preamble = preambleLength(head, (head.at(-1) ?? []).findLastIndex(Boolean) + 1);
  const first = plain.findIndex((line, index) => index >= preamble && startsData(line));
  if (preamble > 0)
    warn(
      `${name}: the lines above line ${plain[first] + 1} hold some numbers, but are taken as its description.`,
    );
  if (first < 0)
    throw new InputError(
      `${name} holds no rows of numbers. Supply a matrix with a column per trace, or a waveform as time and amplitude.`,
    );
  // A row of numbers whose first cell is spoilt would pass for a heading or a footer, and be lost.
  for (const line of [plain[first - 1], plain[last + 1]].filter((each) => each !== undefined)) {
    const [lead, ...rest] = rowAt(line);
    const fits = rest.length > 0 && rest.length + 1 === rowAt(plain[first]).length && rest.every(isValue);
    if (!fits || rest.every((cell) => cell === "")) continue;
    const underHeading =
      line < plain[first] && first > 1 && rowAt(plain[first - 2]).length === rest.length + 1;
    // Above a waveform, "Samples: 512" is a description, unless it stands under the columns' headings.
    const describes =
      line < plain[first] &&
      rest.length === 1 &&
      /^\p{L}/u.test(lead) &&
      (/[:=]$/.test(lead) || (underHeading && !isHeading(rowAt(plain[first - 2]))));
    if (describes) continue;
    if (/^[\d\W]/.test(lead) || (underHeading && !namesAxis(headingWords(lead))))
      throw notANumber(name, line, lead);
  }
  if (last < plain.length - 1)
    warn(`${name}: the text from line ${plain[last + 1] + 1} on is not numbers, and is left out.`);

  const lines = plain.slice(first, last + 1);
  const width = mode(lines.slice(0, 9), (line) => rowAt(line).length);
  if (width * lines.length > MAX_CELLS) throw tooLarge;
  if (lines.length > 2 && rowAt(plain[last]).length < width) {
    warn(`${name} is truncated: its last row (line ${plain[last] + 1}) is short, and is left out.`);
    lines.pop();
  }
  const values = new Float64Array(lines.length * width);
  const titles = filled
    .filter((line) => line < plain[first])
    .slice(-20)
    .map((line) => cellsOf(all[line].replace(COMMENT, ""), delimiter));
  const remarks = remarkColumns(titles.at(-1) ?? [], width, lines.length, (row) => rowAt(lines[row]));
  for (const column of remarks)
    warn(`${name}: the column "${titles.at(-1)?.[column]}" holds words, and is left out.`);
  const seen: Parameters<typeof checkDecimalSign>[1] = {};
  let whole = delimiter === ",";
  lines.forEach((line, row) => {
    const cells = rowAt(line);
    if (cells.length < width || cells.slice(width).some((cell) => cell !== ""))
      throw new InputError(
        `${name}: line ${line + 1} has ${cells.length} cells, and the others have ${width}. Give every row the same number.`,
      );
    for (let column = 0; column < width; column++) {
      const cell = remarks.includes(column) ? "" : cells[column];
      const value = parseDecimal(cell);
      if (Number.isNaN(value) && !MISSING.test(cell)) throw notANumber(name, line, cell);
      values[row * width + column] = value;
      if (cell.includes(".")) seen.point ??= cell;
      else if (cell.includes(",")) {
        seen.comma ??= cell;
        seen.decimalComma ||= !THOUSANDS.test(cell);
      }
      whole &&= /^-?\d+$/.test(cell) && (column === 0 || value >= 0);
    }
  });
  checkDecimalSign(name, seen);
  return withoutSpareColumns({ values, width, titles, wholeByCommas: whole }, remarks);
}
