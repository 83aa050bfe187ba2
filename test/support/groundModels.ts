import { runNode } from "../../src/graph/execute.ts";
import { groundModel } from "../../src/nodes/modelling/groundModel.ts";
import { traceOf } from "./sections.ts";

export const layer = (depthM, medium) => ({
  shape: "layer",
  depthM,
  medium: typeof medium === "number" ? { permittivity: medium } : medium,
});
export const pipe = (xM, depthM, radiusM, medium) => ({ shape: "pipe", xM, depthM, radiusM, medium });
export const box = (left, right, top, bottom, medium) => ({
  shape: "polygon",
  points: [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ],
  medium,
});

export async function modelOf(shapes, frame = {}) {
  return (await runNode(groundModel, {}, { widthM: 1, depthM: 0.7, air: false, shapes, ...frame })).outputs
    .model;
}

export const STEP_NS = 0.01;
/** The delay of a 500 MHz Ricker source that starts at time 0. */
export const LEAD_NS = 2 * Math.SQRT2;

/** One trace from an engine, at 500 MHz, with the antennas either side of `atM`. */
export async function shoot(engine, model, { atM = model.widthM / 2, ...params } = {}) {
  const settings = {
    startM: atM,
    endM: atM,
    separationM: 0,
    windowNs: 8,
    sampleIntervalNs: STEP_NS,
    ...params,
  };
  return traceOf((await runNode(engine, { model }, settings)).outputs.section, 0);
}

/** The largest sample times `sign` between two times, and when it comes. */
export function extreme(trace, sign = 1, fromNs = 0, toNs = Infinity, stepNs = STEP_NS) {
  let best = Math.max(1, Math.round(fromNs / stepNs));
  for (let i = best; i < Math.min(trace.length - 1, toNs / stepNs); i++)
    if (sign * trace[i] > sign * trace[best]) best = i;
  const [before, value, after] = [trace[best - 1], trace[best], trace[best + 1]];
  return { value, ns: (best + (0.5 * (before - after)) / (before - 2 * value + after)) * stepNs };
}

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const misfit = (a, b) =>
  Math.sqrt(b.reduce((sum, value, i) => sum + (a[i] - value) ** 2, 0) / dot(b, b));
