import { InputError } from "../../data/errors.ts";
import { tieHolds } from "../../data/marks.ts";
import { allocateSamples } from "../../data/samples.ts";
import { axisValue } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { clickedTimeParam, fileTieParam } from "../shared/fileTie.ts";
import { WINDOW_NS } from "../shared/movingWindow.ts";
import { directWaveEndNs, lengthInSamples } from "../shared/sampling.ts";

export const mute = defineNode({
  type: "mute",
  version: 1,
  title: "Mute",
  category: "Time",
  summary: "Silences everything before or after a time, such as the direct wave or the noise at the bottom.",
  guide: {
    formula: String.raw`y = g\,x, \qquad g = \tfrac12 - \tfrac12 \cos\frac{\pi\,|t - t_0 - p\,s|}{T}`,
    symbols:
      "The edge lies at t₀ + p·s, for slope p and distance s. g is 0 on the silenced side, rises as shown over the taper T on the other, and is 1 beyond.",
    use: "To keep the direct wave out of a spectrum, a gain or a semblance, without changing the size of the section.",
    risk: "Shallow targets go with the direct wave. An edge without a taper rings in later filters, and looks like a layer.",
  },
  keywords: "zero blank top bottom taper direct wave",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    side: param.choice({
      label: "Silence",
      default: "before",
      options: { before: "Before the time", after: "After the time" },
      help: "Muted samples become zero.",
    }),
    timeNs: param.number({
      label: "Time",
      unit: "ns",
      default: "auto",
      auto: true,
      min: -1e6,
      max: 1e7,
      slider: [0, 200],
      pick: { tie: "pickedOn", rows: "clicks" },
      help: "At the first trace. Automatic is the end of the direct wave, or of the record when muting after.",
    }),
    slopeNsPerM: param.number({
      label: "Slope",
      unit: "ns/m",
      default: 0,
      min: -1e4,
      max: 1e4,
      slider: [-20, 20],
      help: "Tilts the edge. On a CMP or WARR gather, 3.34 follows the air wave.",
    }),
    taperNs: param.number({
      ...WINDOW_NS,
      label: "Taper",
      min: 0,
      help: "The kept side fades in over this time. Automatic is half a period.",
    }),
    pickedOn: fileTieParam,
    clicks: clickedTimeParam,
  },
  run({ section }, params, context) {
    const { axis, traces, samplesPerTrace } = section;
    const { distanceM } = section.columns;
    if (params.slopeNsPerM !== 0 && !distanceM)
      throw new InputError(
        "This line has no positions, so slopeNsPerM must be 0. Or set traceSpacingM on a Grid node.",
      );
    const skipped = params.timeNs !== "auto" && !tieHolds(params.pickedOn, section);
    if (skipped)
      context.warn(
        "The time was picked on another file, so it is automatic here. Type a value to use it on all files.",
      );
    const sign = params.side === "before" ? 1 : -1;
    const timeNs =
      params.timeNs === "auto" || skipped
        ? context.derive(
            "timeNs",
            sign > 0 ? directWaveEndNs(section, context) : roundTo(axisValue(axis, samplesPerTrace - 1), 6),
          )
        : params.timeNs;
    const taper = lengthInSamples(section, params.taperNs, { name: "taperNs", periods: 0.5 }, context);

    const data = allocateSamples(section.data.length);
    for (let trace = 0; trace < traces; trace++) {
      const alongM = distanceM ? Math.abs(distanceM[trace] - distanceM[0]) : 0;
      const edge = (timeNs + params.slopeNsPerM * alongM - axis.start) / axis.step;
      for (let i = 0, at = trace * samplesPerTrace; i < samplesPerTrace; i++, at++) {
        const past = sign * (i - edge) + 1e-9;
        const gain = past < 0 ? 0 : past >= taper ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * past) / taper);
        data[at] = gain * section.data[at];
      }
    }
    return { section: { ...section, data } };
  },
});
