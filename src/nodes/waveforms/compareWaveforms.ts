import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { tableOf } from "../../data/table.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { createWaveform } from "../../data/waveform.ts";
import { correlationShift, differencesOf, peakShiftNs } from "../../dsp/signals/compareSignals.ts";
import { largestSize, type Signal, scaledBy, signalOf, timesOf } from "../../dsp/signals/signal.ts";
import { tapered } from "../../dsp/signals/signalOps.ts";
import { atStep, resampled } from "../../dsp/signals/signalResample.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { centreMhz } from "../shared/sampling.ts";
import { compareParams } from "./compareParams.ts";
import { resolveTaper } from "./cosineTaper.ts";
import { nameOf, overlayTable } from "./overlay.ts";
import { responseInputs, throughResponses } from "./responses.ts";
import { CATEGORY, noteResampling, waveformOf } from "./traces.ts";

const MOST_CANDIDATES = 20_000;
const DRAWN = 3;

const COLUMNS = {
  rank: ["Rank"],
  name: ["Waveform"],
  time: ["Time"],
  envelope: ["Envelope"],
  spectrum: ["Spectrum"],
  length: ["Length"],
  rms: ["RMS"],
  shiftNs: ["Shift", "ns"],
  scale: ["Scale"],
  polarity: ["Polarity"],
} as const;

/** Turns a candidate over if it should be, and finds the delay that puts it on the measured waveform. */
function synchronised(
  measured: Signal,
  given: Signal,
  { polarity, synchronise }: ValuesOf<typeof compareParams>,
  { warn }: RunContext,
): { signal: Signal; shiftNs: number; inverted: boolean } {
  const opposed = correlationShift(measured, given, "either").sign < 0;
  const inverted = polarity === "auto" ? opposed : polarity === "inverted";
  if (opposed !== inverted) warn("Some waveforms correlate better upside down. Try another polarity.");
  const signal = inverted ? scaledBy(given, -1) : given;
  if (synchronise === "none") return { signal, inverted, shiftNs: 0 };
  const shiftNs =
    synchronise === "peak"
      ? peakShiftNs(measured, signal)
      : correlationShift(measured, signal, "positive").shiftNs;
  return { signal, inverted, shiftNs };
}

export const compareWaveforms = defineNode({
  type: "compare-waveforms",
  version: 1,
  title: "Compare waveforms",
  category: CATEGORY,
  summary: "Lines many waveforms up with one, and ranks them by how little they differ from it.",
  keywords: "match rank simulation measured misfit correlation similarity antenna model",
  guide: {
    formula: String.raw`d=\frac{\lVert u-a\,v\rVert}{\lVert u\rVert}\qquad a=\frac{\sum u\,v}{\sum v^2}`,
    symbols:
      "u and v are the measured and the simulated samples, envelopes or amplitude spectra, and a is the automatic scale.",
    use: "To find which of several simulations is most like a recording. 0 is a perfect match, and 1 is no better than silence.",
    risk: "Only the time measure sees polarity, and the spectrum does not see delay. Free shift and scale can make a wrong model look right.",
    example: "examples/waveforms",
  },
  inputs: {
    measured: port.section({ label: "Measured", domain: "time" }),
    simulated: port.survey({ label: "Simulated", domain: "time" }),
    ...responseInputs,
  },
  outputs: {
    table: port.table({ label: "Ranking" }),
    overlay: port.table({ label: "Best matches" }),
    aligned: port.survey({ label: "Processed" }),
  },
  face: ["Best", "rankBy"],
  params: compareParams,
  run({ measured, simulated: { sections }, ...responses }, params, context) {
    const whole = waveformOf(measured, "The measured input", context);
    const times = timesOf(whole);
    const usual = { antennaMhz: (): number => centreMhz(measured, context) };
    const taper = params.windowed ? resolveTaper(params, times, usual, context) : null;
    const cut = (signal: Signal): Float64Array => (taper ? tapered(signal, taper) : signal).values;
    const target = cut(whole);
    if (largestSize(target) === 0)
      throw new InputError(
        "The measured waveform is zero throughout the window. Choose another, or move the window.",
      );
    const total = sections.reduce((sum, { traces }) => sum + traces, 0);
    if (total > MOST_CANDIDATES)
      throw new InputError(
        `${total} traces are more than the ${MOST_CANDIDATES} that can be ranked. Crop or Stack them.`,
      );

    let done = 0;
    const unusable: string[] = [];
    const compared = sections.flatMap((section) => {
      noteResampling(section, times.stepNs, "Simulated", context);
      const own = Array.from({ length: section.traces }, (_, trace) =>
        atStep(signalOf(section, trace), times.stepNs),
      );
      return throughResponses(own, responses, {}, context).signals.flatMap((given, trace) => {
        context.progress(done++ / total);
        const name = nameOf(section, trace, sections);
        const { signal, shiftNs, inverted } = synchronised(whole, given, params, context);
        const values = cut(resampled({ ...signal, startNs: signal.startNs + (shiftNs || 0) }, times));
        if (Number.isNaN(shiftNs) || largestSize(values) === 0) {
          unusable.push(name);
          return [];
        }
        const { measures, scales, rms } = differencesOf(target, values, params.scale || "auto");
        const scale = scales[params.rankBy];
        const polarity = inverted !== scale < 0 ? "inverted" : "same";
        const row = { name, ...measures, rms, shiftNs, scale: Math.abs(scale), polarity };
        return [{ row, section, values: values.map((value) => scale * value) }];
      });
    });
    const cause = `${unusable.slice(0, 3).join(", ")}${unusable.length > 3 ? " and more" : ""}: nothing to synchronise on, or zero throughout the window.`;
    if (compared.length === 0) throw new InputError(`${cause} Check the polarity and the window.`);
    if (unusable.length > 0) context.warn(`${countOf(unusable.length, "waveform")} left out. ${cause}`);

    compared.sort((a, b) => a.row[params.rankBy] - b.row[params.rankBy]);
    context.note("Best", `${compared[0].row.name}, ${formatNumber(compared[0].row[params.rankBy], 2)}`);
    const timeNs = target.map((_, i) => times.startNs + i * times.stepNs);
    const best = compared.slice(0, DRAWN).map(({ row, values }) => ({ label: row.name, values }));
    const processed = compared.map(
      ({ row, section, values }): Section => ({
        ...createWaveform(values, times.stepNs, times.startNs, row.name),
        source: section.source,
        history: section.history,
      }),
    );
    return {
      table: tableOf(
        COLUMNS,
        compared.map(({ row }, index) => ({ ...row, rank: index + 1 })),
      ),
      overlay: overlayTable(
        { name: "timeNs", label: "Time", unit: "ns", values: timeNs },
        { label: "Amplitude" },
        [{ label: "Measured", values: target }, ...best],
      ),
      aligned: createSurvey(processed),
    };
  },
});
