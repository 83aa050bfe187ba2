// The far field in the two upright planes through the antenna.
import type { Material } from "../../data/medium.ts";
import type { ScanPlane } from "../../data/scanPlane.ts";
import { omegaOf } from "../forward/recording.ts";
import { spectrumAt } from "./band.ts";
import { verticalWavenumber, waveIn } from "./modes.ts";

/** A half cosine over the outer fifth of each half. */
function edgeTaper(count: number): Float64Array {
  return new Float64Array(count).map((_, i) => {
    const fromEdge = 1 - Math.abs(i - (count >> 1)) / (count / 2);
    return 0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, 5 * fromEdge));
  });
}

/** The tapered plane summed across each axis, which keeps the waves that travel in that axis's upright plane. */
function projections({ columns, rows, samples, data, stepXM, stepYM }: ScanPlane): Float64Array[] {
  const [taperX, taperY] = [edgeTaper(columns), edgeTaper(rows)];
  const [alongX, alongY] = [columns, rows].map((count) => new Float64Array(2 * count * samples));
  for (let n = 0, at = 0; n < samples; n++) {
    for (let component = 0; component < 2; component++) {
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < columns; x++) {
          const value = data[at++] * taperX[x] * taperY[y] * stepXM * stepYM;
          alongX[(component * columns + x) * samples + n] += value;
          alongY[(component * rows + y) * samples + n] += value;
        }
      }
    }
  }
  return rows === 1 ? [alongX] : [alongX, alongY];
}

/** For the x–z plane and, unless the field is a line, the y–z plane: amplitudes summed over frequency, up to 1. */
export function radiationPatterns(
  plane: ScanPlane,
  material: Material,
  frequenciesMhz: readonly number[],
  anglesDeg: readonly number[],
  progress: (share: number) => void,
): number[][] {
  const { samples, intervalNs, depthM } = plane;
  const patterns = projections(plane).map((traces, axis, all) => {
    const [count, stepM] = axis === 0 ? [plane.columns, plane.stepXM] : [plane.rows, plane.stepYM];
    const pattern = anglesDeg.map(() => 0);
    for (const [index, mhz] of frequenciesMhz.entries()) {
      progress((axis + index / frequenciesMhz.length) / all.length);
      const omega = [omegaOf(mhz), 0] as const;
      const line = Array.from({ length: 2 * count }, (_, trace) =>
        spectrumAt(
          { startNs: 0, intervalNs, data: traces.subarray(trace * samples, (trace + 1) * samples) },
          omega,
        ),
      );
      const [re, im] = [0, 1].map((part) => Float64Array.from(line, (value) => value[part]));
      const wave = waveIn(material, omega);
      const k = verticalWavenumber(wave, 0);
      for (const [i, degrees] of anglesDeg.entries()) {
        const angle = (degrees * Math.PI) / 180;
        const lateral = k[0] * Math.sin(angle);
        const [cos, sin] = [Math.cos(lateral * stepM), Math.sin(lateral * stepM)];
        const sizeOf = (component: number): number => {
          let [sumRe, sumIm] = [0, 0];
          for (let at = (component + 1) * count - 1; at >= component * count; at--) {
            const next = sumRe * cos - sumIm * sin + re[at];
            sumIm = sumRe * sin + sumIm * cos + im[at];
            sumRe = next;
          }
          return Math.hypot(sumRe, sumIm);
        };
        // The component within the upright plane already holds the cosine, as its share of the whole field.
        const size = Math.hypot(sizeOf(axis), Math.cos(angle) * sizeOf(1 - axis));
        const loss = Math.exp(verticalWavenumber(wave, lateral ** 2)[1] * depthM);
        pattern[i] += (Math.hypot(...k) * size) / loss;
      }
    }
    return pattern;
  });
  const largest = Math.max(...patterns.flat());
  return patterns.map((pattern) => pattern.map((value) => value / largest));
}
