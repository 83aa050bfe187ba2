import { defineTask, mapTraces, rowOf, type Split, type Traces } from "./blocks.ts";
import { runningMean } from "./running.ts";

const dewowTask = defineTask<number>("dewow", (input, output, halfWidth) => {
  const drift = new Float64Array(input.cols);
  for (let row = 0; row < input.rows; row++) {
    const trace = rowOf(input, row);
    const result = rowOf(output, row);
    runningMean(trace, halfWidth, drift);
    for (let i = 0; i < trace.length; i++) result[i] = trace[i] - drift[i];
  }
});

export function subtractRunningMean(split: Split, source: Traces, halfWidth: number): Promise<Float32Array> {
  return mapTraces(split, dewowTask, source, halfWidth);
}
