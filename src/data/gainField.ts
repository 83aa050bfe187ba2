// An automatic gain differs from trace to trace. A coarse record of it is enough to take it out again.
import { bisectRight } from "d3-array";
import { columnAt, toFileTimeNs } from "./fileAxes.ts";
import { type GainField, gainAt, withGain } from "./gain.ts";
import type { Section } from "./section.ts";

/** The section after an automatic gain made `data` of its samples. The gain changes little over `step` samples. */
export function withAutomaticGain(section: Section, data: Float32Array, step: number): Section {
  const { axis, samplesPerTrace, columns, gain } = section;
  const gained = withGain({ ...section, data }, "automatic");
  if (gain?.curve === null) return gained;
  const count = Math.floor((samplesPerTrace - 1) / step) + 1;
  const order = [...columns.sourceTrace.keys()].sort(
    (a, b) => columns.sourceTrace[a] - columns.sourceTrace[b],
  );
  const earlier = new Float64Array(count).map((_, i) => gainAt(section, axis.start + i * step * axis.step));
  const levels = new Float32Array(order.length * count);
  order.forEach((trace, row) => {
    for (let i = 0, level = 0; i < count; i++) {
      const at = trace * samplesPerTrace + i * step;
      const found = section.data[at] / (data[at] * earlier[i]);
      if (Number.isFinite(found)) level = found;
      levels[row * count + i] = level;
    }
  });
  const field: GainField = {
    sourceTrace: Int32Array.from(order, (trace) => columns.sourceTrace[trace]),
    startNs: Float64Array.from(order, (trace) => toFileTimeNs(section, trace, axis.start)),
    stepNs: step * axis.step * (section.fileTime?.scale ?? 1),
    levels,
  };
  return { ...gained, gain: { curve: null, automatic: true, field } };
}

/** What undoes the gain in one of the recording's traces, at one of its times. */
export function levelsOf(field: GainField, fileTrace: number): (fileTimeNs: number) => number {
  const row = Math.max(0, bisectRight(field.sourceTrace, fileTrace) - 1);
  const count = field.levels.length / field.sourceTrace.length;
  const levels = field.levels.subarray(row * count, (row + 1) * count);
  return (fileTimeNs) => columnAt(levels, (fileTimeNs - field.startNs[row]) / field.stepNs);
}
