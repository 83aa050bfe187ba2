// A recording's traces as attributes, taken as the model's were.
import { InputError } from "../../data/errors.ts";
import { type Section, traceOf } from "../../data/section.ts";
import type { SoilModel } from "../../data/soilModel.ts";
import { formatNumber } from "../../data/units.ts";
import { endNsOf, largestSize, scaledBy, signalOf, timesOf } from "../../dsp/signals/signal.ts";
import { convolutionWith } from "../../dsp/signals/signalOps.ts";
import type { RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { attributesOf, fiducialNs, windowerFor } from "../../physics/soil/attributes.ts";
import { companionOf, noteResampling } from "../waveforms/traces.ts";
import type { invertParams } from "./invertParams.ts";

const CURES = {
  "no fiducial": "No trace has a peak above the fiducial threshold. Lower the threshold.",
  "record too short":
    "No trace covers the model's window. Check shiftNs and the fiducial, or build a model with another window.",
  "missing samples":
    "Every trace has missing samples in the model's window. Invert the line before they are taken out.",
  "no signal": "Every trace is zero throughout the model's window. Check the scale and the time shift.",
};

export type Measured =
  { readonly shiftNs: number; readonly attributes: Float64Array } | { readonly fault: keyof typeof CURES };

export function measureTraces(
  { section, model, convolveWith }: { section: Section; model: SoilModel; convolveWith?: Section },
  params: ValuesOf<typeof invertParams>,
  context: RunContext,
): Measured[] {
  const { processing } = model;
  const own = timesOf(section);
  noteResampling(section, processing.stepNs, "Traces", context);
  const kernel =
    convolveWith && companionOf(convolveWith, own.stepNs, "The waveform to convolve with", context);
  const convolve = kernel && convolutionWith(kernel, own);
  const window = windowerFor(processing);
  const measured = Array.from({ length: section.traces }, (_, trace): Measured => {
    if (trace % 16 === 0) context.progress((0.2 * trace) / section.traces);
    const raw = signalOf(section, trace);
    const shiftNs =
      params.shiftNs + (params.fiducial ? model.firingNs - fiducialNs(raw, params.threshold) : 0);
    if (Number.isNaN(shiftNs)) return { fault: "no fiducial" };
    const [first, last] = [processing.fromNs, processing.toNs].map(
      (ns) => (ns - shiftNs - own.startNs) / own.stepNs,
    );
    if (first < -1 || last > own.count) return { fault: "record too short" };
    if (
      traceOf(section, trace)
        .subarray(Math.max(0, first), last + 1)
        .some(Number.isNaN)
    )
      return { fault: "missing samples" };
    const moved = scaledBy({ ...raw, startNs: raw.startNs + shiftNs }, params.scale);
    const windowed = window(convolve ? convolve(moved) : moved);
    const attributes = attributesOf(windowed, processing);
    // The search holds attributes as 32-bit floats.
    const size = Math.fround(Math.min(largestSize(windowed.values), largestSize(attributes)));
    if (!Number.isFinite(Math.fround(largestSize(attributes))))
      throw new InputError("The scaled traces are too large to work with. Lower the scale.");
    return size > 0 ? { shiftNs, attributes } : { fault: "no signal" };
  });
  const [head] = measured;
  if ("fault" in head && measured.every((each) => "fault" in each)) {
    const spans = `The record runs from ${formatNumber(own.startNs)} to ${formatNumber(endNsOf(own))} ns, and the window from ${processing.fromNs} to ${processing.toNs} ns.`;
    throw new InputError(`${CURES[head.fault]} ${spans}`);
  }
  return measured;
}
