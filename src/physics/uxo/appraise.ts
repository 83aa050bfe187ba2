import { formatNumber } from "../../data/units.ts";
import type { DipoleFit, Triple } from "../../data/uxo.ts";
import { dot } from "../../dsp/signals/signal.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { estimatesOf, UNKNOWNS } from "./intervals.ts";
import { LEAST_NOISE_SHARE, roughness } from "./noise.ts";
import { difference, weighted } from "./problem.ts";
import { applyRows, TERMS } from "./response.ts";
import type { Found, Search } from "./search.ts";
import { shapeOf } from "./tensor.ts";

/** In noise variances. Nine unknowns and a search take about 15 out of pure noise. */
const LEAST_EXPLAINED = 50;
const ON_BOUND_M = 1e-4;

/** Whether the shape is the same at every corner of the intervals. */
function shapeHolds(values: Triple, margins: Triple): boolean {
  return Array.from({ length: 8 }, (_, corner) =>
    shapeOf(values.map((value, i) => value + ((corner >> i) & 1 ? 1 : -1) * margins[i])),
  ).every((shape) => shape === shapeOf(values));
}

/** What a solution says, and how far it can be trusted. Its place still counts from the window's centre. */
export function appraise(
  { problem, noise: known }: Search,
  found: Found,
): Omit<DipoleFit, "predicted" | "noiseFrom"> {
  const scaled = weighted(problem, found.weights);
  const { data } = scaled;
  const rows = new Float64Array(TERMS * data.length);
  scaled.fill(found.place, rows);
  const residual = difference(data, applyRows(rows, found.tensor));
  const [cost, total, freedom] = [dot(residual, residual), dot(data, data), data.length - UNKNOWNS];
  const deviation = Math.sqrt(cost / freedom);
  const rough = known === null ? roughness(problem, residual) : null;
  const noise = known ?? (rough === null ? null : Math.max(rough, LEAST_NOISE_SHARE * rms(problem.data)));
  const misfit = noise === null ? null : deviation / noise;
  // Three standard deviations of χ², and twice that if the noise level is itself estimated from these few values.
  const limit = Math.sqrt(1 + (known === null ? 6 : 3) * Math.sqrt(2 / freedom));
  const reachedNoise = misfit === null ? null : misfit <= limit;
  const detected = total - cost > LEAST_EXPLAINED * deviation ** 2;

  const { estimates, margins } = estimatesOf(scaled, found, deviation);
  const shape = detected && reachedNoise !== false ? shapeOf(estimates.polarizabilities) : "unknown";
  const onBound = found.place.some(
    (at, axis) => Math.min(at - problem.lowest[axis], problem.highest[axis] - at) < ON_BOUND_M,
  );
  const doubts = {
    [`the fit does not reach the noise level (misfit ${formatNumber(misfit ?? 0, 3)} times the noise)`]:
      reachedNoise === false,
    "no target stands out of the residual": !detected,
    "the noise level is not known, and the stations are too far apart to estimate it": reachedNoise === null,
    "the place is on the edge of the search": detected && onBound,
    "the window holds a single line": problem.line.every((line) => line === problem.line[0]),
    "a polarizability is negative": detected && shapeOf(estimates.polarizabilities) === "unknown",
    "the intervals allow another shape":
      shape !== "unknown" && !shapeHolds(estimates.polarizabilities, margins.polarizabilities),
  };
  const noiseShareSquared = ((noise ?? NaN) ** 2 * data.length) / total;
  const legacy = found.lastSlope?.map((slope) => slope * noiseShareSquared);
  return {
    ...estimates,
    tensor: found.tensor,
    margins,
    shape,
    doubts: Object.keys(doubts).filter((doubt) => doubts[doubt]),
    detected,
    noise,
    misfit,
    relativeMisfit: Math.sqrt(cost / total),
    reachedNoise,
    convergence: found.convergence,
    legacyMarginsM: legacy && noise !== null ? [legacy[0], legacy[1], legacy[2]] : null,
  };
}
