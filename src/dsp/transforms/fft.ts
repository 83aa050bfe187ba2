import FFT from "fft.js";

/** The smallest even length from `length` up that the SIMD transform takes: a product of 2, 3 and 5. */
export function fastLength(length: number): number {
  for (let size = Math.max(2, Math.ceil(length / 2) * 2); ; size += 2) {
    let rest = size;
    for (const radix of [2, 3, 5]) while (rest % radix === 0) rest /= radix;
    if (rest === 1) return size;
  }
}

export function nextPowerOfTwo(length: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(length)));
}

/** Returns a double-precision transform of real signals, zero-padded to `size` (a power of two), to complex pairs. */
export function realSpectrum(size: number): (signal: ArrayLike<number>) => Float64Array {
  const transform = new FFT(size);
  return (signal) => {
    const padded = new Float64Array(size);
    padded.set(signal);
    const spectrum = new Float64Array(2 * size);
    transform.realTransform(spectrum, padded);
    transform.completeSpectrum(spectrum);
    return spectrum;
  };
}
