import { createSection, type Section, timeAxis, traceOf } from "../data/section.ts";
import { evenDistances } from "../data/spacing.ts";
import { uniformNoise } from "../dsp/statistics/random.ts";

export interface LineModel {
  readonly lengthM: number;
  readonly traceSpacingM: number;
  readonly windowNs: number;
  readonly sampleIntervalNs: number;
  readonly antennaMhz: number;
  readonly velocityMPerNs: number;
  /** `depthM` is at the start of the line. */
  readonly layers: readonly { depthM: number; dipDeg: number; amplitude: number }[];
  readonly diffractors: readonly { xM: number; depthM: number; amplitude: number }[];
  readonly attenuationDbPerM: number;
  readonly delayNs: number;
  readonly directWave: number;
  readonly wow: number;
  readonly noise: number;
  readonly seed: number;
}

const TABLE_PERIODS = 6;
const TABLE_STEPS_PER_PERIOD = 256;

/** A Ricker wavelet with its phase advanced, from −6 to 6 periods, summed from its spectrum. */
function rickerTable(phaseRad: number): Float64Array {
  const du = 1 / 40;
  return new Float64Array(2 * TABLE_PERIODS * TABLE_STEPS_PER_PERIOD + 1).map((_, index) => {
    const periods = index / TABLE_STEPS_PER_PERIOD - TABLE_PERIODS;
    let sum = 0;
    for (let u = du; u < 4.5; u += du)
      sum += u * u * Math.exp(-u * u) * Math.cos(2 * Math.PI * u * periods + phaseRad);
    return (4 / Math.sqrt(Math.PI)) * sum * du;
  });
}

let wavelets: { reflected: Float64Array; diffracted: Float64Array } | undefined;

function addWavelet(
  trace: Float32Array,
  model: LineModel,
  table: Float64Array,
  atNs: number,
  size: number,
): void {
  const stepsPerSample = (model.sampleIntervalNs * model.antennaMhz * TABLE_STEPS_PER_PERIOD) / 1000;
  const centre = (atNs + model.delayNs) / model.sampleIntervalNs;
  const middle = (table.length - 1) / 2;
  for (let i = Math.max(0, Math.floor(centre - middle / stepsPerSample) + 1); i < trace.length; i++) {
    const at = Math.max(0, middle + (i - centre) * stepsPerSample);
    const below = Math.floor(at);
    if (below + 1 >= table.length) return;
    trace[i] += size * (table[below] + (at - below) * (table[below + 1] - table[below]));
  }
}

/** A zero-offset line over ground of one velocity, drawn along straight rays. */
export function drawLine(model: LineModel, onTrace: (share: number) => void = () => {}): Section {
  // A 2-D diffraction leads the source wavelet by 45°, which migration takes out again.
  wavelets ??= { reflected: rickerTable(0), diffracted: rickerTable(Math.PI / 4) };
  const traces = Math.floor(model.lengthM / model.traceSpacingM + 1e-9) + 1;
  const samplesPerTrace = Math.max(1, Math.round(model.windowNs / model.sampleIntervalNs));
  const section = createSection({
    line: "synthetic",
    traces,
    samplesPerTrace,
    axis: timeAxis(model.sampleIntervalNs),
    acquisition: {
      antennaMhz: model.antennaMhz,
      antennaSeparationM: 0,
      velocitySettingMPerNs: model.velocityMPerNs,
    },
  });
  const distanceM = evenDistances(traces, model.traceSpacingM);
  const random = uniformNoise(model.seed);
  const wow = new Float64Array(samplesPerTrace).map((_, i) => {
    const slow = (Math.max(0, i * model.sampleIntervalNs - model.delayNs) * model.antennaMhz) / 4000;
    return model.wow * slow * Math.exp(1 - slow);
  });

  for (let index = 0; index < traces; index++) {
    const trace = traceOf(section, index);
    const echo = (table: Float64Array, rangeM: number, size: number): void => {
      const loss = 10 ** ((-2 * rangeM * model.attenuationDbPerM) / 20);
      addWavelet(trace, model, table, (2 * rangeM) / model.velocityMPerNs, size * loss);
    };
    echo(wavelets.reflected, 0, model.directWave);
    for (const { depthM, dipDeg, amplitude } of model.layers) {
      const dip = (dipDeg * Math.PI) / 180;
      const rangeM = depthM * Math.cos(dip) + distanceM[index] * Math.sin(dip);
      if (rangeM > 0) echo(wavelets.reflected, rangeM, amplitude);
    }
    for (const { xM, depthM, amplitude } of model.diffractors) {
      const rangeM = Math.hypot(distanceM[index] - xM, depthM);
      echo(wavelets.diffracted, rangeM, amplitude * Math.sqrt(depthM / rangeM));
    }
    for (let i = 0; i < samplesPerTrace; i++) trace[i] += wow[i] + model.noise * random();
    onTrace(index / traces);
  }
  return { ...section, columns: { ...section.columns, distanceM } };
}
