import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import type { HeaderField } from "../../data/section.ts";
import { decodeText, parseDecimal } from "../bytes/text.ts";
import { type Reader, SAMPLE_AXIS } from "../reading/reader.ts";
import { type NumberRows, readNumberRows } from "./numberRows.ts";
import { findSampleRows } from "./sampleRows.ts";
import { sampleRowsChannel } from "./sampleRowsChannel.ts";
import { columnAxis, describedTime, evenStep, headingWords, namesAxis, timeUnitIn } from "./textAxis.ts";
import { withPlainTime } from "./timeScale.ts";
import { transposed } from "./transposed.ts";

const SNIFFED_BYTES = 1 << 15;

const firstColumn = ({ values, width }: NumberRows): Float64Array =>
  new Float64Array(values.length / width).map((_, row) => values[row * width]);

/** The heading of the first column, with the row of units that may lie under it. */
function cornerWords({ titles, width }: NumberRows): string {
  // Where spaces divide the cells, they also part "Time (ns)".
  const corners = titles
    .slice(-2)
    .map((cells) => headingWords(cells.length > width ? cells.slice(0, 2).join(" ") : (cells[0] ?? "")));
  // The row above is a heading only if it is as wide, and not a title.
  const upper = titles.at(-2) ?? [];
  // "Depth 2 m" states a fact, and heads no column.
  const states = width === 2 && upper.length > 2 && !Number.isNaN(parseDecimal(upper[1]));
  const above = corners.length === 2 && upper.length >= width && namesAxis(corners[0]) && !states;
  return above ? corners.join(" ").trim() : (corners.at(-1) ?? "");
}

/** The lines above a waveform may be prose, whose "depth" or "samples" says nothing of the first column. */
function waveformWords(rows: NumberRows): string {
  const lines = rows.titles.map((cells) => cells.join(" ").trim());
  if (lines.length === 0) return "";
  const last = lines[lines.length - 1];
  // A number in a heading is only the trace's name or place: "trace 3", "0.25 m", or a data frame's 0.
  const isNamed = rows.titles[lines.length - 1].length === 2 && /\d\s*m$|\s0$/.test(last);
  const isProse =
    /[:=]|^\d/.test(last) ||
    last.split(/\s+/).length > 6 ||
    (!isNamed && /(?<!trace|ch|channel)\s[\d.]/i.test(last));
  const words = cornerWords(rows);
  const heading = namesAxis(words) && !isProse ? words : "";
  if (/depth|elevation|^(sample|index)/.test(heading) || timeUnitIn(heading)) return heading;
  return (
    describedTime(lines) ||
    heading ||
    (lines.length > 1 || isProse || rows.titles[0].length !== 2 ? "time" : "")
  );
}

/** A waveform whose headings put time in the second column is turned round. */
function timeFirst(rows: NumberRows): NumberRows {
  const { width, titles, values } = rows;
  const [first, second] = (titles.at(-1)?.length === 2 ? (titles.at(-1) ?? []) : ["", ""]).map(headingWords);
  if (width !== 2 || namesAxis(first) || !/^(t|time)( |$)/.test(second)) return rows;
  const turned = {
    ...rows,
    values: values.map((_, at) => values[at ^ 1]),
    titles: titles.with(-1, titles[titles.length - 1].toReversed()),
  };
  return evenStep(firstColumn(turned)) === null ? rows : turned;
}

/** Distances from headings such as "0.25 m". */
function distancesIn(headings: readonly string[], traces: number): Float64Array | null {
  const cells = headings
    .join("\n")
    .replace(/\s*m(\n|$)/gi, "m\n")
    .trim()
    .split("\n")
    .slice(-traces);
  const distanceM = Float64Array.from(cells, (cell) =>
    cell.endsWith("m") ? parseDecimal(cell.slice(0, -1)) : NaN,
  );
  return cells.length === traces && distanceM.every(Number.isFinite) ? distanceM : null;
}

const headingFields = ({ titles }: NumberRows): HeaderField[] =>
  titles.map((cells, row) => ({ name: `Heading ${row + 1}`, value: cells.join(" ").trim().slice(0, 200) }));

/**
 * A matrix with a column per trace, perhaps led by a time or depth column; a waveform is the case of one trace.
 * Or a table with a row for each sample.
 */
export const textReader: Reader = {
  format: "text",
  title: "text matrix or waveform",
  extensions: ["csv", "txt", "tsv", "asc", "dat"],
  recognises(bytes) {
    const tail = bytes.subarray(2 * Math.max(0, (bytes.length - SNIFFED_BYTES) >> 1));
    const text = decodeText({ name: "", bytes: tail });
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    return count(/[^\P{Cc}\s]/gu) === 0 && count(/\d/g) > count(/[^\s\d,.;|"e+-]/gi);
  },
  read(file, context) {
    const { name } = file;
    const table = withPlainTime(readNumberRows(file, context.warn));
    const layout = (context.tracesIn ?? "auto") === "auto" ? findSampleRows(name, table) : null;
    if (layout) {
      const { fields, ...channel } = sampleRowsChannel(name, table, layout, context);
      const arrangement = { name: "Traces in", value: "a row for each sample" };
      return [{ ...channel, header: [...headingFields(table), arrangement, ...fields] }];
    }
    let rows = timeFirst(table);
    const { width, titles } = rows;
    // A data frame is saved with an empty corner, its column numbers above and its index beside.
    const framed =
      width > 1 &&
      Number.isNaN(rows.values[0]) &&
      titles.at(-1)?.length !== width &&
      rows.values.length > 3 * width &&
      evenStep(firstColumn(rows).subarray(1)) !== null;
    if (framed) rows = { ...rows, values: rows.values.subarray(width) };
    const column = firstColumn(rows);
    const words = cornerWords(rows);
    const rises = column.length > 2 && column.every((at, row) => row === 0 || at > column[row - 1]);
    const byRows = context.tracesIn === "rows";
    const hasAxis = !byRows && width > 1 && (framed || namesAxis(words) || (width === 2 && rises));
    if (
      width === 2 &&
      !hasAxis &&
      rows.wholeByCommas &&
      titles.at(-1)?.length !== 2 &&
      (context.tracesIn ?? "auto") === "auto"
    ) {
      throw new InputError(
        `${name} may be two columns, or one with decimal commas. Save it with decimal points, or set tracesIn to columns if it is two.`,
      );
    }
    if (!hasAxis && !byRows && rises && width > 2 && evenStep(column) !== null)
      context.warn(
        `${name}: the first column is read as a trace, but rises evenly. If it is time, put the heading timeNs above it.`,
      );

    const data = byRows ? allocateSamples(rows.values.length) : null;
    data?.set(rows.values);
    const samples = data
      ? { data, traces: column.length, samplesPerTrace: width }
      : transposed(rows.values, width, Number(hasAxis));
    // A waveform's bare first column is time, even at a step of 1. Only one that counts from 1 is taken for row numbers.
    const bare = titles.length === 0 && column[0] === 0 ? "time" : "";
    const axisWords = width === 2 && !framed ? waveformWords(rows) || bare : namesAxis(words) ? words : "";
    const { axis, fields } = hasAxis
      ? columnAxis(name, column, axisWords, context)
      : { axis: SAMPLE_AXIS, fields: [] };
    return [
      {
        ...samples,
        axis,
        columns: {
          distanceM: byRows
            ? null
            : (titles.map((cells) => distancesIn(cells, samples.traces)).findLast(Boolean) ?? null),
        },
        header: [
          ...headingFields(rows),
          { name: "Traces in", value: byRows ? "rows" : "columns", assumed: !hasAxis },
          ...fields,
        ],
      },
    ];
  },
};
