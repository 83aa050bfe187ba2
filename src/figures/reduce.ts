import { workspace } from "../dsp/kernels/index.ts";
import { columnsOf, type Patch, patchOf, rowsOf, type Traces } from "../dsp/parallel/blocks.ts";
import { STAGED_ROWS, stageRows } from "../dsp/parallel/traceMath.ts";

/** A window of a section, in cells that each stand for `traceStep` × `sampleStep` samples. */
export interface Cells {
  readonly firstColumn: number;
  readonly firstRow: number;
  readonly columns: number;
  readonly rows: number;
  readonly traceStep: number;
  readonly sampleStep: number;
}

/** For each run of `step` samples, the peak of the greatest size. */
function keepLargest(
  peaks: Float32Array,
  sizes: Float32Array,
  offsets: Int32Array,
  step: number,
  kept: Float32Array,
): void {
  for (let row = 0; row < offsets.length; row++) {
    let best = offsets[row];
    const end = Math.min(best + step, sizes.length);
    for (let sample = best + 1; sample < end; sample++) if (sizes[sample] > sizes[best]) best = sample;
    kept[row] = peaks[best];
  }
}

/**
 * Shrinks a section, column after column. Each cell takes its sample furthest from `rest`, so a small target stays
 * visible. Cells outside the section repeat its edge.
 */
export function reducePeaks(
  source: Traces,
  cells: Cells,
  rest: number,
  result: Float32Array = new Float32Array(cells.columns * cells.rows),
): Float32Array {
  const { traces, samplesPerTrace } = source;
  const { columns, rows, traceStep, sampleStep } = cells;
  const firstOf = (cell: number, step: number, count: number): number =>
    step * Math.min(Math.max(cell, 0), Math.ceil(count / step) - 1);
  const starts = new Int32Array(rows).map((_, row) =>
    firstOf(cells.firstRow + row, sampleStep, samplesPerTrace),
  );
  // Only the samples that the cells cover are read: a deep zoom shows few of them.
  const band = columnsOf(patchOf(source), starts[0], starts[rows - 1] + sampleStep);
  const { cols } = band;
  const offsets = starts.map((start) => start - starts[0]);
  const { kernels, staged, peaks, sizes } = workspace({
    staged: STAGED_ROWS * cols + 3,
    peaks: cols + 3,
    sizes: cols + 3,
  });
  const keepPeaks = (lot: Patch): number =>
    kernels.peakRows(staged.byteOffset, lot.rows, cols, rest, peaks.byteOffset, sizes.byteOffset);
  for (let column = 0; column < columns; column++) {
    const firstTrace = firstOf(cells.firstColumn + column, traceStep, traces);
    sizes.fill(-1);
    peaks.fill(NaN);
    stageRows(rowsOf(band, firstTrace, firstTrace + traceStep), staged, keepPeaks);
    const cellsDown = result.subarray(column * rows, (column + 1) * rows);
    if (sampleStep === 1) for (let row = 0; row < rows; row++) cellsDown[row] = peaks[offsets[row]];
    else keepLargest(peaks, sizes.subarray(0, cols), offsets, sampleStep, cellsDown);
  }
  return result;
}

/** The power of two by which to shrink, so that at most two cells fall on a pixel. */
export function reductionStep(samplesPerPixel: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(samplesPerPixel / 2)));
}
