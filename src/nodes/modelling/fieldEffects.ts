import { formatNumber, periodNs, roundTo } from "../../data/units.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { addFieldEffects } from "../../physics/forward/fieldEffects.ts";
import { centreMhz } from "../shared/sampling.ts";
import { seedParam } from "../shared/seed.ts";

const percent = { unit: "%", min: 0, max: 1e4 } as const;
const time = { unit: "ns", default: "auto", auto: true, min: 0, max: 1e4 } as const;

export const fieldEffects = defineNode({
  type: "field-effects",
  version: 1,
  title: "Field effects",
  category: "Modelling",
  summary:
    "Adds what real data has: noise, wow, ringing, a direct wave, and a time zero that is late and drifts.",
  guide: {
    formula: String.raw`y(x, t) = u\big(x,\, t - t_0(x)\big) + d + r + w + n`,
    symbols:
      "u is the clean section, and t₀ the delay with its drift. d is the direct wave, r the ringing, w the wow and n the noise.",
    use: "To try a pipeline, or a student, on data that looks recorded but whose truth is known.",
    risk: "The effects are plausible shapes and not a model of any instrument, so a filter that removes them may do less well in the field. There is no clutter from stones or roots.",
    example: "utility-trench",
  },
  keywords: "realistic synthetic degrade artefacts jitter",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    noisePercent: param.number({
      ...percent,
      label: "Noise",
      default: 1,
      slider: [0, 20],
      help: "The RMS of white noise. Each percentage is of the section's largest sample.",
    }),
    wowPercent: param.number({
      ...percent,
      label: "Wow",
      default: 30,
      slider: [0, 200],
      help: "The slow swell that follows the pulse.",
    }),
    ringingPercent: param.number({
      ...percent,
      label: "Ringing",
      default: 20,
      slider: [0, 100],
      help: "Flat bands from the antenna, which die away over five periods.",
    }),
    directWavePercent: param.number({
      ...percent,
      label: "Direct wave",
      default: 200,
      slider: [0, 1000],
      help: "The pulse through the air. Set it to 0 if the section has its own.",
    }),
    delayNs: param.number({
      ...time,
      label: "Recording delay",
      slider: [0, 20],
      help: "Everything comes this much later, and the end is lost. Automatic is a period and a half.",
    }),
    driftNs: param.number({
      ...time,
      label: "Time-zero drift",
      slider: [0, 2],
      help: "The most that the delay wanders along the line. Automatic is a twentieth of a period.",
    }),
    seed: seedParam,
  },
  run({ section }, params, context) {
    const period = periodNs(centreMhz(section, context));
    const timeOf = (name: "delayNs" | "driftNs", periods: number): number =>
      params[name] === "auto" ? context.derive(name, roundTo(periods * period, 3)) : params[name];
    const peak = section.data.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
    if (peak === 0) context.warn("The section is empty, so the percentages are of 1.");
    else context.note("100 %", formatNumber(peak));
    const unit = (peak || 1) / 100;
    const effects = {
      periodNs: period,
      noise: unit * params.noisePercent,
      wow: unit * params.wowPercent,
      ringing: unit * params.ringingPercent,
      directWave: unit * params.directWavePercent,
      delayNs: timeOf("delayNs", 1.5),
      driftNs: timeOf("driftNs", 0.05),
      seed: params.seed,
    };
    return { section: { ...section, data: addFieldEffects(section, effects, context.progress) } };
  },
});
