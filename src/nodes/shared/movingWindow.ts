import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { halfWidthFor } from "../../dsp/filters/running.ts";
import type { Direction } from "../../dsp/filters/series.ts";
import { type Count, countIn, param, type RunContext } from "../../graph/index.ts";
import { halfWidthSamples, widthInTraces } from "./sampling.ts";

export const directionParam = param.choice({
  label: "Direction",
  default: "spatial",
  options: { spatial: "Along the line (spatial)", temporal: "Down each trace (temporal)" },
  help: "Along the line, each sample time is treated by itself. Down the traces, each trace is.",
});

export const WIDTH_M = {
  label: "Window width",
  unit: "m",
  counts: "traces",
  min: 1e-4,
  max: 1e6,
  log: true,
} as const;

export const WINDOW_NS = {
  label: "Window",
  unit: "ns",
  default: "auto",
  auto: true,
  counts: "samples",
  min: 0.001,
  max: 1e7,
  slider: [0.1, 200],
  log: true,
} as const;

/** The half-width of a window in either direction. Automatic is five traces, or `periods` in time. */
export function movingHalfWidth(
  section: Section,
  {
    direction,
    widthM,
    windowNs,
  }: { direction: Direction; widthM: number | "auto" | Count; windowNs: number | "auto" | Count },
  periods: number,
  context: RunContext,
): number {
  if (direction === "spatial")
    return halfWidthFor(widthInTraces(section, widthM, { name: "widthM", traces: 5 }, context));
  if (section.axis.domain !== "time" && countIn(windowNs) === null)
    throw new InputError('This section is not in time, so windowNs must be a count, such as "21 samples".');
  return halfWidthSamples(section, windowNs, { name: "windowNs", periods }, context);
}
