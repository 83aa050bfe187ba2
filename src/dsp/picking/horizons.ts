import type { Section } from "../../data/section.ts";
import { interpolate } from "../resampling/interpolate.ts";
import { followPhase, type Place } from "./followPhase.ts";
import { smoothedTraces } from "./lobes.ts";
import { periodSamplesOf } from "./peakNear.ts";

/** A place in every trace from the first click to the last, on straight lines between them. The clicks are in order. */
export function drawnHorizon(clicks: readonly Place[]): Place[] {
  const [traces, samples] = [clicks.map(([trace]) => trace), clicks.map(([, sample]) => sample)];
  return Array.from({ length: traces[traces.length - 1] - traces[0] + 1 }, (_, step) => [
    traces[0] + step,
    interpolate(traces, samples, traces[0] + step),
  ]);
}

/** The swing followed from each click. Where two reach the same trace, the nearer click has it. */
export function trackedHorizon(section: Section, clicks: readonly Place[]): Place[] {
  const period = periodSamplesOf(section);
  const traces = smoothedTraces(section, period);
  const nearest = new Map<number, { sample: number; away: number }>();
  clicks.forEach((click, index) => {
    const between = [clicks[index - 1]?.[0] ?? 0, clicks[index + 1]?.[0] ?? section.traces - 1] as const;
    for (const [trace, sample] of followPhase(traces, click, between, period)) {
      const away = Math.abs(trace - click[0]);
      if (away < (nearest.get(trace)?.away ?? Infinity)) nearest.set(trace, { sample, away });
    }
  });
  return [...nearest].map(([trace, { sample }]): Place => [trace, sample]).sort((a, b) => a[0] - b[0]);
}
