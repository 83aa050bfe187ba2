// The leading terms of a section's singular value decomposition. A missing sample counts as zero.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { traceOf } from "../../data/section.ts";
import type { Traces } from "../parallel/blocks.ts";
import { uniformNoise } from "../statistics/random.ts";
import { defineSeriesFilter } from "./series.ts";

const MOST_STEPS = 100;
/** A term has settled when its residual is this share of its eigenvalue. */
const SETTLED = 1e-9;
/** Terms with under this share of the first one's energy are the rounding of 32-bit samples. */
const NEGLIGIBLE = 1e-13;

function dot(values: Float32Array | Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) sum += values[i] * other[i];
  return sum;
}

function addScaled(sum: Float64Array, values: Float32Array | Float64Array, scale: number): void {
  for (let i = 0; i < sum.length; i++) if (!Number.isNaN(values[i])) sum[i] += scale * values[i];
}

/** Makes `vector` a unit vector at right angles to `others`, and returns the length that it had left. */
function orthonormalise(vector: Float64Array, others: readonly Float64Array[]): number {
  // Once is not enough where most of the vector cancels.
  for (const other of [...others, ...others]) addScaled(vector, other, -dot(vector, other));
  const length = Math.sqrt(dot(vector, vector));
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
  return length;
}

export interface Term {
  /** The right singular vector: the trace that this term repeats along the line. */
  readonly shape: Float64Array;
  /** The square of the singular value. */
  readonly energy: number;
}

/** Lanczos iteration on DᵀD. It needs tens of passes over the data where plain power iteration needs hundreds. */
function nextTerm(source: Traces, found: readonly Term[], noise: () => number, tick: () => void): Term {
  const known = found.map(({ shape }) => shape);
  const basis = [new Float64Array(source.samplesPerTrace).map(noise)];
  orthonormalise(basis[0], known);
  const tridiagonal = Matrix.zeros(MOST_STEPS + 1, MOST_STEPS + 1);
  for (let step = 0; ; step++) {
    tick();
    const next = new Float64Array(source.samplesPerTrace);
    for (let index = 0; index < source.traces; index++) {
      const trace = traceOf(source, index);
      addScaled(next, trace, dot(trace, basis[step]));
    }
    tridiagonal.set(step, step, dot(next, basis[step]));
    const rest = orthonormalise(next, [...known, ...basis]);
    tridiagonal.set(step, step + 1, rest).set(step + 1, step, rest);
    const small = new EigenvalueDecomposition(tridiagonal.subMatrix(0, step, 0, step), {
      assumeSymmetric: true,
    });
    const energy = small.realEigenvalues[step];
    const mix = small.eigenvectorMatrix.getColumn(step);
    const spent = basis.length >= Math.min(MOST_STEPS, source.samplesPerTrace - known.length);
    if (spent || rest * Math.abs(mix[step]) <= SETTLED * Math.abs(energy)) {
      const shape = new Float64Array(source.samplesPerTrace);
      for (const [index, vector] of basis.entries()) addScaled(shape, vector, mix[index]);
      return { shape, energy };
    }
    basis.push(next);
  }
}

/** The strongest `count` terms, or as many as the section has. */
export function leadingTerms(source: Traces, count: number, progress: (share: number) => void): Term[] {
  const terms: Term[] = [];
  const noise = uniformNoise(1);
  while (terms.length < Math.min(count, source.traces, source.samplesPerTrace)) {
    const term = nextTerm(source, terms, noise, () => progress(terms.length / count));
    if (term.energy <= NEGLIGIBLE * (terms[0]?.energy ?? 0)) break;
    terms.push(term);
  }
  return terms;
}

/** Each trace's part in the terms, or what is left without it. */
export const projectTerms = defineSeriesFilter<{ terms: readonly Term[]; keep: boolean }>(
  "eigenimages",
  (trace, result, { terms, keep }) => {
    if (keep) result.fill(0);
    else result.set(trace);
    for (const { shape } of terms) addScaled(result, shape, (keep ? 1 : -1) * dot(trace, shape));
  },
);
