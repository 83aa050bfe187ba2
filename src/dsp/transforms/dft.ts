// Double-precision transforms of any length, as interleaved complex pairs.
import FFT from "fft.js";
import { nextPowerOfTwo } from "./fft.ts";

type Transform = (input: Float64Array) => Float64Array;

const KEPT_PLANS = 8;
const plans = new Map<number, Transform>();

function byPowerOfTwo(size: number): Transform {
  const fft = new FFT(size);
  return (input) => {
    const output = new Float64Array(2 * size);
    fft.transform(output, input);
    return output;
  };
}

/** Multiplies the first pairs of `values` by those of `by`, in place. */
export function multiply(values: Float64Array, by: Float64Array): Float64Array {
  for (let i = 0; i < by.length; i += 2) {
    const re = values[i] * by[i] - values[i + 1] * by[i + 1];
    values[i + 1] = values[i] * by[i + 1] + values[i + 1] * by[i];
    values[i] = re;
  }
  return values;
}

/** Bluestein: the transform is a convolution with a chirp, which a longer power of two can do. */
function byChirp(size: number): Transform {
  const padded = nextPowerOfTwo(2 * size - 1);
  const [chirp, kernel] = [new Float64Array(2 * size), new Float64Array(2 * padded)];
  for (let n = 0; n < size; n++) {
    const angle = (Math.PI * ((n * n) % (2 * size))) / size;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * n);
    for (const at of [n, (padded - n) % padded]) kernel.set([Math.cos(angle), Math.sin(angle)], 2 * at);
  }
  const response = dft(kernel);
  return (input) => {
    const work = new Float64Array(2 * padded);
    work.set(input);
    const convolved = inverseDft(multiply(dft(multiply(work, chirp)), response));
    return multiply(convolved.slice(0, 2 * size), chirp);
  };
}

export function dft(pairs: Float64Array): Float64Array {
  const size = pairs.length / 2;
  if (size === 1) return pairs.slice();
  let plan = plans.get(size);
  if (!plan) {
    plan = size === nextPowerOfTwo(size) ? byPowerOfTwo(size) : byChirp(size);
    if (plans.size >= KEPT_PLANS) plans.clear();
    plans.set(size, plan);
  }
  return plan(pairs);
}

export function inverseDft(pairs: Float64Array): Float64Array {
  const size = pairs.length / 2;
  const flipped = pairs.slice();
  for (let i = 1; i < flipped.length; i += 2) flipped[i] = -flipped[i];
  const result = dft(flipped);
  for (let i = 0; i < result.length; i += 2) {
    result[i] /= size;
    result[i + 1] /= -size;
  }
  return result;
}

/** Bins 0 to size/2 of real samples, padded with zeros to `size`. It is a plain sum, without the sample interval. */
export function halfSpectrum(values: ArrayLike<number>, size: number = values.length): Float64Array {
  const pairs = new Float64Array(2 * size);
  for (let i = 0; i < values.length; i++) pairs[2 * i] = values[i];
  return dft(pairs).slice(0, 2 * ((size >> 1) + 1));
}

/** The `size` real samples that have these bins. Bins that are left off count as zero. */
export function fromHalfSpectrum(bins: Float64Array, size: number): Float64Array {
  const pairs = new Float64Array(2 * size);
  for (let bin = 0; 2 * bin < bins.length; bin++) {
    // A bin stands for its mirror image too, except the first and the last, which are their own.
    const weight = bin === 0 || 2 * bin === size ? 1 : 2;
    pairs[2 * bin] = weight * bins[2 * bin];
    pairs[2 * bin + 1] = weight * bins[2 * bin + 1];
  }
  const samples = inverseDft(pairs);
  const result = new Float64Array(size);
  for (let i = 0; i < size; i++) result[i] = samples[2 * i];
  return result;
}

/** The squared modulus of each pair. */
export function powerOf(pairs: Float64Array): Float64Array {
  const power = new Float64Array(pairs.length / 2);
  for (let i = 0; i < power.length; i++) power[i] = pairs[2 * i] ** 2 + pairs[2 * i + 1] ** 2;
  return power;
}
