import { sampleAt } from "../../dsp/picking/lobes.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { echoTimeNs, offsetForDelayM, throughApex } from "./hyperbola.ts";
import { type Line, sampleOf } from "./snapHyperbola.ts";

/** A swing from which the echo falls away on both sides. */
export interface Candidate {
  readonly xM: number;
  readonly apexNs: number;
  readonly velocityMPerNs: number;
  readonly strength: number;
}

/** Where a hyperbola is read, outermost first: so many traces from its apex, at such a sample. */
interface Template {
  readonly velocityMPerNs: number;
  readonly steps: readonly number[];
  readonly samples: readonly number[];
}

const PROBES = 6;
const TRIAL_VELOCITIES = Array.from({ length: 14 }, (_, step) => 0.035 * 1.14 ** step);

function templatesAt(line: Line, apexNs: number): Template[] {
  const longNs = Math.min(1.5 * line.periodNs, Math.max(0.6 * line.periodNs, 0.4 * apexNs));
  // Short flanks too, for a target whose neighbours cross the long ones.
  const dropsNs = longNs > 1.2 * line.periodNs ? [longNs, 0.6 * longNs] : [longNs];
  return TRIAL_VELOCITIES.flatMap((velocityMPerNs) => {
    const hyperbola = throughApex(0, apexNs, velocityMPerNs, line);
    if (!hyperbola) return [];
    return dropsNs.flatMap((dropNs) => {
      const width = offsetForDelayM(hyperbola, line, dropNs) / line.spacingM;
      if (!(width >= 3)) return [];
      const steps = Array.from({ length: PROBES }, (_, i) => Math.ceil((width * (PROBES - i)) / PROBES));
      const samples = steps.map((step) => sampleOf(line, echoTimeNs(hyperbola, line, step * line.spacingM)));
      return { velocityMPerNs, steps, samples };
    });
  });
}

/** The trace so many usual spacings from another; -1 beyond the line's ends. */
function traceAway({ positionsM, spacingM }: Line, index: number, steps: number): number {
  const atM = positionsM[index] + steps * spacingM;
  if (atM < positionsM[0] - spacingM / 2 || atM > positionsM[positionsM.length - 1] + spacingM / 2) return -1;
  const guess = Math.min(positionsM.length - 1, Math.max(0, index + steps));
  return Math.abs(positionsM[guess] - atM) < spacingM / 2 ? guess : segmentAt(positionsM, atM + spacingM / 2);
}

/** The mean of the weaker flank, less what a level band would give; 0 unless nearly all of it has the apex's sign. */
function flankStrength(line: Line, { steps, samples }: Template, index: number, apex: number): number {
  const sign = Math.sign(line.traces(index)[apex]);
  let weaker = Infinity;
  for (let side = -1; side <= 1; side += 2) {
    let [sum, level, against, read] = [0, 0, 0, 0];
    for (let probe = 0; probe < PROBES; probe++) {
      const other = traceAway(line, index, side * steps[probe]);
      if (other < 0) continue;
      const trace = line.traces(other);
      const value = sign * sampleAt(trace, samples[probe]);
      if (value <= 0 && ++against > 1) return 0;
      sum += value;
      level += sign * trace[apex];
      read++;
    }
    if (read < PROBES / 2) return 0;
    // A flank that the line's end cuts short has hardly left the apex's level.
    weaker = Math.min(weaker, (sum - (Math.max(0, level) * read) / PROBES) / read);
  }
  return weaker;
}

/** The candidates in some traces and between two times, strongest first. */
export function apexCandidates(
  line: Line,
  indices: readonly number[],
  [fromNs, toNs]: readonly [number, number],
  progress?: (share: number) => void,
): Candidate[] {
  const templates: (Template[] | undefined)[] = Array.from({ length: line.traces(0).length });
  const first = Math.max(1, Math.ceil(sampleOf(line, Math.max(fromNs, line.periodNs / 4))));
  const last = Math.min(templates.length - 2, sampleOf(line, toNs));
  const found: Candidate[] = [];
  indices.forEach((index, done) => {
    const trace = line.traces(index);
    for (let i = first; i <= last; i++) {
      const [sign, height] = [Math.sign(trace[i]), Math.abs(trace[i])];
      if (height <= sign * trace[i - 1] || height < sign * trace[i + 1]) continue;
      const apexNs = line.startNs + i * line.intervalNs;
      let [velocityMPerNs, best] = [0, 0.15 * height];
      for (const template of (templates[i] ??= templatesAt(line, apexNs))) {
        const strength = flankStrength(line, template, index, i);
        if (strength > best) [velocityMPerNs, best] = [template.velocityMPerNs, strength];
      }
      if (velocityMPerNs > 0)
        found.push({ xM: line.positionsM[index], apexNs, velocityMPerNs, strength: Math.min(height, best) });
    }
    progress?.(done / indices.length);
  });
  return found.sort((a, b) => b.strength - a.strength);
}
