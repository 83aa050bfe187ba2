import { runningMedian } from "./runningMedian.ts";
import { defineSeriesFilter } from "./series.ts";

/** A spike makes two large steps, so the typical step is taken over enough values to outvote a few spikes. */
const LEAST_HALF_WIDTH = 5;

/**
 * Replaces by the running median each value that is over `threshold` typical steps from it. The median step between
 * neighbours is about one standard deviation in noise, and grows inside an echo, which protects the echo's peaks.
 */
export const despike = defineSeriesFilter<{ halfWidth: number; threshold: number }>(
  "despike",
  (values, result, { halfWidth, threshold }) => {
    const steps = new Float64Array(values.length).fill(NaN);
    for (let i = 1; i < values.length; i++) steps[i] = Math.abs(values[i] - values[i - 1]);
    const typical = new Float64Array(values.length);
    runningMedian(steps, Math.max(LEAST_HALF_WIDTH, halfWidth), typical);
    runningMedian(values, halfWidth, result);
    for (let i = 0; i < values.length; i++) {
      const spike = Math.abs(values[i] - result[i]) > threshold * typical[i];
      if (!spike) result[i] = values[i];
    }
  },
);
