import { createSection, type Section, timeAxis, traceOf } from "../data/section.ts";
import { evenDistances } from "../data/spacing.ts";
import { uniformNoise } from "../dsp/statistics/random.ts";
import { WAVELETS } from "./forward/recording.ts";

/** A straight, level body. Its top is `depthM` down and `widthM` wide. */
export type Body = Readonly<
  Record<"fromXM" | "fromYM" | "toXM" | "toYM" | "depthM" | "widthM" | "amplitude", number>
>;

export interface SiteModel {
  readonly bodies: readonly Body[];
  readonly lengthM: number;
  readonly widthM: number;
  readonly lineSpacingM: number;
  readonly traceSpacingM: number;
  readonly walk: "parallel" | "zigzag" | "wandering";
  readonly staggerM: number;
  readonly gainSpread: number;
  readonly velocityMPerNs: number;
  readonly antennaMhz: number;
  readonly windowNs: number;
  readonly noise: number;
  readonly seed: number;
}

const SAMPLES_PER_PERIOD = 10;
/** The record starts this many periods before the pulse. */
const LEAD_PERIODS = 1.5;
const DIRECT_WAVE = 5;

export function siteSize(model: SiteModel): { lines: number; traces: number; samples: number } {
  return {
    lines: Math.floor(model.widthM / model.lineSpacingM + 1e-9) + 1,
    traces: Math.floor(model.lengthM / model.traceSpacingM + 1e-9) + 1,
    samples: Math.round(((model.windowNs * model.antennaMhz) / 1000 + LEAD_PERIODS) * SAMPLES_PER_PERIOD),
  };
}

function addRicker(trace: Float32Array, periods: number, size: number): void {
  const centre = (periods + LEAD_PERIODS) * SAMPLES_PER_PERIOD;
  const end = Math.min(trace.length, centre + 1.5 * SAMPLES_PER_PERIOD);
  for (let i = Math.max(0, Math.ceil(centre - 1.5 * SAMPLES_PER_PERIOD)); i < end; i++)
    trace[i] += size * WAVELETS.ricker.at((i - centre) / SAMPLES_PER_PERIOD);
}

/** To the nearest point of the body's top. */
function rangeM({ fromXM, fromYM, toXM, toYM, depthM, widthM }: Body, x: number, y: number): number {
  const [dx, dy] = [toXM - fromXM, toYM - fromYM];
  const share = Math.min(1, Math.max(0, ((x - fromXM) * dx + (y - fromYM) * dy) / (dx * dx + dy * dy) || 0));
  const asideM = Math.hypot(x - fromXM - share * dx, y - fromYM - share * dy) - widthM / 2;
  return Math.hypot(Math.max(0, asideM), depthM);
}

/** Zero-offset lines along x over a site, by straight rays. x and y are where each trace was recorded to be. */
export function drawSite(model: SiteModel, progress: (share: number) => void): Section[] {
  const { lines, traces, samples } = siteSize(model);
  const { velocityMPerNs, antennaMhz, lineSpacingM } = model;
  const random = uniformNoise(model.seed + 7919);
  return Array.from({ length: lines }, (_, index) => {
    progress(index / lines);
    const [gain, phase, wavelengthM] = [
      1 + model.gainSpread * random(),
      Math.PI * random(),
      5 + 2 * random(),
    ];
    const forward = model.walk === "parallel" || index % 2 === 0;
    const distanceM = evenDistances(traces, model.traceSpacingM);
    const x = distanceM.map((at) => (forward ? at : distanceM[traces - 1] - at));
    const swayM = model.walk === "wandering" ? 0.4 * lineSpacingM : 0;
    const y = x.map(
      (at) => index * lineSpacingM + swayM * Math.sin(phase + (2 * Math.PI * at) / wavelengthM),
    );
    const section = createSection({
      line: `line${String(index).padStart(2, "0")}`,
      traces,
      samplesPerTrace: samples,
      axis: timeAxis(1000 / antennaMhz / SAMPLES_PER_PERIOD),
      columns: { distanceM, x, y },
      acquisition: { antennaMhz, antennaSeparationM: 0, velocitySettingMPerNs: velocityMPerNs },
    });
    for (let i = 0; i < traces; i++) {
      const trace = traceOf(section, i);
      addRicker(trace, 0, gain * DIRECT_WAVE);
      for (const body of model.bodies) {
        const range = rangeM(body, x[i] + (forward ? model.staggerM : -model.staggerM), y[i]);
        // The antenna looks mostly downward.
        const size = gain * body.amplitude * (body.depthM / range) ** 6;
        addRicker(trace, (2 * range * antennaMhz) / velocityMPerNs / 1000, size);
      }
      for (let sample = 0; sample < samples; sample++) trace[sample] += gain * model.noise * random();
    }
    return section;
  });
}
