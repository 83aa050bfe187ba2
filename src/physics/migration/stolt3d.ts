import { allocateSamples } from "../../data/samples.ts";
import { sectionLike, type Volume } from "../../data/volume.ts";
import type { Split } from "../../dsp/parallel/blocks.ts";
import { imageSamples, type MigrationOptions, shiftOf } from "./record.ts";
import { stoltMigrate } from "./stolt.ts";

/**
 * Stolt migration in three dimensions: along every row and then along every column, which at one velocity is the same
 * mapping and needs no padded cube. Empty cells count as silent, and stay empty.
 */
export async function stoltMigrateVolume(
  split: Split,
  volume: Volume,
  settings: Omit<MigrationOptions, "spacingM">,
  progress: (share: number) => void,
): Promise<Volume> {
  const { columns, rows, levels: recorded } = volume;
  const options = { ...settings, spacingM: volume.cellM };
  const rowOf = (row: number): Float32Array =>
    volume.data.subarray(row * columns * recorded, (row + 1) * columns * recorded);
  const first = sectionLike(volume, rowOf(0), "row");
  const [levels, shift] = [imageSamples(first), shiftOf(first)];
  const data = allocateSamples(columns * rows * levels);
  const image = { ...volume, levels, data, axis: { ...volume.axis, start: 0 } };

  // The first pass moves energy into empty cells, and the second must find it there.
  const filled = allocateSamples(columns * recorded);
  for (let row = 0; row < rows; row++) {
    progress(row / rows / 2);
    const own = rowOf(row);
    for (let i = 0; i < own.length; i++) filled[i] = own[i] || 0;
    data.set((await stoltMigrate(split, { ...first, data: filled }, options)).data, row * columns * levels);
  }
  const across = sectionLike(image, allocateSamples(rows * levels), "column");
  for (let column = 0; column < columns; column++) {
    progress(0.5 + column / columns / 2);
    const start = (row: number): number => (row * columns + column) * levels;
    for (let row = 0; row < rows; row++)
      across.data.set(data.subarray(start(row), start(row) + levels), row * levels);
    const migrated = (await stoltMigrate(split, across, options)).data;
    for (let row = 0; row < rows; row++) {
      const [from, to] = [(row * columns + column) * recorded, start(row)];
      for (let i = 0; i < levels; i++)
        data[to + i] = Number.isNaN(volume.data[from + Math.max(0, i - shift)])
          ? NaN
          : migrated[row * levels + i];
    }
  }
  return image;
}
