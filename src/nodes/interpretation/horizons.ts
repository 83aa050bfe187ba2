import { datumDelayNs } from "../../data/fileAxes.ts";
import { gainAt } from "../../data/gain.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { followPhase, type Place } from "../../dsp/picking/followPhase.ts";
import { smoothedTraces } from "../../dsp/picking/lobes.ts";
import { periodSamplesOf } from "../../dsp/picking/peakNear.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { heightAt } from "../../physics/velocity/sectionGround.ts";

/** A place in every trace from the first click to the last, on straight lines between them. The clicks are in order. */
export function drawnHorizon(clicks: readonly Place[]): Place[] {
  const [traces, samples] = [clicks.map(([trace]) => trace), clicks.map(([, sample]) => sample)];
  return Array.from({ length: traces[traces.length - 1] - traces[0] + 1 }, (_, step) => [
    traces[0] + step,
    interpolate(traces, samples, traces[0] + step),
  ]);
}

/** The samples without their gain curve, which would move each peak a little and change where a horizon fades. */
function ungained(section: Section): Section {
  if (!section.gain?.curve) return section;
  const { axis, samplesPerTrace } = section;
  const factorsOf = (trace: number): Float64Array =>
    new Float64Array(samplesPerTrace).map((_, i) => {
      const { timeNs } = heightAt(section, null, trace, axisValue(axis, i));
      return gainAt(section, (timeNs ?? 0) + datumDelayNs(section, trace));
    });
  const common = axis.domain === "elevation" ? null : factorsOf(0);
  const data = new Float32Array(section.data.length);
  for (let trace = 0, at = 0; trace < section.traces; trace++)
    for (const factor of common ?? factorsOf(trace)) {
      data[at] = factor === 0 ? 0 : section.data[at] / factor;
      at++;
    }
  return { ...section, data };
}

/** The swing followed from each click. Where two reach the same trace, the nearer click has it. */
export function trackedHorizon(gained: Section, clicks: readonly Place[]): Place[] {
  const section = ungained(gained);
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
