// The antennas and the record, as both engines take them.
import { InputError } from "../../data/errors.ts";
import type { GroundModel } from "../../data/groundModel.ts";
import { createSection, type Section, timeAxis } from "../../data/section.ts";
import { formatNumber, nyquistMhz, periodNs, roundTo } from "../../data/units.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { type Recording, type Shot, WAVELETS, type WaveletName } from "../../physics/forward/recording.ts";
import { verticalTimer } from "../../physics/forward/verticalTime.ts";

const MOST_TRACES = 20_000;
const MOST_SAMPLES = 16_384;

export type Remarks = Pick<RunContext, "derive" | "warn">;

const metres = { unit: "m", min: 0, max: 1e4, slider: [0, 10] } as const;
const automatic = { default: "auto", auto: true } as const;
const alongLine = { when: { layout: ["common-offset"] } };

export const pulseParams = {
  antennaMhz: param.number({
    label: "Antenna",
    unit: "MHz",
    default: 500,
    min: 1,
    max: 20000,
    slider: [25, 3000],
    log: true,
    help: "The peak frequency of the source's current.",
  }),
  wavelet: param.choice({
    label: "Wavelet",
    default: "ricker",
    options: Object.fromEntries(Object.entries(WAVELETS).map(([name, { label }]) => [name, label])) as Record<
      WaveletName,
      string
    >,
    help: "The shape of the source's current. Time zero is at its centre.",
  }),
  separationM: param.number({
    ...metres,
    label: "Antenna separation",
    default: 0.1,
    slider: [0, 2],
    help: "From the transmitter to the receiver. In a CMP, the first separation.",
  }),
  windowNs: param.number({
    ...automatic,
    label: "Time window",
    unit: "ns",
    min: 0.01,
    max: 1e5,
    slider: [2, 500],
    log: true,
    help: "Automatic is long enough for an echo from the bottom of the model.",
  }),
  sampleIntervalNs: param.number({
    ...automatic,
    label: "Sample interval",
    unit: "ns",
    min: 1e-4,
    max: 100,
    slider: [0.01, 2],
    log: true,
    help: "Automatic is a twentieth of a period.",
  }),
};

export const midpointM = param.number({
  ...metres,
  ...automatic,
  label: "Midpoint",
  help: "Between the antennas. Automatic is the middle of the model.",
});

export const surveyParams = {
  layout: param.choice({
    label: "Layout",
    default: "common-offset",
    options: { "common-offset": "Common offset", cmp: "Common midpoint (CMP)" },
    help: "The antennas move along the line together, or apart from one point. A CMP's distances are its separations.",
  }),
  ...pulseParams,
  traceSpacingM: param.number({
    ...metres,
    ...automatic,
    label: "Trace spacing",
    min: 1e-4,
    slider: [0.005, 1],
    log: true,
    help: "The step in position, or in a CMP's separation. Automatic is an eighth of a wavelength in the ground.",
  }),
  startM: param.number({
    ...metres,
    ...alongLine,
    label: "First trace at",
    default: 0,
    help: "Its midpoint.",
  }),
  endM: param.number({
    ...metres,
    ...automatic,
    ...alongLine,
    label: "Last trace at",
    help: "Automatic is the model's width.",
  }),
  midpointM: { ...midpointM, when: { layout: ["cmp"] } },
  maxSeparationM: param.number({
    ...metres,
    ...automatic,
    label: "Last separation",
    when: { layout: ["cmp"] },
    help: "Automatic is the model's width, or twice its depth if that is less.",
  }),
};

export type PulseValues = ValuesOf<typeof pulseParams>;
export type SurveyValues = ValuesOf<typeof surveyParams>;

export const shotAt = (middleM: number, separationM: number): Shot => ({
  sourceM: middleM - separationM / 2,
  receiverM: middleM + separationM / 2,
});

export function recordingOf(
  model: GroundModel,
  params: PulseValues,
  shots: readonly Shot[],
  { derive, warn }: Remarks,
): Recording {
  const { antennaMhz, wavelet } = params;
  const autoWindowNs = (): number => {
    const timeTo = verticalTimer(model, antennaMhz);
    const downNs = Math.max(
      ...[0.1, 0.3, 0.5, 0.7, 0.9].map((share) => timeTo([share * model.widthM, model.depthM])),
    );
    const { sourceM, receiverM } = shots[shots.length - 1];
    return roundTo(
      downNs * Math.hypot(1, (receiverM - sourceM) / (2 * model.depthM)) + 2 * periodNs(antennaMhz),
      2,
    );
  };
  const windowNs = params.windowNs === "auto" ? derive("windowNs", autoWindowNs()) : params.windowNs;
  const intervalNs =
    params.sampleIntervalNs === "auto"
      ? derive("sampleIntervalNs", roundTo(periodNs(antennaMhz) / 20, 2))
      : params.sampleIntervalNs;
  const samples = Math.round(windowNs / intervalNs);
  if (samples < 2 || samples > MOST_SAMPLES) {
    throw new InputError(
      `A window of ${windowNs} ns at ${intervalNs} ns gives ${samples} samples, and a trace takes 2 to ${MOST_SAMPLES}. Change windowNs or sampleIntervalNs.`,
    );
  }
  const topMhz = WAVELETS[wavelet].topFactor * antennaMhz;
  if (0.8 * topMhz > nyquistMhz(intervalNs))
    warn(
      `This sampling is too coarse for the pulse. Set sampleIntervalNs under ${formatNumber(500 / topMhz, 2)}.`,
    );
  return { antennaMhz, wavelet, intervalNs, samples, shots };
}

/** What to record, and each trace's distance: its midpoint, or in a CMP its separation. */
export function surveyOf(
  model: GroundModel,
  params: SurveyValues,
  remarks: Remarks,
): { recording: Recording; distanceM: Float64Array } {
  const taken = (name: "traceSpacingM" | "endM" | "midpointM" | "maxSeparationM", auto: number): number =>
    params[name] === "auto" ? remarks.derive(name, auto) : params[name];
  const velocity =
    (2 * model.depthM) / verticalTimer({ ...model, bodies: [] }, params.antennaMhz)([0, model.depthM]);
  const stepM = taken(
    "traceSpacingM",
    roundTo((Math.min(0.3, velocity) * periodNs(params.antennaMhz)) / 8, 1),
  );
  const cmp = params.layout === "cmp";
  const [fromM, toM] = cmp
    ? [params.separationM, taken("maxSeparationM", Math.min(model.widthM, 2 * model.depthM))]
    : [params.startM, taken("endM", model.widthM)];
  const [first, last] = cmp ? ["separationM", "maxSeparationM"] : ["startM", "endM"];
  if (toM < fromM) throw new InputError(`${last} (${toM} m) is less than ${first} (${fromM} m). Raise it.`);
  const traces = Math.floor((toM - fromM) / stepM + 1e-6) + 1;
  if (traces > MOST_TRACES)
    throw new InputError(
      `This line has ${traces} traces, and the limit is ${MOST_TRACES}. Raise traceSpacingM or lower ${last}.`,
    );
  const distanceM = Float64Array.from({ length: traces }, (_, i) => fromM + i * stepM);
  const middleM = cmp ? taken("midpointM", model.widthM / 2) : 0;
  const shots = Array.from(distanceM, (at) => (cmp ? shotAt(middleM, at) : shotAt(at, params.separationM)));
  return { recording: recordingOf(model, params, shots, remarks), distanceM };
}

export function recordedSection(
  model: GroundModel,
  recording: Recording,
  distanceM: Float64Array,
  data?: Float32Array,
): Section {
  const { antennaMhz, shots } = recording;
  // Migrate takes a synthetic line's setting without a warning, so it is given only if all targets share one velocity.
  const bottomM = model.layers[1]?.topM ?? model.depthM;
  const uniform =
    model.layers.length <= 2 && model.bodies.every((body) => "centre" in body && body.centre[1] < bottomM);
  const velocity = (2 * bottomM) / verticalTimer(model, antennaMhz)([0, bottomM]);
  const section = createSection({
    line: "model",
    traces: shots.length,
    samplesPerTrace: recording.samples,
    axis: timeAxis(recording.intervalNs),
    data,
    columns: { distanceM },
    acquisition: {
      antennaMhz,
      antennaSeparationM: roundTo(shots[0].receiverM - shots[0].sourceM, 9),
      velocitySettingMPerNs: uniform ? roundTo(velocity, 4) : null,
    },
  });
  const offsets = shots.map(({ receiverM, sourceM }) => receiverM - sourceM);
  return offsets.some((each) => Math.abs(each - offsets[0]) > 1e-6)
    ? { ...section, gather: "recorded" }
    : section;
}
