import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { describeGrid } from "../../data/soilGrid.ts";
import { ATTRIBUTE_SETS, type SoilModel, type SoilProcessing } from "../../data/soilModel.ts";
import { formatNumber, periodNs, roundTo } from "../../data/units.ts";
import { dot, endNsOf, type Signal, scaledBy, signalOf, timesOf } from "../../dsp/signals/signal.ts";
import { onOwnTimes } from "../../dsp/signals/signalOps.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { attributesOf, windowerFor } from "../../physics/soil/attributes.ts";
import { processingFault } from "../../physics/soil/checkProcessing.ts";
import { cutOff } from "../shared/band.ts";
import { centreMhz } from "../shared/sampling.ts";
import { resolveTaper, taperParams } from "../waveforms/cosineTaper.ts";
import { benniaRiadParams } from "../waveforms/deconvolve.ts";
import { responseInputs, throughResponses } from "../waveforms/responses.ts";
import { TIME_NS } from "../waveforms/traces.ts";
import { CATEGORY, EXAMPLE, libraryPort, modelPort, sectionOfTraces } from "./shared.ts";

/** A window with less than this share of the energy has probably missed the pulse. */
const LEAST_ENERGY = 0.2;
const BY_FREQUENCY = {
  ...cutOff,
  min: 1e-3,
  when: { attributes: ["fd-amplitudes", "td-amplitudes", "td-times", "td-both"] },
} as const;
const CUT = { ...cutOff, default: 0, auto: false } as const;

export const scaleParam = param.number({
  label: "Scale",
  default: 1,
  min: -1e20,
  max: 1e20,
  slider: [0, 2],
  help: "Multiplies the waveforms. Measured and simulated ones must end up in the same unit, since amplitude carries information.",
});

const energyOf = (signals: readonly Signal[]): number =>
  signals.reduce((sum, { values }) => sum + dot(values, values), 0);

export const soilModel = defineNode({
  type: "soil-model",
  version: 1,
  title: "Soil model",
  category: CATEGORY,
  summary:
    "Turns simulations over a grid of soils into a model of how a waveform's attributes depend on the ground.",
  keywords: "ground properties model attributes envelope pre-processing build",
  guide: {
    formula: String.raw`\mathbf A(\varepsilon,\sigma,h)=\text{attributes}\bigl(w\cdot\text{FIR}(a\,x*g)\bigr)`,
    symbols:
      "x is the simulation for permittivity ε, conductivity σ and standoff h, a the scale, g what is convolved and deconvolved, and w the cosine window.",
    use: "Once for each antenna. Convolve with the receiver's response and the real feed pulse, and deconvolve by the simulated one. The envelope and FD amplitudes invert best.",
    risk: "A window that reaches the first echo from below mistakes it for soil. Times and peaks jump from soil to soil, which makes those sets unreliable.",
    example: EXAMPLE,
  },
  inputs: { library: libraryPort, ...responseInputs },
  outputs: { model: modelPort, waveforms: port.section({ label: "Windowed" }) },
  face: ["attributes", "toNs"],
  params: {
    attributes: param.choice({
      label: "Attributes",
      default: "envelope",
      options: ATTRIBUTE_SETS,
      help: "FD is the spectrum at 20 frequencies. TD is the peak of the waveform through each of 20 narrow filters.",
    }),
    firstMhz: param.number({
      ...BY_FREQUENCY,
      label: "First frequency",
      help: "Automatic is a tenth of the antenna's frequency: 10 MHz at 100.",
    }),
    lastMhz: param.number({
      ...BY_FREQUENCY,
      label: "Last frequency",
      help: "Automatic is twice the antenna's frequency.",
    }),
    fromNs: {
      ...taperParams.fromNs,
      help: "Everything before is left out. Automatic is half a period after the start.",
    },
    toNs: {
      ...taperParams.toNs,
      help: "Everything after is left out. Automatic is four and a half periods after the start.",
    },
    taperMhz: taperParams.taperMhz,
    lowCutMhz: param.number({
      ...CUT,
      label: "Low cut",
      help: "Of the FIR band-pass before the window. 0 is off.",
    }),
    highCutMhz: param.number({ ...CUT, label: "High cut", help: "Of the same filter. 0 is off." }),
    scale: scaleParam,
    firingNs: param.number({
      ...TIME_NS,
      label: "Firing time",
      default: 0,
      help: "The time in the simulations that the instrument's fiducial marks.",
    }),
    ...benniaRiadParams,
  },
  run({ library, ...responses }, params, context) {
    const { waveforms, grid, origin } = library;
    const { attributes, lowCutMhz, highCutMhz, scale, firingNs } = params;
    const times = timesOf(waveforms);
    let known: number | undefined;
    const antennaMhz = (): number => {
      known ??= centreMhz(waveforms, context);
      return known;
    };
    const after = (periods: number): number =>
      Math.min(endNsOf(times), roundTo(times.startNs + periods * periodNs(antennaMhz()), 4));
    const frequency = (name: "firstMhz" | "lastMhz", share: number): number =>
      params[name] === "auto" ? context.derive(name, roundTo(share * antennaMhz(), 4)) : params[name];
    const processing: SoilProcessing = {
      attributes,
      startNs: times.startNs,
      stepNs: times.stepNs,
      samples: times.count,
      lowCutMhz,
      highCutMhz,
      ...resolveTaper(params, times, { fromNs: after(0.5), toNs: after(4.5), antennaMhz }, context),
      firstMhz: frequency("firstMhz", 0.1),
      lastMhz: frequency("lastMhz", 2),
    };
    const fault = processingFault(processing);
    if (fault) throw new InputError(fault);

    const scaled = Array.from({ length: waveforms.traces }, (_, trace) =>
      scaledBy(signalOf(waveforms, trace), scale),
    );
    const { signals, filter } = throughResponses(scaled, responses, params, context);
    const window = windowerFor(processing);
    const windowed: Signal[] = [];
    const values = signals.flatMap((signal, trace) => {
      context.progress(trace / signals.length);
      windowed.push(window(signals === scaled ? signal : onOwnTimes(signal, times)));
      return [...attributesOf(windowed[trace], processing)];
    });
    const kept = energyOf(windowed) / energyOf(signals);
    if (!(kept > 1e-12))
      throw new InputError(
        "The simulations are zero throughout the window. Check the scale, and move the window.",
      );
    if (kept < LEAST_ENERGY)
      context.warn(
        `The filter and the window keep only ${formatNumber(100 * kept, 2)} % of the simulations' energy. Check them on the Windowed output.`,
      );
    context.note("Grid", describeGrid(grid));

    const nameOf = (section?: Section): string | undefined =>
      section && (section.source?.name ?? section.line);
    const { convolveWith, deconvolveBy } = responses;
    const done = {
      scale,
      convolvedWith: nameOf(convolveWith),
      deconvolvedBy: nameOf(deconvolveBy),
      ...filter,
    };
    const preparation = Object.fromEntries(
      Object.entries(done).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
    );
    const model: SoilModel = {
      kind: "soil-model",
      origin,
      grid,
      processing,
      firingNs,
      values: Float64Array.from(values),
      preparation,
    };
    const traces = windowed.map((signal) => signal.values);
    return { model, waveforms: sectionOfTraces(traces, times, waveforms.line) };
  },
});
