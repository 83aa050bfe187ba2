import { InputError } from "../../data/errors.ts";
import { axisValue, DOMAIN_UNITS, type VerticalAxis } from "../../data/section.ts";
import { countOf, formatNumber, periodNs, roundTo } from "../../data/units.ts";
import { checkVolumeSize, sectionLike, type Volume } from "../../data/volume.ts";
import { reduceTraces, type Window } from "../../dsp/volume/slicing.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { inDomain, spanOf } from "../../physics/volumeLevels.ts";
import { AUTOMATIC_VELOCITY, groundParams, resolveGround } from "../shared/ground.ts";

const MOST_SLICES = 2000;
/** For a thickness where the frequency or the velocity is not known. */
const USUAL_SLICES = 20;
const LABELS = { envelope: "Envelope", rms: "RMS amplitude" };

/** Where each slice lies in traces on another axis. Null if the two axes cannot be related. */
export function windowsOn(slices: Volume, axis: VerticalAxis): Window[] | null {
  const spans = Array.from({ length: slices.levels }, (_, level) => spanOf(slices, level, axis.domain));
  if (spans.every((span) => span === null)) return null;
  return spans.map((span) =>
    span ? [(span[0] - axis.start) / axis.step, (span[1] - axis.start) / axis.step] : [-9, -9],
  );
}

const THICKNESS = { label: "Thickness", default: "auto", auto: true, min: 0, max: 1e6 } as const;

export const slices = defineNode({
  type: "slices",
  version: 1,
  title: "Slices",
  category: "Volume",
  summary: "Cuts a volume into level slices, by time or by depth.",
  keywords: "time slice depth slice plan view c-scan rms envelope thickness overlap",
  guide: {
    formula: String.raw`s_k = \sqrt{\frac{1}{w}\int_{t_k - w/2}^{t_k + w/2} a^2\,dt}`,
    symbols:
      "That is the RMS of a slice of thickness w about the time t. Envelope and amplitude are plain means.",
    use: "To see walls, pipes and graves as shapes on a map, where single lines show only hyperbolas.",
    risk: "Depths are only as good as the velocity and time zero. A dipping layer crosses a slice as a band that looks like a wall, and the signed mean of a whole period is nearly zero.",
    example: "time-slices",
  },
  face: ["thicknessNs", "thicknessM", "statistic"],
  inputs: { volume: port.of(["volume"]), medium: port.optional(port.medium()) },
  outputs: { volume: port.of(["volume"], { label: "Slices" }) },
  params: {
    by: param.choice({
      label: "Slice by",
      default: "time",
      options: { time: "Time", depth: "Depth" },
      help: "Choose depth for a volume that is already in depth or elevation.",
    }),
    statistic: param.choice({
      label: "Value",
      default: "envelope",
      options: { envelope: "Envelope", rms: "RMS", amplitude: "Amplitude" },
      help: "Envelope and RMS show the strength of echoes. Amplitude keeps the sign, and suits thin slices.",
    }),
    thicknessNs: param.number({
      ...THICKNESS,
      unit: "ns",
      slider: [0, 20],
      when: { by: ["time"] },
      help: "Automatic is one period of the antenna, or one sample for signed amplitude. 0 gives a slice for each sample.",
    }),
    thicknessM: param.number({
      ...THICKNESS,
      unit: "m",
      slider: [0, 1],
      when: { by: ["depth"] },
      help: "Automatic is half a wavelength, or one sample for signed amplitude. 0 gives a slice for each sample.",
    }),
    overlapPercent: param.number({
      label: "Overlap",
      unit: "%",
      default: 50,
      min: 0,
      max: 95,
      help: "How much of each slice the next one shares. Slices are never closer than the samples.",
    }),
    ...groundParams,
    velocityMPerNs: {
      ...groundParams.velocityMPerNs,
      help: `Relates time to depth when no medium is wired. ${AUTOMATIC_VELOCITY}`,
    },
  },
  async run({ volume, medium }, params, context) {
    const { axis, levels, signed } = volume;
    const { statistic } = params;
    if (axis.domain !== "time" && params.by === "time")
      throw new InputError(
        `This volume is in ${axis.domain}, so it cannot be sliced by time. Set by to depth.`,
      );
    const traces = sectionLike(volume, volume.data, "volume");
    const given = medium || params.velocityMPerNs !== "auto";
    if (axis.domain !== "time" && volume.ground && given)
      context.warn(
        `The lines are already in ${axis.domain}, so they keep the velocity that put them there. Change it on that node.`,
      );
    // A volume in depth needs no velocity, so none is assumed for it.
    const needsGround = axis.domain === "time" || (axis.domain === "depth" && given && !volume.ground);
    const ground = needsGround ? resolveGround(traces, medium, params, context) : volume.ground;

    const domain = axis.domain === "time" ? params.by : axis.domain;
    const [top, bottom] = [0, levels - 1].map((level) =>
      inDomain({ ...volume, ground }, axisValue(axis, level), domain),
    );
    if (bottom === null)
      throw new InputError(
        "The record ends before the ground wave arrives, so nothing in it has a depth. Check time zero and separationM.",
      );
    const span = Math.abs(bottom - (top ?? 0));
    const perNs = domain === "time" ? 1 : (ground?.layers[0].velocityMPerNs ?? NaN) / 2;
    const sample = Math.abs(axis.step) * (axis.domain === "time" ? perNs : 1);
    const period = perNs * periodNs(traces.acquisition.antennaMhz ?? NaN) || span / USUAL_SLICES;
    const name = params.by === "time" ? "thicknessNs" : "thicknessM";
    const typed = params[name];
    const usual = statistic === "amplitude" && signed ? 0 : Math.min(roundTo(period, 2), roundTo(span, 3));
    const thickness = typed === "auto" ? context.derive(name, usual) : typed;
    if (thickness > span + sample)
      throw new InputError(
        `${name} is more than the whole volume, which is ${formatNumber(span)} ${DOMAIN_UNITS[domain]}. Lower it.`,
      );
    if (statistic === "amplitude" && signed && thickness > period / 2)
      context.warn(
        "The signed mean over more than half a period cancels. Thin the slices, or use envelope or RMS.",
      );

    // The first slice's upper face is at time zero or at the surface, unless the record starts later.
    const down = Math.sign(axis.step);
    const face = domain === "elevation" || bottom <= thickness || (top ?? 0) > sample ? (top ?? 0) : 0;
    const step = roundTo(Math.max(sample, thickness * (1 - params.overlapPercent / 100)), 12);
    const count = Math.max(
      1,
      Math.floor((Math.abs(bottom - face) + sample / 2 - thickness) / step + 1e-9) + 1,
    );
    if (count > MOST_SLICES)
      throw new InputError(
        `That makes ${count} slices, and the limit is ${MOST_SLICES}. Raise ${name}, or crop in time.`,
      );
    checkVolumeSize(volume, count, `Raise ${name}.`);
    const keepsKind = statistic === "amplitude" || (!signed && statistic === "envelope");
    const stack: Volume = {
      ...volume,
      ground,
      levels: count,
      axis: { domain, start: face + (down * thickness) / 2, step: down * step },
      slicing: { thickness, statistic },
      quantity: keepsKind
        ? volume.quantity
        : signed
          ? { label: LABELS[statistic] }
          : { ...volume.quantity, label: `RMS ${volume.quantity.label.toLowerCase()}` },
      signed: signed && statistic === "amplitude",
      lines: undefined,
    };
    context.note(
      "Made",
      `${countOf(count, "slice")}, ${formatNumber(step, 3)} ${DOMAIN_UNITS[domain]} apart`,
    );
    const windows = windowsOn(stack, axis) ?? [];
    const data = await reduceTraces(context.split, traces, windows, { statistic, signed }, context.progress);
    return { volume: { ...stack, data } };
  },
});
