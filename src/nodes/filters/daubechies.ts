import { InputError } from "../../data/errors.ts";
import { createSection, type Section, traceOf } from "../../data/section.ts";
import { formatNumber, nyquistMhz } from "../../data/units.ts";
import {
  levelCount,
  type Part,
  rebuildPart,
  waveletDenoise,
  waveletPart,
} from "../../dsp/transforms/daubechies.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { centreMhz } from "../shared/sampling.ts";

/** One column for each level's detail, and a last one for what is left. They sum to the trace. */
function levelsPanel(section: Section, index: number, levels: number): Section {
  if (index >= section.traces)
    throw new InputError(
      `There is no trace ${index}: this line has traces 0 to ${section.traces - 1}. Lower trace.`,
    );
  const { samplesPerTrace, axis, line, channel, source, history, acquisition } = section;
  const panel = createSection({
    traces: levels + 1,
    samplesPerTrace,
    axis,
    line,
    channel,
    source,
    history,
    acquisition,
  });
  const trace = traceOf(section, index);
  const rebuilt = new Float64Array(samplesPerTrace);
  for (let column = 0; column <= levels; column++) {
    const part: Part =
      column < levels ? { level: column + 1, keep: "detail" } : { level: levels, keep: "approximation" };
    rebuildPart(trace, rebuilt, part);
    traceOf(panel, column).set(rebuilt.map((value, i) => (Number.isNaN(trace[i]) ? NaN : value)));
  }
  return { ...panel, panel: { across: { label: "Level", start: 1, step: 1 } } };
}

export const daubechies = defineNode({
  type: "daubechies",
  version: 1,
  title: "Daubechies",
  category: "Filters",
  summary:
    "Splits each trace into octaves with the four-tap Daubechies wavelet, to remove noise or to show one scale.",
  guide: {
    formula: String.raw`h = \frac{\big(1 + \sqrt3,\; 3 + \sqrt3,\; 3 - \sqrt3,\; 1 - \sqrt3\big)}{4\sqrt2}, \qquad d \to 0 \;\text{ where }\; |d| < k\sigma`,
    symbols:
      "The filter h splits a trace into a smooth half and details d, level after level. Denoising drops details under k times the noise σ, which is measured in level 1.",
    use: "To lower white noise without blunting strong echoes, or to see which octave holds an event. Put it before gain and band-pass.",
    risk: "Echoes as weak as the noise go with it, and what is left can look blocky. After gain the noise is no longer even, so one threshold does not fit.",
    example: "examples/processing",
  },
  keywords: "wavelets denoise decomposition dwt db2 multiresolution threshold noise",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    output: param.choice({
      label: "Result",
      default: "denoise",
      options: {
        denoise: "Denoised",
        detail: "One level's detail",
        approximation: "What is smoother than a level",
        levels: "Every level of one trace",
      },
      help: "Every level's detail, with what is left after the last, sums to the trace. Denoise before gain and band-pass.",
    }),
    level: param.number({
      label: "Level",
      default: "auto",
      auto: true,
      integer: true,
      min: 1,
      max: 24,
      slider: [1, 10],
      when: { output: ["denoise", "detail", "approximation"] },
      help: "Level 1 is the top octave. Denoising treats the levels from 1 to this. Automatic holds the centre frequency.",
    }),
    threshold: param.number({
      label: "Threshold",
      default: 3,
      min: 0,
      max: 1000,
      slider: [0, 10],
      when: { output: ["denoise"] },
      help: "Details under this many standard deviations of the noise are dropped. Each trace's noise is measured in level 1.",
    }),
    trace: param.number({
      label: "Trace",
      default: 0,
      integer: true,
      min: 0,
      max: 1e8,
      slider: [0, 1000],
      when: { output: ["levels"] },
      help: "Its number, from 0. The last column is what is left after every level.",
    }),
  },
  async run({ section }, { output, level: given, threshold, trace }, context) {
    const levels = levelCount(section.samplesPerTrace);
    if (levels < 1)
      throw new InputError("A wavelet transform needs at least 3 samples in a trace. Bypass this node.");
    if (output === "levels") return { section: levelsPanel(section, trace, levels) };
    const topMhz = nyquistMhz(section.axis.step);
    const central = (): number =>
      Math.max(1, Math.min(levels, Math.ceil(Math.log2(topMhz / centreMhz(section, context)))));
    const level = given === "auto" ? context.derive("level", central()) : given;
    if (level > levels)
      throw new InputError(
        `Traces of ${section.samplesPerTrace} samples have ${levels} levels, not ${level}. Lower level.`,
      );
    context.note(
      `Level ${level}`,
      `about ${formatNumber(topMhz / 2 ** level, 3)} to ${formatNumber(topMhz / 2 ** (level - 1), 3)} MHz`,
    );
    const data = await (output === "denoise"
      ? waveletDenoise(context.split, section, "temporal", { level, threshold })
      : waveletPart(context.split, section, "temporal", { level, keep: output }));
    return { section: { ...section, data } };
  },
});
