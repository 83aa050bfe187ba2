import { workspace } from "../kernels/index.ts";
import {
  copyPatch,
  defineTask,
  mapTraces,
  rowOf,
  rowsOf,
  type Split,
  type Traces,
  wholePatch,
} from "../parallel/blocks.ts";
import { doubles, STAGED_ROWS, stageRows } from "../parallel/traceMath.ts";
import { runningMean } from "./running.ts";

/** The slow way, which passes over missing samples. */
function subtractAroundGaps(trace: Float32Array, halfWidth: number, result: Float32Array): void {
  const drift = new Float64Array(trace.length);
  runningMean(trace, halfWidth, drift);
  for (let i = 0; i < trace.length; i++) result[i] = trace[i] - drift[i];
}

const dewowTask = defineTask<number>("dewow", (input, output, halfWidth) => {
  const { cols } = input;
  const half = Math.min(halfWidth, cols);
  const { kernels, staged, made, lengths, sums } = workspace({
    staged: STAGED_ROWS * cols,
    made: STAGED_ROWS * cols,
    lengths: 2 * cols,
    sums: 4 * (cols + 2 * half + 1),
  });
  const windows = doubles(lengths);
  for (let i = 0; i < cols; i++) windows[i] = Math.min(cols - 1, i + half) - Math.max(0, i - half) + 1;
  stageRows(input, staged, (lot, first) => {
    const results = wholePatch(made, lot.rows, cols);
    // An odd last row is paired with zeros.
    staged.fill(0, lot.rows * cols);
    for (let row = 0; row < lot.rows; row += 2) {
      const [from, to] = [staged.byteOffset + 4 * row * cols, made.byteOffset + 4 * row * cols];
      if (kernels.dewowPair(from, cols, half, lengths.byteOffset, sums.byteOffset, to)) continue;
      for (const each of [row, row + 1]) subtractAroundGaps(rowOf(lot, each), half, rowOf(results, each));
    }
    copyPatch(results, rowsOf(output, first, first + lot.rows));
  });
});

export function subtractRunningMean(split: Split, source: Traces, halfWidth: number): Promise<Float32Array> {
  return mapTraces(split, dewowTask, source, halfWidth);
}
