// The manual's inversion: eight parameters (x, y, z, azimuth, inclination and three polarizabilities), and no roll.
import { dot } from "../../dsp/signals/signal.ts";
import { clamped, difference, normalSolver, type Solution, STEP, type Weighted } from "./problem.ts";
import { applyRows, TERMS } from "./response.ts";
import { axisTensor, bodyAxes, DEGREE, tensorOf } from "./tensor.ts";

/** Azimuth, inclination, and the first polarizability over the other two. */
const STARTS = [
  [0, 0, 2],
  [90, 0, 2],
  [45, 45, 2],
  [135, 45, 0.5],
  [0, 80, 0.5],
];
const MOST_ITERATIONS = 100;
const MOST_HALVINGS = 10;
const LONGEST_MOVE_M = 0.3;
/** It covers the angles that a ball leaves undefined. */
const DAMPING = 1e-9;

interface Iterate {
  readonly parameters: readonly number[];
  readonly model: Float64Array;
  readonly cost: number;
}

const tensorAt = (p: readonly number[]): number[] => tensorOf(bodyAxes(p[3], p[4]), p.slice(5));

/** It stops as soon as the misfit is within `noise`. Without one it tries all five starts, and keeps the best. */
export function searchByGaussNewton(problem: Weighted, noise: number | null): Solution | null {
  const { data, fill } = problem;
  const rows = new Float64Array(TERMS * data.length);
  const total = dot(data, data);
  const enough = data.length * (noise ?? 0) ** 2;
  const attempt = (parameters: readonly number[]): Iterate => {
    fill(parameters, rows);
    const model = applyRows(rows, tensorAt(parameters));
    const residual = difference(data, model);
    return { parameters, model, cost: dot(residual, residual) };
  };

  const improve = ({ parameters, model, cost }: Iterate): Iterate | null => {
    const slopes = [0, 1, 2, 3, 4].map((i) =>
      difference(attempt(parameters.with(i, parameters[i] + STEP)).model, model, 1 / STEP),
    );
    // The last attempt changed only an angle, so `rows` is that of the present place.
    slopes.push(...bodyAxes(parameters[3], parameters[4]).map((axis) => applyRows(rows, axisTensor(axis))));
    const residual = difference(data, model);
    const step = normalSolver(slopes, DAMPING)?.(slopes.map((slope) => dot(slope, residual)));
    if (!step) return null;
    let share = Math.min(1, LONGEST_MOVE_M / Math.hypot(...step.slice(0, 3)));
    for (let halving = 0; halving <= MOST_HALVINGS; halving++, share /= 2) {
      const moved = parameters.map((value, i) => value + share * step[i]);
      const next = attempt(clamped(problem, moved));
      if (next.cost < cost) return next;
    }
    return null;
  };

  const convergence: number[][] = [];
  let best: { now: Iterate; before: Iterate } | undefined;
  for (const [azimuthDeg, inclinationDeg, ratio] of STARTS) {
    const pose = [
      ...(best?.now.parameters.slice(0, 3) ?? [0, 0, -1]),
      azimuthDeg * DEGREE,
      inclinationDeg * DEGREE,
    ];
    const { model } = attempt([...pose, ratio, 1, 1]);
    const scale = Math.sqrt(total / dot(model, model));
    let now = attempt([...pose, scale * ratio, scale, scale]);
    if (!Number.isFinite(now.cost)) continue;
    let before = now;
    const history = [Math.sqrt(now.cost / total)];
    while (history.length <= MOST_ITERATIONS && now.cost > enough) {
      const next = improve(now);
      if (!next) break;
      [before, now] = [now, next];
      history.push(Math.sqrt(now.cost / total));
      if (before.cost - now.cost < 1e-6 * before.cost) break;
    }
    convergence.push(history);
    if (!best || now.cost < best.now.cost) best = { now, before };
    if (best.now.cost <= enough) break;
  }
  if (!best) return null;
  const { now, before } = best;
  const place = now.parameters.slice(0, 3);
  const change = (before.cost - now.cost) / total;
  const lastSlope =
    change > 0 ? place.map((at, i) => Math.abs(at - before.parameters[i]) / change) : undefined;
  return { place, tensor: tensorAt(now.parameters), convergence, lastSlope };
}
