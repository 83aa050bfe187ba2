import { lobeNear, sampleAt, type TraceSource } from "./lobes.ts";
import { topOfSwing } from "./peakNear.ts";

export type Place = readonly [trace: number, sample: number];

const LEAST_LIKENESS = 0.7;
const LEAST_SIZE = 0.2;
const LONGEST_GAP = 5;

function waveletAt(trace: Float32Array, at: number, periodSamples: number): number[] {
  return Array.from({ length: 13 }, (_, tap) => sampleAt(trace, at + ((tap - 6) * periodSamples) / 8));
}

function likeness(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0) / (Math.hypot(...a) * Math.hypot(...b));
}

/**
 * Follows the swing that `seed` is on through traces `first` to `last`, as far each way as it lasts: until it has
 * faded, or changed its shape, for more than a few traces. Empty if the seed is on no swing.
 */
export function followPhase(
  traces: TraceSource,
  seed: Place,
  [first, last]: readonly [number, number],
  periodSamples: number,
): Place[] {
  const [start, near] = seed;
  const root = topOfSwing(traces(start), near);
  if (!root) return [];
  const { sign } = root;
  const walk = (step: number): Place[] => {
    const places: Place[] = [];
    let wavelet = waveletAt(traces(start), root.at, periodSamples);
    let [found, at, slope] = [start, root.at, 0];
    for (let trace = start + step; trace >= first && trace <= last; trace += step) {
      const gap = Math.abs(trace - found);
      if (gap > LONGEST_GAP) break;
      const lobe = lobeNear(traces(trace), at + slope * gap, Math.max(1, periodSamples / 4), sign);
      if (!lobe || lobe.size < LEAST_SIZE * root.size) continue;
      const here = waveletAt(traces(trace), lobe.at, periodSamples);
      if (likeness(wavelet, here) < LEAST_LIKENESS) continue;
      wavelet = wavelet.map((value, i) => 0.8 * value + 0.2 * here[i]);
      [found, at, slope] = [trace, lobe.at, 0.8 * slope + (0.2 * (lobe.at - at)) / gap];
      places.push([trace, at]);
    }
    return places;
  };
  return [...walk(-1).reverse(), [start, root.at], ...walk(1)];
}
