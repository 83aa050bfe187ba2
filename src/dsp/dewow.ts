import { defineTask, mapTraces, rowOf, type Split, type Traces } from "./blocks.ts";
import { runningMean } from "./running.ts";

/** The usual case, in one pass. False if the trace has a missing sample, or is shorter than the window. */
function subtractFromWhole(trace: Float32Array, halfWidth: number, result: Float32Array): boolean {
  const { length } = trace;
  const width = 2 * halfWidth + 1;
  if (width > length) return false;
  let sum = 0;
  for (let i = 0; i < halfWidth; i++) sum += trace[i];
  for (let i = 0; i <= halfWidth; i++) {
    sum += trace[i + halfWidth];
    result[i] = trace[i] - sum / (i + halfWidth + 1);
  }
  for (let i = halfWidth + 1; i < length - halfWidth; i++) {
    sum += trace[i + halfWidth] - trace[i - halfWidth - 1];
    result[i] = trace[i] - sum / width;
  }
  for (let i = length - halfWidth; i < length; i++) {
    sum -= trace[i - halfWidth - 1];
    result[i] = trace[i] - sum / (length - i + halfWidth);
  }
  return !Number.isNaN(sum);
}

const dewowTask = defineTask<number>("dewow", (input, output, halfWidth) => {
  const drift = new Float64Array(input.cols);
  for (let row = 0; row < input.rows; row++) {
    const trace = rowOf(input, row);
    const result = rowOf(output, row);
    if (subtractFromWhole(trace, halfWidth, result)) continue;
    runningMean(trace, halfWidth, drift);
    for (let i = 0; i < trace.length; i++) result[i] = trace[i] - drift[i];
  }
});

export function subtractRunningMean(split: Split, source: Traces, halfWidth: number): Promise<Float32Array> {
  return mapTraces(split, dewowTask, source, halfWidth);
}
