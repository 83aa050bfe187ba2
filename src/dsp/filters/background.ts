import type { Split, Traces } from "../parallel/blocks.ts";
import { meanTrace, scaleTraces } from "../parallel/traceMath.ts";
import { mean, median, rms } from "../statistics/statistics.ts";
import { runningMean, runningRms } from "./running.ts";
import { runningMedian } from "./runningMedian.ts";
import { type Direction, defineSeriesFilter } from "./series.ts";

const FIXED = { mean, median, rms };
const RUNNING = { mean: runningMean, median: runningMedian, rms: runningRms };

/** Indices, ends included. */
export type Span = readonly [first: number, last: number];

export interface Background {
  readonly statistic: keyof typeof FIXED;
  /** Everything, the half-width of a moving window, one fixed window, or two to interpolate between. */
  readonly over: "whole" | number | readonly Span[];
  /** Gives the background itself, and not the data less it. */
  readonly keep: boolean;
}

function fixedBackground(
  values: Float32Array,
  statistic: Background["statistic"],
  spans: readonly Span[],
  result: Float64Array,
): void {
  const found = spans
    .map(([first, last]) => ({
      middle: (first + last) / 2,
      level: FIXED[statistic](values.subarray(first, last + 1)),
    }))
    .filter(({ level }) => !Number.isNaN(level));
  if (found.length < 2) return void result.fill(found[0]?.level ?? 0);
  const [a, b] = found;
  for (let i = 0; i < result.length; i++)
    result[i] =
      a.level + (b.level - a.level) * Math.min(1, Math.max(0, (i - a.middle) / (b.middle - a.middle)));
}

const anyBackground = defineSeriesFilter<Background>(
  "background",
  (values, result, { statistic, over, keep }) => {
    if (typeof over === "number") RUNNING[statistic](values, over, result);
    else fixedBackground(values, statistic, over === "whole" ? [[0, values.length - 1]] : over, result);
    if (!keep) for (let i = 0; i < values.length; i++) result[i] = values[i] - result[i];
  },
);

export function filterBackground(
  split: Split,
  source: Traces,
  direction: Direction,
  background: Background,
): Promise<Float32Array> {
  const { statistic, over, keep } = background;
  return direction === "spatial" && statistic === "mean" && over === "whole" && !keep
    ? scaleTraces(split, source, { offsets: meanTrace(source) })
    : anyBackground(split, source, direction, background);
}
