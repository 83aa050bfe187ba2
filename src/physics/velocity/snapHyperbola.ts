import { formatNumber } from "../../data/units.ts";
import { lobeNear, sampleAt, semblanceAlong, type TraceSource } from "../../dsp/picking/lobes.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { median, spreadIndices } from "../../dsp/statistics/statistics.ts";
import { apexNsOf, flawOf, isClear, LEAST_PICKS } from "./fitShape.ts";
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
  /** How far to each side a hyperbola is fitted; null for as far as it is clear, up to about its depth. */
  readonly apertureM: number | null;
}

export interface Snapped extends HyperbolaFit {
  /** The picks that it was fitted to. */
  readonly positionsM: number[];
  readonly timesNs: number[];
  /** How far to each side they were sought. */
  readonly halfWidthM: number;
  /** The semblance of its poorer flank. */
  readonly coherence: number;
  /** The median height of the swing that it follows, with its sign. */
  readonly amplitude: number;
  /** The same within a period of the apex, and without the sign: it does not depend on how far the flanks go. */
  readonly height: number;
}

/** From water to air. */
export const VELOCITY_RANGE = [0.03, 0.33] as const;
const HOPELESS_COHERENCE = 0.25;
/** How far down its flanks a hyperbola is fitted, in periods: each is tried from the fit of the one before. */
const DROPS = [1, 1.75, 3, Infinity];

export const sampleOf = (line: Echoes, timeNs: number): number => (timeNs - line.startNs) / line.intervalNs;

/** How far along the line an apex is sought: five traces, or half a wavelength in typical ground. */
export const reachM = (line: Line): number => Math.max(5 * line.spacingM, 0.05 * line.periodNs);

/** About the target's depth, or less if the echo has fallen by `periods` before that. */
export function halfApertureM(line: Line, hyperbola: Hyperbola, periods = Infinity): number {
  const fallenM = (by: number): number => offsetForDelayM(hyperbola, line, by * line.periodNs);
  const wideM = Math.min(hyperbola.centreM, fallenM(periods));
  return line.apertureM ?? Math.max(wideM, fallenM(0.6), 4.5 * line.spacingM);
}

function tracesUnder(line: Line, hyperbola: Hyperbola, periods: number, most: number): number[] {
  const [{ positionsM }, half] = [line, halfApertureM(line, hyperbola, periods)];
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
  periods: number,
  onlySign = 0,
): { hyperbola: Hyperbola; sign: number } | null {
  let [best, top]: [ReturnType<typeof bestStack>, number] = [null, 0];
  // Long flanks miss their echo by a smaller error in velocity.
  const step = periods === Infinity ? 1.02 : 1.05;
  for (let velocity = slowest; velocity <= fastest; velocity *= step) {
    for (let across = -5; across <= 5; across++) {
      const atM = xM + (across * reachM(line)) / 5;
      const latest = throughApex(atM, apexNs + line.periodNs / 2, velocity, line);
      const under = latest ? tracesUnder(line, latest, periods, 41) : [];
      const traces = under.map(line.traces);
      for (let down = -5; down <= 5; down++) {
        const hyperbola = throughApex(atM, apexNs + (down * line.periodNs) / 10, velocity, line);
        if (!hyperbola) continue;
        let sum = 0;
        for (let i = 0; i < under.length; i++)
          sum += sampleAt(traces[i], sampleOf(line, echoTimeNs(hyperbola, line, line.positionsM[under[i]])));
        // The swing that was pointed at wins over a neighbour that is only somewhat stronger.
        const score = (Math.abs(sum) / under.length) * (1 - 0.5 * (down / 5) ** 2);
        if (score > top && sum * onlySign >= 0) [best, top] = [{ hyperbola, sign: Math.sign(sum) }, score];
      }
    }
  }
  return best;
}

/** Picks the swing along a curve, and fits a new curve to those picks. */
function fitPicks(line: Line, near: Hyperbola, sign: number, periods: number, most: number): Snapped | null {
  const under = tracesUnder(line, near, periods, most);
  const period = line.periodNs / line.intervalNs;
  const curve = (hyperbola: Hyperbola, index: number): number =>
    sampleOf(line, echoTimeNs(hyperbola, line, line.positionsM[index]));
  const lobes = under.flatMap((index) => {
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
  const spanned = under.filter((index) => index >= picks[0].index && index <= picks[picks.length - 1].index);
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
  const crownM = offsetForDelayM(fit, line, line.periodNs);
  const height =
    median(picks.filter(({ xM }) => Math.abs(xM - fit.xM) <= crownM).map(({ size }) => size)) || apexSize;
  const halfWidthM = halfApertureM(line, near, periods);
  return { ...fit, positionsM, timesNs, halfWidthM, coherence: Math.min(...flanks), amplitude, height };
}

/** Twice, since the first picks lean towards the curve that they were sought along. Fewer traces do for those. */
function refit(line: Line, near: Hyperbola, sign: number, periods: number): Snapped | null {
  const rough = fitPicks(line, near, sign, periods, periods === Infinity ? 201 : 41);
  if (!rough || rough.coherence < HOPELESS_COHERENCE) return rough;
  return fitPicks(line, rough, sign, periods, periods === Infinity ? 401 : 101);
}

function refusalOf(line: Line, fit: Snapped): string | null {
  const { velocityMPerNs } = fit;
  const possible = velocityMPerNs >= VELOCITY_RANGE[0] && velocityMPerNs <= VELOCITY_RANGE[1];
  return (
    flawOf(line, fit) ?? (possible ? null : `its shape would take ${formatNumber(velocityMPerNs, 2)} m/ns`)
  );
}

const isSound = (line: Line, fit: Snapped): boolean => refusalOf(line, fit) === null && isClear(line, fit);

/**
 * Fits of one swing, each over a wider span. A neighbour's flank, or the antennas' narrow
 * beam, often ends it well short of the target's depth.
 */
function widenings(line: Line, start: Hyperbola, sign: number): Snapped[] {
  const tried: Snapped[] = [];
  let near = start;
  for (const periods of line.apertureM === null ? DROPS : [Infinity]) {
    const whole = halfApertureM(line, near, periods) > 0.85 * halfApertureM(line, near);
    let fit = refit(line, near, sign, whole ? Infinity : periods);
    // A crown that a neighbour distorts can lead the flanks astray.
    if (whole && near !== start && !(fit && isSound(line, fit)))
      fit = refit(line, start, sign, Infinity) ?? fit;
    if (!fit) break;
    tried.push(fit);
    if (whole || fit.coherence < HOPELESS_COHERENCE) break;
    if (refusalOf(line, fit) === null) near = fit;
  }
  return tried;
}

/** The widest fit that is clear. */
function follow(line: Line, start: Hyperbola, sign: number): Snapped | string {
  const tried = widenings(line, start, sign);
  if (tried.length === 0) return `no curved echo can be followed over ${LEAST_PICKS} traces`;
  // What is flat or straight over a wide span may still look curved over a narrow one, so that must be clear.
  const fit = tried.findLast((each) => isSound(line, each)) ?? tried[tried.length - 1];
  return refusalOf(line, fit) ?? fit;
}

function snapOnce(
  line: Line,
  xM: number,
  apexNs: number,
  velocities: readonly [number, number],
  periods: number,
): Snapped | string {
  const start = bestStack(line, xM, apexNs, velocities, periods);
  if (!start) return "there is no echo from under the surface";
  const whole = periods === Infinity ? refit(line, start.hyperbola, start.sign, periods) : null;
  const fit = whole && isSound(line, whole) ? whole : follow(line, start.hyperbola, start.sign);
  if (typeof fit === "string") return fit;
  const strayed =
    Math.abs(fit.xM - xM) > 2 * reachM(line) || Math.abs(apexNsOf(line, fit) - apexNs) > line.periodNs;
  return strayed ? "this is a flank, and not an apex" : fit;
}

/** The hyperbola whose apex is near a place, or the reason that there is none. It is sought by flanks that fall `periods`. */
export function snapHyperbola(
  line: Line,
  xM: number,
  apexNs: number,
  velocities: readonly [number, number] = VELOCITY_RANGE,
  periods = DROPS[1],
): Snapped | string {
  const fit = snapOnce(line, xM, apexNs, velocities, periods);
  // On a line under about three times the target's depth, the median trace is much of the hyperbola itself.
  if (line.positionsM[line.positionsM.length - 1] - line.positionsM[0] > 0.15 * apexNs) return fit;
  const other = snapOnce({ ...line, traces: line.whole }, xM, apexNs, velocities, periods);
  return typeof other !== "string" && (typeof fit === "string" || other.coherence > fit.coherence)
    ? other
    : fit;
}

/** The swings of the other sign just before and after a fit. It has shown that there is a hyperbola, so they need not. */
export function swingsBeside(line: Line, fit: Snapped, velocities: readonly [number, number]): Snapped[] {
  const [apexNs, sign] = [echoTimeNs(fit, line, fit.xM), -Math.sign(fit.amplitude)];
  return [-0.5, 0.5].flatMap((periods) => {
    const start = bestStack(line, fit.xM, apexNs + periods * line.periodNs, velocities, DROPS[1], sign);
    const other = start && widenings(line, start.hyperbola, sign).findLast((each) => isClear(line, each));
    return other && Math.abs(other.xM - fit.xM) < reachM(line) / 2 ? other : [];
  });
}
