import { defineTask, mapAcross, mapTraces, rowOf, type Split, type Traces } from "../parallel/blocks.ts";

/** Along the line at each sample time, or down each trace. */
export type Direction = "spatial" | "temporal";

export type SeriesFilter<Args> = (
  split: Split,
  source: Traces,
  direction: Direction,
  args: Args,
) => Promise<Float32Array>;

/** A filter of one series of values that runs in either direction. A missing sample stays missing. */
export function defineSeriesFilter<Args>(
  name: string,
  filter: (values: Float32Array, result: Float64Array, args: Args) => void,
): SeriesFilter<Args> {
  const task = defineTask<{ spatial: boolean; args: Args }>(name, (input, output, { spatial, args }) => {
    const column = new Float32Array(input.rows);
    const result = new Float64Array(spatial ? input.rows : input.cols);
    const [between, within] = spatial ? [1, output.stride] : [output.stride, 1];
    for (let series = 0; series < (spatial ? input.cols : input.rows); series++) {
      if (spatial) for (let i = 0; i < input.rows; i++) column[i] = input.data[i * input.stride + series];
      const values = spatial ? column : rowOf(input, series);
      filter(values, result, args);
      for (let i = 0; i < values.length; i++)
        output.data[series * between + i * within] = Number.isNaN(values[i]) ? NaN : result[i];
    }
  });
  return (split, source, direction, args) => {
    const spatial = direction === "spatial";
    return (spatial ? mapAcross : mapTraces)(split, task, source, { spatial, args });
  };
}

/** Folds any index into 0…count − 1, mirroring about the end values. */
export function mirrored(index: number, count: number): number {
  if (index >= 0 && index < count) return index;
  const folded = Math.abs(index) % (2 * count - 2) || 0;
  return folded < count ? folded : 2 * count - 2 - folded;
}
