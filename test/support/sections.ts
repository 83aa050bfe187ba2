import { createSection, timeAxis, traceOf } from "../../src/data/section.ts";
import { evenDistances } from "../../src/data/spacing.ts";

/** A section whose samples are `value(trace, sample)`. Any other option goes to `createSection`. */
export function sectionOf(
  {
    traces = 1,
    samples,
    dtNs = 0.1,
    startNs = 0,
    dxM = null,
    antennaMhz = null,
    ...rest
    // oxlint-disable-next-line no-explicit-any -- tests give partial sections
  }: Record<string, any>,
  value,
) {
  const section = createSection({
    traces,
    samplesPerTrace: samples,
    axis: timeAxis(dtNs, startNs),
    ...rest,
    columns: { distanceM: dxM && evenDistances(traces, dxM), ...rest.columns },
    acquisition: { antennaMhz, ...rest.acquisition },
  });
  for (let i = 0; i < section.data.length; i++) section.data[i] = value(Math.floor(i / samples), i % samples);
  return section;
}

/** One trace holding `values`. */
export const traceWith = (values, options = {}) =>
  sectionOf({ samples: values.length, ...options }, (_, i) => values[i]);

/** A line of one-sample traces holding `values`. */
export const rowWith = (values, options = {}) =>
  sectionOf({ traces: values.length, samples: 1, ...options }, (trace) => values[trace]);

export function ricker(tNs, mhz) {
  const a = ((Math.PI * mhz * tNs) / 1000) ** 2;
  return (1 - 2 * a) * Math.exp(-a);
}

/** The trace and sample of the largest absolute value. */
export function peakOf(section) {
  let best = 0;
  for (let i = 0; i < section.data.length; i++)
    if (Math.abs(section.data[i]) > Math.abs(section.data[best])) best = i;
  return {
    trace: Math.floor(best / section.samplesPerTrace),
    sample: best % section.samplesPerTrace,
    value: section.data[best],
  };
}

export function largestDifference(a, b) {
  if (a.length !== b.length) throw new Error(`Lengths differ: ${a.length} and ${b.length}`);
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

export const largestSize = (values) => values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);

/** Full width at half maximum, in steps, with the crossings interpolated. */
export function halfWidth(values) {
  const top = values.indexOf(Math.max(...values));
  const half = values[top] / 2;
  const crossing = (step) => {
    let i = top;
    while (values[i + step] > half) i += step;
    return i + (step * (values[i] - half)) / (values[i] - values[i + step]);
  };
  return crossing(1) - crossing(-1);
}

export { traceOf };
