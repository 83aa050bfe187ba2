import { formatNumber } from "../../data/units.ts";
import { lobeNear, sampleAt, semblanceAlong, type TraceSource } from "../../dsp/picking/lobes.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { fitLine } from "../../dsp/statistics/robustFit.ts";
import { median, spreadIndices } from "../../dsp/statistics/statistics.ts";
import {
  echoTimeNs,
  fitHyperbola,
  type Geometry,
  type Hyperbola,
  type HyperbolaFit,
  offsetForDelayM,
  throughApex,
} from "./hyperbola.ts";

/** Traces ready for fitting, on a time axis that starts from the pulse. */
export interface Echoes {
  readonly traces: TraceSource;
  /** They never fall. */
  readonly positionsM: Float64Array;
  readonly startNs: number;
  readonly intervalNs: number;
  readonly periodNs: number;
}

export interface Line extends Echoes, Geometry {
  /** `traces` have the median trace taken out, and these do not. */
  readonly whole: TraceSource;
  readonly spacingM: number;
  /** How far to each side a hyperbola is fitted; null for about its depth. */
  readonly apertureM: number | null;
}

export interface Snapped extends HyperbolaFit {
  /** The picks that it was fitted to. */
  readonly positionsM: number[];
  readonly timesNs: number[];
  /** The semblance of its poorer flank. */
  readonly coherence: number;
  /** The median height of the swing that it follows, with its sign. */
  readonly amplitude: number;
}

/** From water to air. */
export const VELOCITY_RANGE = [0.03, 0.33] as const;
export const CLEAR_COHERENCE = 0.6;
const LEAST_PICKS = 7;

export const sampleOf = (line: Echoes, timeNs: number): number => (timeNs - line.startNs) / line.intervalNs;

/** How far along the line an apex is sought: five traces, or half a wavelength in typical ground. */
export const reachM = (line: Line): number => Math.max(5 * line.spacingM, 0.05 * line.periodNs);

export function halfApertureM(line: Line, hyperbola: Hyperbola): number {
  const shallow = offsetForDelayM(hyperbola, line, 0.6 * line.periodNs);
  return line.apertureM ?? Math.max(hyperbola.centreM, shallow, 4.5 * line.spacingM);
}

function tracesUnder(line: Line, hyperbola: Hyperbola, most: number): number[] {
  const [{ positionsM }, half] = [line, halfApertureM(line, hyperbola)];
  const first = segmentAt(positionsM, hyperbola.xM - half);
  const count = segmentAt(positionsM, hyperbola.xM + half) + 2 - first;
  return spreadIndices(count, most).map((index) => first + index);
}

/** The curve near a place along which the traces add up best, and the sign of that sum. */
function bestStack(
  line: Line,
  xM: number,
  apexNs: number,
  [slowest, fastest]: readonly [number, number],
  onlySign = 0,
): { hyperbola: Hyperbola; sign: number } | null {
  let [best, top]: [ReturnType<typeof bestStack>, number] = [null, 0];
  for (let velocity = slowest; velocity <= fastest; velocity *= 1.02) {
    for (let across = -5; across <= 5; across++) {
      const atM = xM + (across * reachM(line)) / 5;
      const latest = throughApex(atM, apexNs + line.periodNs / 2, velocity, line);
      const under = latest ? tracesUnder(line, latest, 41) : [];
      for (let down = -5; down <= 5; down++) {
        const hyperbola = throughApex(atM, apexNs + (down * line.periodNs) / 10, velocity, line);
        if (!hyperbola) continue;
        let sum = 0;
        for (const index of under)
          sum += sampleAt(
            line.traces(index),
            sampleOf(line, echoTimeNs(hyperbola, line, line.positionsM[index])),
          );
        // The swing that was pointed at wins over a neighbour that is only somewhat stronger.
        const score = (Math.abs(sum) / under.length) * (1 - 0.5 * (down / 5) ** 2);
        if (score > top && sum * onlySign >= 0) [best, top] = [{ hyperbola, sign: Math.sign(sum) }, score];
      }
    }
  }
  return best;
}

/** Picks the swing along a curve, and fits a new curve to those picks. */
function refit(line: Line, near: Hyperbola, sign: number): Snapped | null {
  const period = line.periodNs / line.intervalNs;
  const curve = (hyperbola: Hyperbola, index: number): number =>
    sampleOf(line, echoTimeNs(hyperbola, line, line.positionsM[index]));
  const lobes = tracesUnder(line, near, 401).flatMap((index) => {
    const lobe = lobeNear(line.traces(index), curve(near, index), Math.max(1, period / 4), sign);
    return lobe ? [{ ...lobe, index, xM: line.positionsM[index] }] : [];
  });
  const central = lobes.toSorted((a, b) => Math.abs(a.xM - near.xM) - Math.abs(b.xM - near.xM)).slice(0, 5);
  const apexSize = median(central.map(({ size }) => size));
  const picks = lobes.filter(({ size }) => size >= 0.2 * apexSize);
  const positionsM = picks.map(({ xM }) => xM);
  const timesNs = picks.map(({ at }) => line.startNs + at * line.intervalNs);
  const fit =
    picks.length < LEAST_PICKS ? null : fitHyperbola(near, line, positionsM, timesNs, line.intervalNs);
  if (!fit || !(fit.velocityMPerNs > 0 && fit.centreM > line.radiusM)) return null;
  // Every trace between the end picks counts, or noise would pass on the strength of the traces that happen to agree.
  const spanned = tracesUnder(line, near, 401).filter(
    (index) => index >= picks[0].index && index <= picks[picks.length - 1].index,
  );
  const flanks = [-1, 1].map((side) => {
    const flank = spanned.filter((index) => side * (line.positionsM[index] - fit.xM) > 0);
    const alike = semblanceAlong(
      flank.map(line.traces),
      flank.map((index) => curve(fit, index)),
      period,
    );
    return flank.length > 1 ? (alike * flank.length - 1) / (flank.length - 1) : 0;
  });
  const amplitude = sign * median(picks.map(({ size }) => size));
  return { ...fit, positionsM, timesNs, coherence: Math.min(...flanks), amplitude };
}

/** Why a fit is not to be believed; null if it is. */
function doubtAbout(line: Line, fit: Snapped): string | null {
  const kept = fit.positionsM.flatMap((_, i) => (fit.weights[i] > 0 ? [i] : []));
  const flanks = [-1, 1].map((side) => kept.filter((i) => side * (fit.positionsM[i] - fit.xM) > 0));
  if (kept.length < LEAST_PICKS || flanks.some(({ length }) => length < 3))
    return "the echo does not have two flanks";
  // Few traces agree by chance more easily than many.
  if (fit.coherence < Math.min(0.8, 0.25 + 5 / kept.length)) return "the traces do not agree along any curve";
  const apexNs = echoTimeNs(fit, line, fit.xM);
  const drops = flanks.map(
    (flank) => Math.max(...flank.map((i) => echoTimeNs(fit, line, fit.positionsM[i]))) - apexNs,
  );
  if (Math.min(...drops) < line.periodNs / 8 || Math.max(...drops) < line.periodNs / 4)
    return "the echo is too flat, or has only one flank";
  if (fit.velocityMPerNs < VELOCITY_RANGE[0] || fit.velocityMPerNs > VELOCITY_RANGE[1])
    return `its shape would take ${formatNumber(fit.velocityMPerNs, 2)} m/ns`;
  const squares = kept.reduce((sum, i) => sum + fit.residuals[i] ** 2, 0);
  if (Math.sqrt(squares / kept.length) > line.periodNs / 10)
    return "the echo strays too far from any hyperbola";
  const straight = flanks.map(
    (flank) =>
      fitLine(
        flank.map((i) => fit.positionsM[i]),
        flank.map((i) => fit.timesNs[i]),
      ).squares,
  );
  return straight[0] + straight[1] < 0.7 * squares ? "two straight echoes meet here" : null;
}

function snapOnce(
  line: Line,
  xM: number,
  apexNs: number,
  velocities: readonly [number, number],
): Snapped | string {
  const start = bestStack(line, xM, apexNs, velocities);
  if (!start) return "there is no echo from under the surface";
  let fit = refit(line, start.hyperbola, start.sign);
  fit &&= refit(line, fit, start.sign);
  if (!fit) return `no curved echo can be followed over ${LEAST_PICKS} traces`;
  const strayed =
    Math.abs(fit.xM - xM) > 2 * reachM(line) ||
    Math.abs(echoTimeNs(fit, line, fit.xM) - apexNs) > line.periodNs;
  return doubtAbout(line, fit) ?? (strayed ? "this is a flank, and not an apex" : fit);
}

/** The hyperbola whose apex is near a place, or the reason that there is none. */
export function snapHyperbola(
  line: Line,
  xM: number,
  apexNs: number,
  velocities: readonly [number, number] = VELOCITY_RANGE,
): Snapped | string {
  const fit = snapOnce(line, xM, apexNs, velocities);
  // On a line under about three times the target's depth, the median trace is much of the hyperbola itself.
  if (line.positionsM[line.positionsM.length - 1] - line.positionsM[0] > 0.15 * apexNs) return fit;
  const other = snapOnce({ ...line, traces: line.whole }, xM, apexNs, velocities);
  return typeof other !== "string" && (typeof fit === "string" || other.coherence > fit.coherence)
    ? other
    : fit;
}

/** The swings of the other sign just before and after a fit. It has shown that there is a hyperbola, so they need not. */
export function swingsBeside(line: Line, fit: Snapped, velocities: readonly [number, number]): Snapped[] {
  const [apexNs, sign] = [echoTimeNs(fit, line, fit.xM), -Math.sign(fit.amplitude)];
  return [-0.5, 0.5].flatMap((periods) => {
    const start = bestStack(line, fit.xM, apexNs + periods * line.periodNs, velocities, sign);
    let other = start && refit(line, start.hyperbola, sign);
    other &&= refit(line, other, sign);
    return other && Math.abs(other.xM - fit.xM) < reachM(line) / 2 ? other : [];
  });
}
