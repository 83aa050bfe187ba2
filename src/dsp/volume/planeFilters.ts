// Filters of one level of a volume. Empty cells stay empty, and take no part.
import { allocateSamples } from "../../data/samples.ts";
import { type PlanGrid, planeOf, setPlane, type Volume } from "../../data/volume.ts";
import { interpolate } from "../resampling/interpolate.ts";
import { median } from "../statistics/statistics.ts";

type PlaneFilter = (plane: Float32Array) => Float32Array;

export function mapPlanes(volume: Volume, filter: PlaneFilter, progress: (share: number) => void): Volume {
  const result = { ...volume, data: allocateSamples(volume.data.length) };
  for (let level = 0; level < volume.levels; level++) {
    progress(level / volume.levels);
    setPlane(result, level, filter(planeOf(volume, level)));
  }
  return result;
}

/** Convolves each row, and returns the image transposed. */
function blurRows(image: Float32Array, width: number, taps: Float64Array): Float32Array {
  const [result, height, half] = [new Float32Array(image.length), image.length / width, taps.length >> 1];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      let sum = 0;
      for (let i = Math.max(0, column - half); i < width && i <= column + half; i++)
        sum += taps[i - column + half] * image[row * width + i];
      result[column * height + row] = sum;
    }
  }
  return result;
}

export function gaussianFilter({ columns, rows, cellM }: PlanGrid, sigmaM: number): PlaneFilter {
  const half = Math.min(Math.max(columns, rows), Math.ceil((4 * sigmaM) / cellM));
  const taps = new Float64Array(2 * half + 1).map((_, i) =>
    Math.exp(-0.5 * (((i - half) * cellM) / sigmaM) ** 2),
  );
  const blur = (image: Float32Array): Float32Array => blurRows(blurRows(image, columns, taps), rows, taps);
  return (plane) => {
    const sums = blur(plane.map((value) => value || 0));
    const weights = blur(plane.map((value) => Number(!Number.isNaN(value))));
    return plane.map((value, cell) => (Number.isNaN(value) ? NaN : sums[cell] / weights[cell]));
  };
}

/** The median of a disc. */
export function medianFilter({ columns, rows, cellM }: PlanGrid, radiusM: number): PlaneFilter {
  const reach = radiusM / cellM + 1e-9;
  const near = new Float32Array((2 * Math.floor(reach) + 1) ** 2);
  return (plane) =>
    plane.map((own, cell) => {
      if (Number.isNaN(own)) return NaN;
      const [u, v] = [cell % columns, Math.floor(cell / columns)];
      let count = 0;
      for (let row = Math.max(0, Math.ceil(v - reach)); row < rows && row <= v + reach; row++) {
        const half = Math.sqrt(reach ** 2 - (row - v) ** 2);
        for (
          let column = Math.max(0, Math.ceil(u - half));
          column < columns && column <= u + half;
          column++
        ) {
          const value = plane[row * columns + column];
          if (!Number.isNaN(value)) near[count++] = value;
        }
      }
      const sorted = near.subarray(0, count).sort();
      return (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
    });
}

/**
 * Takes the median along each strip of cells that runs at an azimuth, and removes how far it stands out from the strips
 * within `widthM`: by subtraction from signed values, and by division from magnitudes, which so stay positive.
 */
export function stripeFilter(volume: Volume, azimuthDeg: number, widthM: number): PlaneFilter {
  const { columns, rows, cellM, signed } = volume;
  const [east, south] = [Math.cos, Math.sin].map((part) => part((azimuthDeg * Math.PI) / 180));
  const least = Math.min(0, (columns - 1) * east) + Math.min(0, (rows - 1) * south);
  const across = new Float64Array(columns * rows).map(
    (_, cell) => (cell % columns) * east + Math.floor(cell / columns) * south - least,
  );
  const strips: number[][] = [];
  for (const [cell, at] of across.entries()) {
    while (strips.length <= Math.round(at)) strips.push([]);
    strips[Math.round(at)].push(cell);
  }
  const knots = [...strips.keys()];
  const half = Math.max(1, Math.round(widthM / cellM / 2));
  return (plane) => {
    const profile = strips.map((cells) => median(cells.map((cell) => plane[cell])));
    const corrections = profile.map((own, strip) => {
      const around = profile.slice(Math.max(0, strip - half), strip + half + 1).filter(Number.isFinite);
      const level = around.reduce((sum, value) => sum + value, 0) / around.length;
      return signed ? level - own || 0 : own > 0 ? level / own : 1;
    });
    return plane.map((value, cell) => {
      const correction = interpolate(knots, corrections, across[cell]);
      return signed ? value + correction : value * correction;
    });
  };
}
