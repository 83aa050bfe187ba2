/** Cut-offs at which the gain is one half. 0 turns that side off. */
export interface Band {
  readonly lowMhz: number;
  readonly highMhz: number;
}

/** A Hamming-windowed sinc of N taps goes from pass to stop over this many cycles per N samples. */
const HAMMING_TRANSITION = 3.3;

function lowPass(cutMhz: number, intervalNs: number, count: number): Float64Array {
  const half = (count - 1) / 2;
  const taps = new Float64Array(count).map((_, index) => {
    const n = index - half;
    const x = (2 * Math.PI * cutMhz * intervalNs * n) / 1000;
    return n === 0 ? 1 : (Math.sin(x) / x) * (0.54 + 0.46 * Math.cos((Math.PI * n) / half));
  });
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => tap / sum);
}

/** An odd `count` of symmetric taps, so that nothing is delayed. */
export function bandPassTaps({ lowMhz, highMhz }: Band, intervalNs: number, count: number): Float64Array {
  const taps = highMhz > 0 ? lowPass(highMhz, intervalNs, count) : new Float64Array(count);
  if (highMhz === 0) taps[(count - 1) / 2] = 1;
  if (lowMhz === 0) return taps;
  const below = lowPass(lowMhz, intervalNs, count);
  return taps.map((tap, index) => tap - below[index]);
}

/** The fewest taps whose transition is narrow enough to leave the pass band whole. */
export function tapsNeeded({ lowMhz, highMhz }: Band, intervalNs: number): number {
  const narrowestMhz = Math.min(lowMhz || Infinity, highMhz ? highMhz - lowMhz : Infinity);
  const count = Math.ceil((HAMMING_TRANSITION * 1000) / (intervalNs * narrowestMhz) - 1e-9);
  return Math.max(3, count + 1 - (count % 2));
}

/** The gain of an odd number of symmetric taps at one frequency. */
export function firGain(taps: Float64Array, intervalNs: number, frequencyMhz: number): number {
  const half = (taps.length - 1) / 2;
  const radians = (2 * Math.PI * frequencyMhz * intervalNs) / 1000;
  const [stepRe, stepIm] = [Math.cos(radians), Math.sin(radians)];
  let sum = taps[half];
  for (let n = 1, re = stepRe, im = stepIm; n <= half; n++) {
    sum += 2 * taps[half + n] * re;
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
  return sum;
}
