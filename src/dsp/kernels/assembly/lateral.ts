// Transforms along the line. A row of samples is `width` floats, a multiple of 8. A row of the spectrum, for one
// wavenumber from 0 to size/2, is one point for every four samples. Eight real columns share each complex transform.
import { fft } from "./fft";
import { add, mul, POINT, storePoint, sub, zeroNaN } from "./lanes";

export function forwardAcross(
  samples: usize,
  traces: usize,
  width: usize,
  spectrum: usize,
  size: usize,
  twiddles: usize,
  work: usize,
): void {
  const half = f32x4.splat(0.5);
  for (let column: usize = 0; column < width; column += 8) {
    for (let trace: usize = 0; trace < traces; trace++) {
      const at = samples + (trace * width + column) * 4;
      storePoint(work + trace * POINT, zeroNaN(v128.load(at)), zeroNaN(v128.load(at, 16)));
    }
    memory.fill(work + traces * POINT, 0, (size - traces) * POINT);
    const both = fft(work, work + size * POINT, size, twiddles);
    for (let k: usize = 0; k <= size / 2; k++) {
      const plus = both + k * POINT;
      const minus = both + (k === 0 ? 0 : size - k) * POINT;
      const pr = mul(half, v128.load(plus));
      const pi = mul(half, v128.load(plus, 16));
      const mr = mul(half, v128.load(minus));
      const mi = mul(half, v128.load(minus, 16));
      const to = spectrum + (k * width + column) * 8;
      storePoint(to, add(pr, mr), sub(pi, mi));
      storePoint(to + POINT, add(pi, mi), sub(mr, pr));
    }
  }
}

export function inverseAcross(
  samples: usize,
  traces: usize,
  width: usize,
  spectrum: usize,
  size: usize,
  twiddles: usize,
  work: usize,
): void {
  const scale = f32x4.splat(1 / (size as f32));
  for (let column: usize = 0; column < width; column += 8) {
    for (let k: usize = 0; k <= size / 2; k++) {
      const at = spectrum + (k * width + column) * 8;
      // The first and last wavenumbers are their own mirror images, so they are real.
      const isReal = k === 0 || k + k === size;
      const complex = i32x4.splat(isReal ? 0 : -1);
      const ar = v128.load(at);
      const ai = v128.and(v128.load(at, 16), complex);
      const br = v128.load(at, 32);
      const bi = v128.and(v128.load(at, 48), complex);
      storePoint(work + k * POINT, add(ai, br), sub(ar, bi));
      if (k > 0) storePoint(work + (size - k) * POINT, sub(br, ai), add(ar, bi));
    }
    const both = fft(work, work + size * POINT, size, twiddles);
    for (let trace: usize = 0; trace < traces; trace++) {
      const at = both + trace * POINT;
      storePoint(
        samples + (trace * width + column) * 4,
        mul(scale, v128.load(at, 16)),
        mul(scale, v128.load(at)),
      );
    }
  }
}
