import { columnsOf, type Patch, patchOf, rowsOf, type Traces } from "../dsp/blocks.ts";
import { workspace } from "../dsp/kernels/index.ts";
import { STAGED_ROWS, stageRows } from "../dsp/traceMath.ts";

/** A window of a section, in cells that each stand for `traceStep` × `sampleStep` samples. */
export interface Cells {
  readonly firstColumn: number;
  readonly firstRow: number;
  readonly columns: number;
  readonly rows: number;
  readonly traceStep: number;
  readonly sampleStep: number;
}

/**
 * Shrinks a section, column after column. Each cell takes its sample furthest from `rest`, so a small target stays
 * visible. Cells outside the section repeat its edge.
 */
export function reducePeaks(source: Traces, cells: Cells, rest: number): Float32Array {
  const { traces, samplesPerTrace } = source;
  const { columns, rows, traceStep, sampleStep } = cells;
  const result = new Float32Array(columns * rows).fill(NaN);
  const firstOf = (cell: number, step: number, count: number): number =>
    step * Math.min(Math.max(cell, 0), Math.ceil(count / step) - 1);
  const starts = new Int32Array(rows).map((_, row) =>
    firstOf(cells.firstRow + row, sampleStep, samplesPerTrace),
  );
  // Only the samples that the cells cover are read: a deep zoom shows few of them.
  const band = columnsOf(patchOf(source), starts[0], starts[rows - 1] + sampleStep);
  const { cols } = band;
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
    stageRows(rowsOf(band, firstTrace, firstTrace + traceStep), staged, keepPeaks);
    for (let row = 0; row < rows; row++) {
      const first = starts[row] - starts[0];
      const end = Math.min(first + sampleStep, cols);
      let best = first;
      for (let sample = first + 1; sample < end; sample++) if (sizes[sample] > sizes[best]) best = sample;
      if (sizes[best] >= 0) result[column * rows + row] = peaks[best];
    }
  }
  return result;
}

/** The power of two by which to shrink, so that at most two cells fall on a pixel. */
export function reductionStep(samplesPerPixel: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(samplesPerPixel / 2)));
}
