import { all } from "./elementary";
import { fft } from "./fft";
import { add, gather, mul, POINT, scatter, storePoint, sub, zeroNaN } from "./lanes";

/**
 * Filters eight traces of n samples by √ω·e^(−iπ/4), ω in radians per sample, and samples them `up` times as finely.
 * Only the first `bins` frequencies are kept. The result goes to `to`, with the given steps between traces and samples.
 */
export function halfDerivative(
  traces: usize,
  n: usize,
  size: usize,
  bins: usize,
  up: usize,
  to: usize,
  traceBytes: usize,
  sampleBytes: usize,
  twiddles: usize,
  fineTwiddles: usize,
  work: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    const at = traces + i * 4;
    storePoint(work + i * POINT, zeroNaN(gather(at, n * 4)), zeroNaN(gather(at + n * 16, n * 4)));
  }
  memory.fill(work + n * POINT, 0, (size - n) * POINT);
  const spectrum = fft(work, work + size * POINT, size, twiddles);

  const fineSize = size * up;
  const fine = work + 2 * size * POINT;
  memory.fill(fine, 0, fineSize * POINT);
  for (let bin: usize = 1; bin < bins; bin++) {
    const scale = all(Mathf.sqrt((Mathf.PI * (bin as f32)) / (size as f32)) / (size as f32));
    const pr = mul(scale, v128.load(spectrum + bin * POINT));
    const pi = mul(scale, v128.load(spectrum + bin * POINT, 16));
    const mr = mul(scale, v128.load(spectrum + (size - bin) * POINT));
    const mi = mul(scale, v128.load(spectrum + (size - bin) * POINT, 16));
    storePoint(fine + bin * POINT, sub(pi, pr), add(pr, pi));
    storePoint(fine + (fineSize - bin) * POINT, add(mr, mi), sub(mr, mi));
  }
  const result = fft(fine, fine + fineSize * POINT, fineSize, fineTwiddles);
  for (let i: usize = 0; i < n * up; i++) {
    scatter(to + i * sampleBytes, traceBytes, v128.load(result + i * POINT, 16));
    scatter(to + i * sampleBytes + 4 * traceBytes, traceBytes, v128.load(result + i * POINT));
  }
}
