import type { Section } from "../../data/section.ts";
import { mean } from "../statistics/statistics.ts";
import { centreFrequency } from "../transforms/spectrum.ts";
import { lobeNear, smoothedTraces } from "./lobes.ts";

/** The top of the swing, light or dark, that a sample is on. Null where the trace is flat or ends first. */
export function topOfSwing(
  trace: Float32Array,
  sample: number,
): { at: number; size: number; sign: number } | null {
  let top = Math.round(sample);
  const sign = Math.sign(trace[top]);
  const uphill = sign * trace[top + 1] > sign * trace[top] ? 1 : -1;
  while (sign * trace[top + uphill] > sign * trace[top]) top += uphill;
  const lobe = lobeNear(trace, top, 0, sign);
  return lobe && { ...lobe, sign };
}

const periods = new WeakMap<Float32Array, number>();

/** The period of a section's pulse. It is kept, since a drag asks at every move. */
export function periodSamplesOf(section: Section): number {
  if (!periods.has(section.data)) periods.set(section.data, 1 / (centreFrequency(section) ?? 1 / 16));
  return periods.get(section.data) as number;
}

/** The peak of the swing under a place, in the nearest trace. Null if there is none within half a period. */
export function peakNear(
  section: Section,
  place: { readonly trace: number; readonly sample: number },
): { trace: number; sample: number } | null {
  const trace = Math.min(section.traces - 1, Math.max(0, Math.round(place.trace)));
  const period = periodSamplesOf(section);
  const smoothed = smoothedTraces(section, period)(trace);
  // Before Dewow the level of rest is not zero, and a swing's sign is told from the level around it.
  const rest = mean(smoothed.subarray(Math.max(0, place.sample - period), place.sample + period + 1));
  const top = topOfSwing(
    smoothed.map((value) => value - rest),
    place.sample,
  );
  return top && Math.abs(top.at - place.sample) <= period / 2 ? { trace, sample: top.at } : null;
}
