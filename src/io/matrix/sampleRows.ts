// A table with a row for each sample: where its traces begin and end, and which column is which.
import { InputError } from "../../data/errors.ts";
import { parseDecimal } from "../bytes/text.ts";
import type { NumberRows } from "./numberRows.ts";
import { evenStep, headingWords, namesAxis } from "./textAxis.ts";

export interface SampleRows {
  readonly traces: number;
  readonly samples: number;
  /** The row that holds a sample of a trace. */
  rowOf(this: void, trace: number, sample: number): number;
  /** For each column, its first value in each trace. */
  readonly places: readonly Float64Array[];
  /** The words above each column; "" where there are none. */
  readonly headings: readonly string[];
  /** The columns that are the same in every trace, the same all down each trace, and neither. */
  readonly down: readonly number[];
  readonly along: readonly number[];
  readonly varying: readonly number[];
}

/** A wider table is a matrix. */
export const MOST_COLUMNS = 16;
/** Fewer equal values in a row can be chance, unless a heading names the axis. */
const FEWEST_SAMPLES = 8;

/** The number after a label in the lines above the table, as in "Number of Samples = 32". */
export function statedNumber({ titles }: NumberRows, label: RegExp): { value: number; words: string } | null {
  for (const cells of titles) {
    const [, key, number] = /^([^=:]+)[=:]\s*(\S+)/.exec(cells.join(" ")) ?? [];
    const words = headingWords(`${key} ${cells.join(" ").split(number)[1] ?? ""}`);
    if (key && label.test(words) && parseDecimal(number) > 0) return { value: parseDecimal(number), words };
  }
  return null;
}

const TIME = /^(t|time|twtt?)( |$)/;
export const AMPLITUDE = /\b(amp|ampl|amplitude|value|signal|data|voltage|counts)\b/;
export const COUNT_OF_SAMPLES = /^((number|no|num) (of )?)?samples( per (trace|scan))?$/;
export const COUNT_OF_TRACES = /^((number|no|num) (of )?)?(traces|scans)$/;

function headingsOf({ titles, width }: NumberRows): string[] {
  // Where spaces divide the cells, they also part a heading from its unit.
  const rows = titles.slice(-2).map((cells) =>
    cells
      .join("\n")
      .replace(/\n(?=[([])(?<=\p{L}\n)/gu, " ")
      .split("\n"),
  );
  const named = rows.filter(
    (cells) =>
      cells.length >= width &&
      cells.slice(0, width).filter(Boolean).length > 1 &&
      !/[=:]/.test(cells.join()) &&
      !cells.slice(width).some(Boolean),
  );
  return Array.from({ length: width }, (_, column) =>
    headingWords(named.map((cells) => cells[column].replace(/(?<=[a-z])(?=[A-Z][a-z]*$)/, " ")).join(" ")),
  );
}

/** Null if the table is a plain matrix. A last trace that is cut short is not counted. */
export function findSampleRows(name: string, table: NumberRows): SampleRows | null {
  const { values, width } = table;
  const count = values.length / width;
  if (width > MOST_COLUMNS || count < 4) return null;
  const columns = Array.from({ length: width }, (_, column) => column);
  const cell = (row: number, column: number): number => values[row * width + column];
  const firstRow = (test: (row: number) => boolean): number => {
    let row = 1;
    while (row < count && !test(row)) row++;
    return row;
  };
  const headings = headingsOf(table);
  const stated = statedNumber(table, COUNT_OF_SAMPLES)?.value;
  // A column that rises evenly all the way down numbers the rows, or is the time of a plain matrix.
  const counters = columns.filter(
    (column) =>
      !AMPLITUDE.test(headings[column]) &&
      evenStep(new Float64Array(count).map((_, row) => cell(row, column))) !== null,
  );
  if (counters.some((column) => TIME.test(headings[column]))) return null;

  const arranged = (traces: number, samples: number, byTrace: boolean): SampleRows | null => {
    if (traces < 2 || samples < 2) return null;
    const rowOf = (trace: number, sample: number): number =>
      byTrace ? trace * samples + sample : sample * traces + trace;
    const perTrace = (column: number): Float64Array =>
      new Float64Array(traces).map((_, trace) => {
        let sample = 0;
        while (sample < samples - 1 && Number.isNaN(cell(rowOf(trace, sample), column))) sample++;
        return cell(rowOf(trace, sample), column);
      });
    /** An empty cell contradicts nothing. */
    const repeats = (column: number, model: (trace: number, sample: number) => number): boolean => {
      for (let trace = 0; trace < traces; trace++)
        for (let sample = 0; sample < samples; sample++) {
          const own = cell(rowOf(trace, sample), column);
          if (own !== model(trace, sample) && !Number.isNaN(own)) return false;
        }
      return true;
    };
    const places = columns.map(perTrace);
    const along = columns.filter((column) => repeats(column, (trace) => places[column][trace]));
    const down = columns.filter(
      (column) =>
        repeats(column, (_, sample) => cell(rowOf(0, sample), column)) &&
        evenStep(new Float64Array(samples).map((_, sample) => cell(rowOf(0, sample), column))) !== null,
    );
    const varying = columns.filter((column) => ![...along, ...down, ...counters].includes(column));
    const moves = along.some((column) => places[column].some((at) => Math.abs(at - places[column][0]) > 0));
    const named = down.some((column) => namesAxis(headings[column]));
    const long = samples >= FEWEST_SAMPLES;
    const sure =
      (down.length > 0 && (named || (long && moves))) ||
      (byTrace && samples === stated && (moves || varying.length === 1)) ||
      (byTrace && long && moves && varying.length === 1 && traces > 2 && count % samples === 0 && width > 2);
    return sure && varying.length > 0
      ? { traces, samples, rowOf, places, headings, down, along, varying }
      : null;
  };

  // A trace ends where its time starts again, or where its place changes. In the other order, the two change roles.
  const restarts = columns.map((column) => firstRow((row) => cell(row, column) === cell(0, column)));
  const changes = columns.map((column) => firstRow((row) => cell(row, column) !== cell(0, column)));
  const periods = [...new Set([stated ?? 0, ...restarts, ...changes])].filter(
    (period) => Number.isInteger(period) && period > 1,
  );
  const found = periods.flatMap((period) => {
    const others = Math.floor(count / period);
    return [
      arranged(others, period, true) ?? [],
      count % period === 0 ? (arranged(period, others, false) ?? []) : [],
    ].flat();
  });
  // Evenly spaced traces look like a time axis too, so a heading decides, and else the usual order.
  const best = found.find(({ down }) => down.some((column) => namesAxis(headings[column]))) ?? found[0];
  if (best) return best;

  const time = columns.find((column) => TIME.test(headings[column]) && restarts[column] < count);
  if (time === undefined || !headings.some((words) => AMPLITUDE.test(words))) return null;
  throw new InputError(
    `${name} has a row for each sample, but its traces differ in their times or their length, or the times are uneven. Give every trace the same even times, in order.`,
  );
}
