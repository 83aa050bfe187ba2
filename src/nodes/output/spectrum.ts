import type { Table } from "../../data/table.ts";
import { formatNumber } from "../../data/units.ts";
import { meanPower } from "../../dsp/transforms/spectrum.ts";
import { defineNode, port } from "../../graph/index.ts";
import { belowPeak, frequencyBins, maxFrequencyParam } from "./frequencies.ts";

const MOST_TRACES = 2048;
const RANGE_DB = 100;

export const spectrum = defineNode({
  type: "spectrum",
  version: 1,
  title: "Spectrum",
  category: "Output",
  summary: "Shows the amplitude spectrum of the traces, as a root mean square along the line.",
  guide: {
    formula: String.raw`A(f) = \Delta t\,\sqrt{\frac{1}{N} \sum_{j=1}^{N} |X_j(f)|^2}`,
    symbols: "Xⱼ is the discrete Fourier transform of trace j less its mean, and Δt the sample interval.",
    use: "Before choosing cut-offs, and to find the real centre frequency, which the ground pulls below the antenna's.",
    risk: "It is ruled by the strongest part of the trace, usually the direct wave. Crop to the depth that matters to see what reaches it.",
  },
  keywords: "view frequency fourier fft bandwidth power",
  inputs: { section: port.section() },
  outputs: { table: port.table() },
  params: { maxFrequencyMhz: maxFrequencyParam },
  run({ section }, { maxFrequencyMhz }, context) {
    const { step, count, ...frequency } = frequencyBins(section, maxFrequencyMhz, context);
    const power = meanPower(section, MOST_TRACES).subarray(0, count);
    const levels = belowPeak(power, RANGE_DB);
    const peak = levels.includes(0) ? levels.indexOf(0) * step : undefined;
    if (peak === undefined) context.warn("The traces are flat, so the spectrum is empty.");
    else context.note("Peak", `${formatNumber(peak)} ${frequency.unit}`);
    if (section.traces > MOST_TRACES) context.note("Traces used", `${MOST_TRACES}, spread along the line`);
    const interval = Math.abs(section.axis.step);
    const table: Table = {
      kind: "table",
      columns: [
        { ...frequency, values: Array.from(power, (_, bin) => bin * step) },
        {
          name: "amplitude",
          label: "Spectral amplitude",
          values: Array.from(power, (value) => Math.sqrt(value) * interval),
        },
        // The mean is taken out, so frequency 0 has no level.
        { name: "levelDb", label: "Level", unit: "dB", values: [null, ...levels.subarray(1)] },
      ],
      charts: ["amplitude", "levelDb"].map((y) => ({ x: frequency.name, y: [y], markX: peak })),
    };
    return { table };
  },
});
