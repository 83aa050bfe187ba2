import { greatest } from "d3-array";
import { sampleAt } from "../../dsp/picking/lobes.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { echoTimeNs, type Hyperbola, offsetForDelayM, throughApex } from "./hyperbola.ts";
import {
  halfApertureM,
  type Line,
  reachM,
  type Snapped,
  sampleOf,
  snapHyperbola,
  swingsBeside,
} from "./snapHyperbola.ts";

interface Candidate extends Hyperbola {
  readonly apexNs: number;
  readonly strength: number;
}

const PROBES = 6;
const TRIAL_VELOCITIES = Array.from({ length: 14 }, (_, step) => 0.035 * 1.14 ** step);
const MOST_MISSES = 60;

const around = (velocityMPerNs: number): [number, number] => [velocityMPerNs / 1.25, velocityMPerNs * 1.25];

/** Within a third of a wavelength of the antennas, rays are a poor model, and the echo is mixed with the direct wave. */
export const isShallow = (line: Line, { centreM, velocityMPerNs }: Hyperbola): boolean =>
  centreM - line.radiusM < (velocityMPerNs * line.periodNs) / 3;

/** Stricter than for a click, since nobody has looked: a wobble in the antenna's coupling passes for a target. */
function isClear(line: Line, fit: Snapped): boolean {
  const apexNs = echoTimeNs(fit, line, fit.xM);
  const kept = fit.timesNs.filter((_, i) => fit.weights[i] > 0);
  const dropNs = Math.min(kept[0], kept[kept.length - 1]) - apexNs;
  // A gentle swell in a layer is often as coherent as a target, but long flanks are seldom chance.
  const least = Math.max(0.42, 0.8 - (0.2 * dropNs) / line.periodNs);
  return (
    !isShallow(line, fit) &&
    fit.coherence >= least &&
    fit.velocityMPerNs < 0.2 &&
    dropNs > 0.4 * line.periodNs
  );
}

/** The mean of the weaker flank, less what a level band would give; 0 unless nearly all of it has the apex's sign. */
function flankStrength(line: Line, hyperbola: Hyperbola, apexNs: number, sign: number): number {
  const { positionsM } = line;
  const widthM = offsetForDelayM(
    hyperbola,
    line,
    line.periodNs * Math.min(1.5, Math.max(0.6, (0.4 * apexNs) / line.periodNs)),
  );
  const toEndM = Math.min(hyperbola.xM - positionsM[0], positionsM[positionsM.length - 1] - hyperbola.xM);
  if (widthM < 3 * line.spacingM || toEndM < widthM / 2 || isShallow(line, hyperbola)) return 0;
  let weaker = Infinity;
  for (let side = -1; side <= 1; side += 2) {
    let [sum, level, against] = [0, 0, 0];
    for (let probe = PROBES; probe > 0; probe--) {
      const index = segmentAt(positionsM, hyperbola.xM + (side * probe * widthM) / PROBES);
      const value =
        sign * sampleAt(line.traces(index), sampleOf(line, echoTimeNs(hyperbola, line, positionsM[index])));
      if (value <= 0 && ++against > 1) return 0;
      sum += value;
      level += sign * sampleAt(line.traces(index), sampleOf(line, apexNs));
    }
    weaker = Math.min(weaker, (sum - Math.max(0, level)) / PROBES);
  }
  return weaker;
}

/** Every swing of a trace from which the echo falls away on both sides. */
function candidatesIn(line: Line, index: number): Candidate[] {
  const trace = line.traces(index);
  const found: Candidate[] = [];
  for (let i = 1; i < trace.length - 1; i++) {
    const [sign, apexNs] = [Math.sign(trace[i]), line.startNs + i * line.intervalNs];
    if (
      apexNs < line.periodNs ||
      sign * trace[i] <= sign * trace[i - 1] ||
      sign * trace[i] < sign * trace[i + 1]
    )
      continue;
    let best: Candidate | undefined;
    for (const velocity of TRIAL_VELOCITIES) {
      const hyperbola = throughApex(line.positionsM[index], apexNs, velocity, line);
      const strength = hyperbola
        ? Math.min(sign * trace[i], flankStrength(line, hyperbola, apexNs, sign))
        : 0;
      if (hyperbola && strength > (best?.strength ?? 0.15 * sign * trace[i]))
        best = { ...hyperbola, apexNs, strength };
    }
    if (best) found.push(best);
  }
  return found;
}

/** The swing that stands out first need not be the pulse's main one, and a later swing is slower and deeper. */
function strongestSwing(line: Line, fit: Snapped): Snapped {
  const beside = swingsBeside(line, fit, around(fit.velocityMPerNs)).filter((each) => isClear(line, each));
  return greatest([fit, ...beside], ({ amplitude }) => Math.abs(amplitude)) ?? fit;
}

/** The clear hyperbolas of a line, strongest first. What lies under a stronger one is mostly ringing, and is left out. */
export function findHyperbolas(line: Line, most: number, progress: (share: number) => void): Snapped[] {
  const count = line.positionsM.length;
  const reach = reachM(line);
  const candidates: Candidate[] = [];
  for (let index = 0; index < count; index += Math.max(1, Math.floor(reach / line.spacingM / 4))) {
    candidates.push(...candidatesIn(line, index));
    progress((0.5 * index) / count);
  }
  candidates.sort((a, b) => b.strength - a.strength);

  const fits: Snapped[] = [];
  const missed: Candidate[] = [];
  const explained = (xM: number, apexNs: number): boolean =>
    fits.some((fit) => {
      const [awayM, laterNs] = [Math.abs(fit.xM - xM), apexNs - echoTimeNs(fit, line, fit.xM)];
      return awayM < reach || (awayM < 1.5 * halfApertureM(line, fit) && laterNs > line.periodNs);
    });
  for (const candidate of candidates) {
    const { xM, apexNs, velocityMPerNs, strength } = candidate;
    if (
      fits.length >= most ||
      missed.length >= MOST_MISSES + 5 * fits.length ||
      strength < 0.02 * candidates[0].strength
    )
      break;
    const tried = missed.some(
      (each) => Math.abs(each.xM - xM) < reach && Math.abs(each.apexNs - apexNs) < line.periodNs / 4,
    );
    if (tried || explained(xM, apexNs)) continue;
    const fit = snapHyperbola(line, xM, apexNs, around(velocityMPerNs));
    if (typeof fit !== "string" && isClear(line, fit) && !explained(fit.xM, echoTimeNs(fit, line, fit.xM)))
      fits.push(fit);
    else missed.push(candidate);
    progress(0.5 + (0.5 * missed.length) / (MOST_MISSES + 5 * most));
  }
  return fits.map((fit) => strongestSwing(line, fit));
}
