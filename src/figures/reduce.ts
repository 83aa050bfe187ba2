import type { Traces } from "../dsp/blocks.ts";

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
  const { data, traces, samplesPerTrace } = source;
  const { columns, rows, traceStep, sampleStep } = cells;
  const result = new Float32Array(columns * rows).fill(NaN);
  const firstOf = (cell: number, step: number, count: number): number =>
    step * Math.min(Math.max(cell, 0), Math.ceil(count / step) - 1);
  const starts = new Int32Array(rows).map((_, row) =>
    firstOf(cells.firstRow + row, sampleStep, samplesPerTrace),
  );
  const sizes = new Float32Array(rows);
  for (let column = 0; column < columns; column++) {
    const firstTrace = firstOf(cells.firstColumn + column, traceStep, traces);
    sizes.fill(-1);
    for (let trace = firstTrace; trace < Math.min(firstTrace + traceStep, traces); trace++) {
      for (let row = 0; row < rows; row++) {
        const end = Math.min(starts[row] + sampleStep, samplesPerTrace);
        for (let sample = starts[row]; sample < end; sample++) {
          const value = data[trace * samplesPerTrace + sample];
          const size = Math.abs(value - rest);
          if (size > sizes[row]) {
            sizes[row] = size;
            result[column * rows + row] = value;
          }
        }
      }
    }
  }
  return result;
}

/** The power of two by which to shrink, so that at most two cells fall on a pixel. */
export function reductionStep(samplesPerPixel: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(samplesPerPixel / 2)));
}
