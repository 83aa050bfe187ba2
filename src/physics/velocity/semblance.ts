import { range, sum } from "d3-array";
import { allocateSamples } from "../../data/samples.ts";
import { axisValue, type Section, traceOf } from "../../data/section.ts";
import { periodNs } from "../../data/units.ts";
import { sampleAt } from "../../dsp/picking/lobes.ts";
import { dixLayers, type Reflection } from "./ground.ts";
import { type Echoes, sampleOf } from "./snapHyperbola.ts";

/** Traces whose positions are the full distance from transmitter to receiver. */
export interface Gather extends Echoes {
  readonly endNs: number;
}

export interface Steps {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** Over one period. */
const TAPS = 7;
const sums = new Float64Array(TAPS);

export const reflectionTimeNs = ({ timeNs, velocityMPerNs }: Reflection, offsetM: number): number =>
  Math.sqrt(timeNs ** 2 + (offsetM / velocityMPerNs) ** 2);

/** The semblance along a reflection, the traces' energy there, and the power of their mean under a taper. */
function measure(
  gather: Gather,
  reflection: Reflection,
): { semblance: number; energy: number; power: number } {
  const step = gather.periodNs / gather.intervalNs / (TAPS - 1);
  let [count, energy, together, tapered] = [0, 0, 0, 0];
  sums.fill(0);
  for (; count < gather.positionsM.length; count++) {
    const timeNs = reflectionTimeNs(reflection, gather.positionsM[count]);
    if (timeNs > gather.endNs) break;
    const trace = gather.traces(count);
    const first = sampleOf(gather, timeNs - gather.periodNs / 2);
    for (let tap = 0; tap < TAPS; tap++) {
      const value = sampleAt(trace, first + tap * step);
      sums[tap] += value;
      energy += value * value;
    }
  }
  if (count < 3 || energy === 0) return { semblance: 0, energy: 0, power: 0 };
  for (let tap = 0; tap < TAPS; tap++) {
    together += sums[tap] ** 2;
    tapered += (sums[tap] * Math.sin((Math.PI * (tap + 1)) / (TAPS + 1))) ** 2;
  }
  // A few traces agree by chance, so a curve that soon leaves the record is measured against half of the gather.
  const among = Math.max(count, gather.positionsM.length / 2);
  return { semblance: together / (among * energy), energy, power: tapered / gather.positionsM.length ** 2 };
}

/** A column for each velocity, and a sample for each zero-offset time. */
export function semblancePanel(
  gather: Gather,
  velocities: Steps,
  times: Steps,
  progress: (share: number) => void,
): Float32Array {
  const panel = allocateSamples(velocities.count * times.count);
  const energies = new Float64Array(panel.length);
  let largest = 0;
  for (let column = 0, at = 0; column < velocities.count; column++) {
    const velocityMPerNs = velocities.start + column * velocities.step;
    for (let row = 0; row < times.count; row++, at++) {
      const { semblance, energy } = measure(gather, {
        timeNs: times.start + row * times.step,
        velocityMPerNs,
      });
      panel[at] = semblance;
      energies[at] = energy;
      largest = Math.max(largest, energy);
    }
    progress(column / velocities.count);
  }
  for (let at = 0; at < panel.length; at++) if (energies[at] < 1e-6 * largest) panel[at] = 0;
  return panel;
}

export const semblanceOf = (gather: Gather, reflection: Reflection): number =>
  measure(gather, reflection).semblance;

/** The reflection near a guess. Semblance is as high on a side lobe as on the wavelet's centre, so the stack's power counts too. */
export function snapReflection(gather: Gather, guess: Reflection): Reflection {
  let [best, top] = [guess, 0];
  for (const scale of [1, 0.15]) {
    const centre = best;
    for (let down = -8; down <= 8; down++) {
      for (let across = -8; across <= 8; across++) {
        const timeNs = centre.timeNs + scale * down * 0.08 * gather.periodNs;
        const trial = { timeNs, velocityMPerNs: centre.velocityMPerNs * (1 + scale * across * 0.008) };
        const { power, semblance } = measure(gather, trial);
        if (power * semblance > top && timeNs > 0) [best, top] = [trial, power * semblance];
      }
    }
  }
  return best;
}

/**
 * Whether the nearest traces hold the echo that the others do. The far end of a shallow reflection's curve lies along
 * a direct or a refracted wave, which then gives it a high semblance; only near its apex does it part from them.
 */
function hasApex(gather: Gather, reflection: Reflection): boolean {
  const { positionsM, periodNs, endNs } = gather;
  const times = Array.from(positionsM, (offsetM) => reflectionTimeNs(reflection, offsetM)).filter(
    (ns) => ns <= endNs,
  );
  const stackOf = (count: number): number[] =>
    range(TAPS).map((tap) => {
      const laterNs = (tap / (TAPS - 1) - 0.5) * periodNs;
      return (
        sum(range(count), (i) => sampleAt(gather.traces(i), sampleOf(gather, times[i] + laterNs))) / count
      );
    });
  const apart = times.filter(
    (ns, i) => ns - positionsM[i] / reflection.velocityMPerNs > 0.6 * reflection.timeNs,
  );
  const [near, all] = [stackOf(Math.min(times.length, Math.max(3, apart.length))), stackOf(times.length)];
  return sum(all, (value, tap) => value * near[tap]) > 0.25 * sum(all, (value) => value * value);
}

/** Whether two curves follow swings of one echo: they start together, or run together over most of the gather. */
function isSameEcho({ positionsM, periodNs }: Gather, a: Reflection, b: Reflection): boolean {
  const together = positionsM.filter(
    (offsetM) => Math.abs(reflectionTimeNs(a, offsetM) - reflectionTimeNs(b, offsetM)) < periodNs,
  );
  return Math.abs(a.timeNs - b.timeNs) < 1.5 * periodNs || together.length > positionsM.length / 2;
}

/** The strongest peaks of a panel that make a possible stack of layers, in order of time. */
export function findReflections(
  gather: Gather,
  panel: Float32Array,
  velocities: Steps,
  times: Steps,
  leastSemblance: number,
): Reflection[] {
  const peaks: (Reflection & { power: number })[] = [];
  // The direct waves pass for reflections at a time near zero.
  const earliestNs = 1.5 * gather.periodNs;
  for (let row = 0; row < times.count; row++) {
    let top = 0;
    for (let column = 1; column < velocities.count; column++)
      if (panel[column * times.count + row] > panel[top * times.count + row]) top = column;
    const peak = {
      timeNs: times.start + row * times.step,
      velocityMPerNs: velocities.start + top * velocities.step,
    };
    if (
      peak.timeNs > earliestNs &&
      top > 0 &&
      top < velocities.count - 1 &&
      panel[top * times.count + row] >= leastSemblance
    )
      peaks.push({ ...peak, power: measure(gather, peak).power });
  }
  peaks.sort((a, b) => b.power - a.power);
  const tried: Reflection[] = [];
  const echoes: Reflection[] = [];
  let kept: Reflection[] = [];
  for (const peak of peaks) {
    if (
      peak.power < 0.01 * peaks[0].power ||
      tried.some(({ timeNs }) => Math.abs(timeNs - peak.timeNs) < gather.periodNs / 2) ||
      echoes.some((echo) => isSameEcho(gather, echo, peak))
    )
      continue;
    const snapped = snapReflection(gather, peak);
    const { timeNs, velocityMPerNs } = snapped;
    tried.push(peak);
    if (echoes.some((echo) => isSameEcho(gather, echo, snapped)) || !hasApex(gather, snapped)) continue;
    echoes.push(snapped);
    const more = [...kept, { timeNs, velocityMPerNs }].sort((a, b) => a.timeNs - b.timeNs);
    // Nothing in the ground is slower than water, nor much faster than ice.
    const possible = dixLayers(more).every(
      (layer) => layer && layer.velocityMPerNs > 0.03 && layer.velocityMPerNs < 0.2,
    );
    if (possible && timeNs > earliestNs && semblanceOf(gather, { timeNs, velocityMPerNs }) >= leastSemblance)
      kept = more;
  }
  return kept;
}

/** A section whose distances are offsets, ready to be searched. */
export function gatherOf(section: Section, frequencyMhz: number): Gather {
  const traces = Array.from({ length: section.traces }, (_, index) =>
    traceOf(section, index).map((value) => value || 0),
  );
  return {
    traces: (index) => traces[index],
    positionsM: section.columns.distanceM ?? new Float64Array(),
    startNs: section.axis.start,
    intervalNs: section.axis.step,
    endNs: axisValue(section.axis, section.samplesPerTrace - 1),
    periodNs: periodNs(frequencyMhz),
  };
}
