import { parseDecimal } from "../bytes/text.ts";

export interface NumberRows {
  /** Row after row. A missing value is NaN. */
  readonly values: Float64Array;
  readonly width: number;
  /** The rows of text above the numbers, as cells. */
  readonly titles: readonly string[][];
  /** A comma divides the cells, and none has a point or an exponent. */
  readonly wholeByCommas: boolean;
}

/** The headed columns that have words in the first row and a number in none. */
export function remarkColumns(
  headings: readonly string[],
  width: number,
  rows: number,
  cellsAt: (row: number) => string[],
): number[] {
  if (headings.length !== width) return [];
  const isWord = (cell: string): boolean =>
    /^\p{L}/u.test(cell) && !/^(nan|inf(inity)?|n\/?a|null|none)$/i.test(cell);
  let columns = cellsAt(0).flatMap((cell, column) => (isWord(cell) && headings[column] ? column : []));
  for (let row = 1; row < rows && columns.length > 0; row++) {
    const cells = cellsAt(row);
    columns = columns.filter((column) => Number.isNaN(parseDecimal(cells[column] ?? "")));
  }
  return columns;
}

/** Drops the remarks, and the columns without a heading or a value that a closing delimiter or an indented sheet leaves. */
export function withoutSpareColumns(rows: NumberRows, remarks: readonly number[]): NumberRows {
  const { values, width, titles } = rows;
  const isUsed = (column: number): boolean => {
    for (let at = column; at < values.length; at += width) if (!Number.isNaN(values[at])) return true;
    return titles.at(-1)?.length === width && titles.at(-1)?.[column] !== "";
  };
  let [from, to] = [0, width];
  while (to > 1 && !isUsed(to - 1)) to--;
  while (from < to - 1 && !isUsed(from)) from++;
  if (to - from === width && remarks.length === 0) return rows;
  const isKept = (column: number): boolean => column >= from && column < to && !remarks.includes(column);
  return {
    ...rows,
    values: values.filter((_, at) => isKept(at % width)),
    width: to - from - remarks.length,
    titles: titles.map((cells) => cells.filter((_, column) => isKept(column))),
  };
}
