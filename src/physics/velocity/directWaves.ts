import { halfWidthFor, runningMean } from "../../dsp/filters/running.ts";
import { lobeNear, sampleAt, semblanceAlong } from "../../dsp/picking/lobes.ts";
import { robustFit } from "../../dsp/statistics/robustFit.ts";
import { spreadIndices } from "../../dsp/statistics/statistics.ts";
import type { Gather } from "./semblance.ts";
import { sampleOf } from "./snapHyperbola.ts";

/** A straight arrival: time = interceptNs + offset / velocity. */
export interface DirectWave {
  readonly interceptNs: number;
  readonly velocityMPerNs: number;
  /** Half of a 95 % interval, from the scatter of the picks. */
  readonly uncertaintyMPerNs: number;
  readonly picks: number;
}

/** Lines whose time at `offsetM` lies within `timesNs`. */
export interface Search {
  readonly offsetM: number;
  readonly timesNs: readonly [number, number];
  readonly velocities: readonly [number, number];
}

/** Divides each trace by its local strength, since direct waves fade a hundredfold across a gather. */
export function levelled(gather: Gather): Gather {
  const halfWidth = halfWidthFor((3 * gather.periodNs) / gather.intervalNs);
  const traces = Array.from(gather.positionsM, (_, index) => {
    const trace = gather.traces(index);
    const power = new Float64Array(trace.length);
    runningMean(
      trace.map((value) => value * value),
      halfWidth,
      power,
    );
    // The floor keeps the quiet before the first arrival quiet.
    const floor = 1e-3 * power.reduce((top, each) => Math.max(top, each), 0);
    return trace.map((value, i) => value / Math.sqrt(power[i] + floor) || 0);
  });
  return { ...gather, traces: (index) => traces[index] };
}

/** Between ice and air. */
export const DIVIDE_M_PER_NS = 0.2;

/** The slower wave that leaves together with the air wave. */
export function findGroundWave(gather: Gather, { interceptNs }: DirectWave): DirectWave | null {
  const wave = findDirectWave(gather, {
    offsetM: 0,
    timesNs: [interceptNs - gather.periodNs, interceptNs + gather.periodNs],
    velocities: [0.03, DIVIDE_M_PER_NS],
  });
  // The fit can slide onto a line that was not searched.
  return wave && Math.abs(wave.interceptNs - interceptNs) <= 2 * gather.periodNs ? wave : null;
}

/** The strongest straight arrival among those searched; null if the traces do not agree along it. */
export function findDirectWave(gather: Gather, { offsetM, timesNs, velocities }: Search): DirectWave | null {
  const { positionsM, periodNs, intervalNs } = gather;
  const spanM = positionsM[positionsM.length - 1] - positionsM[0];
  const probed = spreadIndices(positionsM.length, 100);
  let [line, top] = [[0, 0], 0];
  for (
    let slowness = 1 / velocities[1];
    slowness <= 1 / velocities[0];
    slowness += Math.max(0.01, periodNs / 8 / spanM)
  ) {
    for (let timeNs = timesNs[0]; timeNs <= timesNs[1]; timeNs += periodNs / 12) {
      let sum = 0;
      for (const index of probed)
        sum += sampleAt(
          gather.traces(index),
          sampleOf(gather, timeNs + (positionsM[index] - offsetM) * slowness),
        );
      if (Math.abs(sum) > Math.abs(top)) [line, top] = [[timeNs - offsetM * slowness, slowness], sum];
    }
  }
  const timeAt = ([interceptNs, slowness]: readonly number[], xM: number): number =>
    interceptNs + slowness * xM;
  const inside = [...positionsM.keys()].filter((index) => timeAt(line, positionsM[index]) < gather.endNs);
  const picks = inside.flatMap((index) => {
    const lobe = lobeNear(
      gather.traces(index),
      sampleOf(gather, timeAt(line, positionsM[index])),
      Math.max(1, periodNs / intervalNs / 4),
      Math.sign(top),
    );
    return lobe ? [[positionsM[index], gather.startNs + lobe.at * intervalNs]] : [];
  });
  const fit =
    picks.length < 7
      ? null
      : robustFit(
          timeAt,
          line,
          picks.map(([xM]) => xM),
          picks.map(([, timeNs]) => timeNs),
          intervalNs,
        );
  if (!fit) return null;
  const [interceptNs, slowness] = fit.params;
  const alike = semblanceAlong(
    inside.map(gather.traces),
    inside.map((index) => sampleOf(gather, timeAt(fit.params, positionsM[index]))),
    periodNs / intervalNs,
  );
  if (alike < Math.min(0.8, 0.1 + 6 / inside.length) || slowness * spanM < periodNs / 2) return null;
  return {
    interceptNs,
    velocityMPerNs: 1 / slowness,
    uncertaintyMPerNs: (fit.factor95 * fit.errors[1]) / slowness ** 2,
    picks: picks.length,
  };
}
