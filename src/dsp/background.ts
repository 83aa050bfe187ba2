import { defineTask, mapAcross, type Split, type Traces } from "./blocks.ts";
import { runningMean } from "./running.ts";

const backgroundTask = defineTask<number | null>("background", (input, output, halfWidth) => {
  const { rows, cols } = input;
  if (halfWidth === null) {
    const sums = new Float64Array(cols);
    const counts = new Float64Array(cols);
    for (let row = 0; row < rows; row++) {
      for (let col = 0, at = row * input.stride; col < cols; col++, at++) {
        if (Number.isNaN(input.data[at])) continue;
        sums[col] += input.data[at];
        counts[col]++;
      }
    }
    const means = sums.map((sum, col) => sum / counts[col]);
    for (let row = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++) {
        output.data[row * output.stride + col] = input.data[row * input.stride + col] - means[col];
      }
    }
    return;
  }
  const values = new Float32Array(rows);
  const background = new Float64Array(rows);
  for (let col = 0; col < cols; col++) {
    for (let row = 0; row < rows; row++) values[row] = input.data[row * input.stride + col];
    runningMean(values, halfWidth, background);
    for (let row = 0; row < rows; row++)
      output.data[row * output.stride + col] = values[row] - background[row];
  }
});

/** Subtracts from each trace the mean of its neighbours within `halfWidth`, or of the whole line if that is null. */
export function subtractMeanTrace(
  split: Split,
  source: Traces,
  halfWidth: number | null,
): Promise<Float32Array> {
  return mapAcross(split, backgroundTask, source, halfWidth);
}
