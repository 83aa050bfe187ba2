// Gains of analogue filters run forward and backward: no delay, and one half at each cut-off.
import type { Band } from "./fir.ts";
import { runningMedian } from "./runningMedian.ts";

export function butterworthGain({ lowMhz, highMhz }: Band, order: number, mhz: number): number {
  const low = lowMhz > 0 ? 1 + (lowMhz / mhz) ** (2 * order) : 1;
  const high = highMhz > 0 ? 1 + (mhz / highMhz) ** (2 * order) : 1;
  return 1 / (low * high);
}

/** Nothing passes at `centreMhz`, and the two frequencies of gain ½ are `widthMhz` apart. */
export function notchGain(centreMhz: number, widthMhz: number, order: number, mhz: number): number {
  return 1 / (1 + ((widthMhz * mhz) / (mhz ** 2 - centreMhz ** 2)) ** (2 * order));
}

/** Bins on each side that give the spectrum's level around a tone. */
const SURROUNDINGS = 16;
/** Below this share of the strongest power, a peak is too weak to matter. */
const FAINT = 1e-4;

/** The bin of a power spectrum that stands highest above its surroundings, and by what factor. */
export function sharpestPeak(power: Float64Array): { bin: number; factor: number } {
  const level = new Float64Array(power.length);
  runningMedian(power, SURROUNDINGS, level);
  const floor = FAINT * power.reduce((a, b) => Math.max(a, b));
  let best = { bin: power.length >> 1, factor: 0 };
  for (let bin = 1; bin < power.length - 1; bin++) {
    const factor = power[bin] / (level[bin] + floor);
    if (power[bin] >= Math.max(power[bin - 1], power[bin + 1]) && factor > best.factor)
      best = { bin, factor };
  }
  return best;
}
