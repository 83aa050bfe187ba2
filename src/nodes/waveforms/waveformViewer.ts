import { InputError } from "../../data/errors.ts";
import { type Section, timeAxis, traceOf } from "../../data/section.ts";
import type { Survey } from "../../data/value.ts";
import { keepTraces } from "../../dsp/resampling/regroup.ts";
import { endNsOf, signalOf, timesOf } from "../../dsp/signals/signal.ts";
import { atStep, timesBetween } from "../../dsp/signals/signalResample.ts";
import { spreadIndices } from "../../dsp/statistics/statistics.ts";
import { SPECTRUM_QUANTITIES, spectraOf, WAVEFORM_VIEWS } from "../../figures/waveformChart.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { Port } from "../../graph/ports.ts";
import { MOST_CURVES, nameOf, overlayTable } from "./overlay.ts";
import { CATEGORY, onTimesOf } from "./traces.ts";

const MOST_ROWS = 500_000;

const input = (label: string): Port<Survey> => port.survey({ label, domain: "time" });

function normalised(values: Float32Array | Float64Array): Float64Array {
  let peak = 0;
  for (const value of values) if (Math.abs(value) > peak) peak = Math.abs(value);
  return Float64Array.from(values, (value) => value / (peak || 1));
}

export const waveformViewer = defineNode({
  type: "waveform-viewer",
  version: 1,
  title: "Waveform viewer",
  category: CATEGORY,
  summary: "Draws waveforms over each other, in time or as spectra of amplitude, level or phase.",
  keywords: "view plot overlay a-scan trace curve legend frequency fourier db phase",
  guide: {
    formula: String.raw`X(f)=\Delta t\sum_n x_n\,e^{-2\pi i f t_n}`,
    symbols: "xₙ is the sample at time tₙ. Levels are in dB below the highest peak on show.",
    use: "To compare waveforms by eye. Wire it to Export for a figure, or for a table of the curves.",
    risk: "Waveforms with different sampling are interpolated to the finest. Phase is counted from time zero, and is left out where a spectrum is under 1 % of its peak.",
    example: "deconvolve",
  },
  onShow: true,
  inputs: {
    a: input("A"),
    b: port.optional(input("B")),
    c: port.optional(input("C")),
    d: port.optional(input("D")),
  },
  outputs: { table: port.table() },
  params: {
    show: param.choice({
      label: "Show",
      default: "time",
      options: WAVEFORM_VIEWS,
      help: "The waveforms, or their spectra as amplitude, level or unwrapped phase.",
    }),
    normalise: param.boolean({
      label: "Same height",
      default: false,
      help: "Divides each waveform by its own peak, to compare shapes.",
    }),
    names: param.text({
      label: "Names",
      default: "",
      help: "For the legend, parted by commas: one for each input, or for each curve. Empty uses the names of the recordings.",
    }),
  },
  run({ a, b, c, d }, { show, normalise, names }, context) {
    const inputs = [a, b, c, d].flatMap((survey) => (survey ? [survey.sections] : []));
    const sections = inputs.flat();
    // Every input is seen before any gets a second curve.
    const each = Math.max(1, Math.floor(MOST_CURVES / sections.length));
    const chosen = inputs
      .flatMap((members, input) =>
        members.flatMap((section) =>
          spreadIndices(section.traces, each).map((trace) => ({ input, section, trace })),
        ),
      )
      .slice(0, MOST_CURVES);
    const total = sections.reduce((sum, { traces }) => sum + traces, 0);
    if (total > chosen.length)
      context.warn(`${chosen.length} of ${total} traces are shown. Choose with Take trace or Select lines.`);
    const given = names.split(",").map((name) => name.trim());
    // Taken in order, the second input's name would land on the first one's second curve.
    const byInput = inputs.length > 1 && given.length === inputs.length;
    const labels = chosen.map(({ input, section, trace }, index) => {
      const [name, own] = [given[byInput ? input : index], nameOf(section, trace, sections)];
      const several = byInput && chosen.some((other, at) => at !== index && other.input === input);
      return name && several ? `${name}: ${own}` : name || own;
    });
    const waveforms = chosen.map(({ section, trace }) => keepTraces(section, [trace]));

    const spans = waveforms.map(timesOf);
    const stepNs = Math.min(...spans.map((span) => span.stepNs));
    // The finest waveform keeps its own samples.
    const { startNs: anchorNs } = spans.find((span) => span.stepNs === stepNs) ?? spans[0];
    const earliest = Math.min(...spans.map(({ startNs }) => startNs));
    const startNs = anchorNs - stepNs * Math.floor((anchorNs - earliest) / stepNs + 1e-9);
    const { count } = timesBetween(startNs, Math.max(...spans.map(endNsOf)), stepNs);
    if (count > MOST_ROWS)
      throw new InputError(
        `Together these waveforms span ${count} samples, and the limit is ${MOST_ROWS}. Check their time units, or Crop or Resample them.`,
      );

    if (show !== "time") {
      const signals = waveforms.map((waveform) => {
        const signal = atStep(signalOf(waveform), stepNs);
        return normalise ? { ...signal, values: normalised(signal.values) } : signal;
      });
      const { frequencyMhz, curves, usefulMhz } = spectraOf(signals, show);
      const across = { name: "frequencyMhz", label: "Frequency", unit: "MHz", values: frequencyMhz };
      const named = curves.map((values, index) => ({ label: labels[index], values }));
      return { table: overlayTable(across, SPECTRUM_QUANTITIES[show], named, [0, usefulMhz]) };
    }
    const like: Section = { ...waveforms[0], samplesPerTrace: count, axis: timeAxis(stepNs, startNs) };
    const curves = waveforms.map((waveform, index) => {
      const values = traceOf(onTimesOf(waveform, like, labels[index], context), 0);
      return { label: labels[index], values: normalise ? normalised(values) : values };
    });
    const timeNs = new Float64Array(count).map((_, i) => startNs + i * stepNs);
    const [{ quantity }] = waveforms;
    const alike = waveforms.every((other) => JSON.stringify(other.quantity) === JSON.stringify(quantity));
    const up = normalise ? { label: "Share of peak" } : (alike && quantity) || { label: "Amplitude" };
    return { table: overlayTable({ name: "timeNs", label: "Time", unit: "ns", values: timeNs }, up, curves) };
  },
});
