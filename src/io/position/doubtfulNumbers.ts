// Cells that parse as numbers, but may not mean them.
import { extent } from "d3-array";
import { InputError } from "../../data/errors.ts";

const GROUPED = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** 999 beside 1.001 is a column that passes a thousand. */
const runsOn = (whole: number, grouped: number): boolean =>
  Number.isInteger(whole) && whole >= 900 && whole < 1000 && grouped >= 1 && grouped < 1.1;

interface Seen {
  readonly cell: string;
  readonly line: number;
}

/** Watches a table's cells for marks that may group thousands. */
export class MarkWatch {
  /** For each mark, the first cell that has it, and the first in which it may group thousands. */
  private readonly first: Record<string, Seen | undefined> = {};
  private readonly grouping: Record<string, Seen | undefined> = {};
  private decimalComma = false;
  private readonly lastOf: number[] = [];
  private crossing: Seen | undefined;

  see(cell: string, value: number, column: number, line: number): void {
    const mark = cell.includes(".") ? "." : cell.includes(",") ? "," : null;
    const grouped = mark !== null && GROUPED.test(cell);
    if (mark) this.first[mark] ??= { cell, line };
    if (grouped) this.grouping[mark] ??= { cell, line };
    else if (mark === ",") this.decimalComma = true;
    const last = this.lastOf[column];
    if (grouped ? runsOn(last, value) : runsOn(value, last))
      this.crossing ??= grouped ? { cell, line } : (this.grouping["."] ?? this.grouping[","]);
    this.lastOf[column] = value;
  }

  /** 1,234 may be a thousand or so where commas also separate cells, or where other numbers have the other mark. */
  refuseDoubt(name: string, delimiter: string): void {
    const { first, grouping } = this;
    const [comma, point] = [grouping[","], grouping["."]];
    const doubtful =
      (comma && (first["."] || (delimiter === "," && !this.decimalComma)) ? comma : undefined) ??
      (point && first[","] ? point : this.crossing);
    if (!doubtful) return;
    const [mark, other] = doubtful.cell.includes(",") ? ["comma", first["."]] : ["point", first[","]];
    throw new InputError(
      `${name}, line ${doubtful.line}: the ${mark} in "${doubtful.cell}" may mark decimals or thousands` +
        `${other ? `, since "${other.cell}" on line ${other.line} has the other mark` : ""}. Save it with one decimal mark and no thousands separators.`,
    );
  }
}

/** What programs write for "no value". */
const NO_DATA = new Set([
  -999, -999.25, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32767, -32768,
]);
const NO_HEIGHT = new Set([9999, 9999.9, 9999.99, 99999, 32767, 65535]);
/** Surfer and GIS programs write the largest 32-bit numbers. */
export const BLANK_SIZE = 1e30;
const LEAST_SPAN = 100;

/** Blanks the values that stand for "no value" and lie far from all others, and returns them. */
export function blankNoData(values: Float64Array, isHeight: boolean): number[] {
  const isCode = (value: number): boolean =>
    NO_DATA.has(value) || (isHeight && (NO_HEIGHT.has(value) || Math.abs(value) > BLANK_SIZE));
  if (!values.some(isCode)) return [];
  const [low = 0, high = 0] = extent(values, (value) => (isCode(value) ? NaN : value));
  const span = isHeight ? LEAST_SPAN : Math.max(LEAST_SPAN, high - low);
  const found: number[] = [];
  values.forEach((value, row) => {
    if (!isCode(value) || (value > low - span && value < high + span)) return;
    found.push(value);
    values[row] = NaN;
  });
  return found;
}
