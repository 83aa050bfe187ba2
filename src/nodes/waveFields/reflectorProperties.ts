import { InputError } from "../../data/errors.ts";
import { traceOf } from "../../data/section.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { echoTiming } from "../../physics/antenna/reception.ts";
import { refineReflector } from "../../physics/antenna/refineReflector.ts";
import { type EchoProblem, runDepthLoop } from "../../physics/antenna/reflector.ts";
import { echoModel } from "../../physics/antenna/response.ts";
import { antennaParams, checkReach, offsetOf, receiverPort, receiving } from "./echo.ts";
import { cutEcho } from "./echoWindow.ts";
import { reflectorReport } from "./reflectorReport.ts";
import { AUTOMATIC, CATEGORY, DEPTH, groundOf, oneWaveform, spectraPort } from "./shared.ts";

const TIME = { unit: "ns", min: -1e6, max: 1e6, slider: [0, 200] } as const;
/** No ground reflects more than this. */
const METAL_LIKE = 0.95;

export const reflectorProperties = defineNode({
  type: "reflector-properties",
  version: 1,
  title: "Reflector properties",
  category: CATEGORY,
  summary:
    "Finds a flat reflector's depth, and the permittivity and conductivity below it, by matching its echo with the antenna's field.",
  keywords: "wave field deconvolution loop reflection coefficient inversion layer water table",
  guide: {
    formula: String.raw`d\leftarrow d+\frac{v\tau}{2\cos\theta}\qquad\Gamma=\frac{\sum D\,M^*}{\sum|M|^2}\qquad\varepsilon_2=\varepsilon_1\left[\sin^2\theta+\cos^2\theta\left(\frac{1-\Gamma}{1+\Gamma}\right)^2\right]`,
    symbols:
      "D is the recorded echo, M that of a perfect reflector at depth d, τ the delay between them and θ the angle of incidence. Least squares then refines all three values.",
    use: "On one clean echo from a wide, flat, sharp boundary, recorded by a calibrated radar whose antenna has been simulated over the same ground.",
    risk: "It reads amplitude as contrast, so gain in the record, a wrong scale or the wrong loss above gives a wrong permittivity that still fits well.",
    example: "reflector-properties",
  },
  inputs: {
    record: port.section({ label: "Record", domain: "time" }),
    spectra: spectraPort,
    receiver: receiverPort,
  },
  outputs: {
    table: port.table({ label: "Reflector" }),
    fit: port.table({ label: "Fit" }),
    coefficient: port.table({ label: "Reflection coefficient" }),
    reflectivity: port.section({ label: "Deconvolved" }),
    depth: port.number(),
  },
  onShow: true,
  face: ["Depth", "Below"],
  params: {
    fromNs: param.number({
      ...TIME,
      ...AUTOMATIC,
      label: "Echo from",
      help: "In the record's own time. Automatic opens the window round the strongest echo after the direct waves.",
    }),
    toNs: param.number({
      ...TIME,
      ...AUTOMATIC,
      label: "Echo to",
      help: "Both ends are tapered over half a period.",
    }),
    offsetNs: param.number({
      ...TIME,
      label: "Time offset",
      default: 0,
      slider: [-50, 50],
      help: "Added to the record's times, so that its transmitter fires when the field's does.",
    }),
    scale: param.number({
      label: "Record scale",
      default: 1,
      min: -1e12,
      max: 1e12,
      slider: [0, 10],
      help: "Multiplies the record to give the volts of the system response.",
    }),
    trace: param.number({
      ...AUTOMATIC,
      label: "Trace",
      min: 0,
      max: 1e8,
      integer: true,
      slider: [0, 1000],
      help: "Of a record with several, from 0. Automatic is the middle one.",
    }),
    startDepthM: param.number({
      ...DEPTH,
      ...AUTOMATIC,
      label: "Starting depth",
      help: "Automatic is from the echo's time.",
    }),
    ...antennaParams,
    separationM: param.number({
      ...DEPTH,
      ...AUTOMATIC,
      label: "Separation",
      slider: [0, 2],
      help: "From the transmitter to an identical receiver. Automatic is the record's.",
    }),
  },
  run({ record, spectra, receiver }, params, context) {
    const { derive, warn, progress } = context;
    const host = groundOf(spectra);
    const receive = receiving(spectra, receiver, params);
    if (!receive)
      throw new InputError(
        "The field has no feed, so its echo cannot be modelled. Wire the simulation's feed waveform to Import snapshots.",
      );
    const trace = params.trace === "auto" ? derive("trace", record.traces >> 1) : params.trace;
    if (trace >= record.traces)
      throw new InputError(`The record has no trace ${trace}. Set trace to ${record.traces - 1} or less.`);
    if (params.trace === "auto" && record.traces > 1)
      warn(`The record has ${record.traces} traces, and the middle one is used. Set trace.`);
    if (record.gain || record.acquisition.rangeGain?.db.some(Boolean))
      warn("The record has gain in it, which is read as contrast. Use it without.");
    const stated = record.acquisition.antennaSeparationM;
    if (params.separationM === "auto" && stated === null)
      warn("The record states no antenna separation, so 0 is assumed. Set separationM.");
    const separationM =
      params.separationM === "auto" ? derive("separationM", stated ?? 0) : params.separationM;

    const timing = echoTiming(spectra, host);
    const { firedNs, periodNs, velocityMPerNs } = timing;
    const data = traceOf(record, trace).map((value) => (value || 0) * params.scale);
    const clearNs = firedNs + separationM / velocityMPerNs + periodNs - params.offsetNs;
    const { peakNs, ...cut } = cutEcho(
      oneWaveform({ ...record, traces: 1, data }, "record"),
      { ...params, clearNs, periodNs },
      context,
    );
    const timedM = Math.sqrt(Math.max(0, (velocityMPerNs * (peakNs - firedNs)) ** 2 - separationM ** 2)) / 2;
    const startM = Math.max(
      spectra.depthM,
      params.startDepthM === "auto" ? derive("startDepthM", roundTo(timedM, 3)) : params.startDepthM,
    );
    checkReach(spectra, timing, Math.max(startM, timedM), separationM, context);

    const product = echoModel(spectra, host, offsetOf(spectra, separationM, params.receiverAlong), progress);
    const model: EchoProblem["model"] = (depthM, reflector) => receive(product(depthM, reflector));
    const problem = { ...cut, band: spectra, model, host, separationM, leastDepthM: spectra.depthM };
    const loop = runDepthLoop(problem, startM);
    const size = Math.hypot(...loop.gamma);
    if (loop.rounds === null || !Number.isFinite(size))
      throw new InputError(
        "The depth did not settle, so the window may hold no single echo. Set fromNs and toNs round one, and check offsetNs.",
      );
    if (loop.depthM <= spectra.depthM)
      throw new InputError(
        `The echo comes from no deeper than the field, which is at ${spectra.depthM} m. Check offsetNs, or use a shallower scan plane.`,
      );
    if (size >= METAL_LIKE)
      warn(
        `The reflection coefficient is ${formatNumber(size, 3)} in size, so the reflector is metal-like or the record is miscalibrated. Check scale.`,
      );
    const refined = size >= METAL_LIKE ? null : refineReflector(problem, loop, progress);
    return reflectorReport(problem, loop, refined, params.offsetNs, context);
  },
});
