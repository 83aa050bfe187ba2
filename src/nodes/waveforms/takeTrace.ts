import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import { averageTraces } from "../../dsp/resampling/regroup.ts";
import { countIn, defineNode, param, port } from "../../graph/index.ts";
import { requireLine } from "../shared/span.ts";
import { CATEGORY } from "./traces.ts";

function nearestTrace(distanceM: Float64Array | null, atM: number): number {
  if (!distanceM)
    throw new InputError('This line has no positions, so atM must be a count, such as "12 traces".');
  const away = distanceM.map((each) => Math.abs(each - atM));
  const trace = away.indexOf(away.reduce((a, b) => Math.min(a, b)));
  const [first, last] = [distanceM[0], distanceM[distanceM.length - 1]];
  const beyond = (atM - first) * (atM - last) > 0;
  if (beyond && away[trace] > Math.abs(last - first) / distanceM.length)
    throw new InputError(
      `${atM} m is off this line, which runs from ${formatNumber(first)} to ${formatNumber(last)} m. Change atM.`,
    );
  return trace;
}

export const takeTrace = defineNode({
  type: "take-trace",
  version: 1,
  title: "Take trace",
  category: CATEGORY,
  summary: "Takes one trace of a section, or the mean of its neighbours, as a waveform.",
  keywords: "extract pick select single a-scan waveform wavelet",
  guide: {
    use: "To look at one trace closely, or to use it as a reference. In any section's view, W takes the trace under the crosshair.",
    risk: "A trace number means another place on another line. A mean blurs whatever is not flat.",
  },
  inputs: { section: port.section() },
  outputs: { section: port.section({ label: "Waveform" }) },
  params: {
    atM: param.number({
      label: "At",
      unit: "m",
      default: "auto",
      auto: true,
      counts: "traces",
      min: -1e7,
      max: 1e7,
      slider: [0, 50],
      help: "The nearest trace is taken. A count is a trace number, from 0. Automatic is the middle of the line.",
    }),
    neighbours: param.number({
      label: "Neighbours",
      default: 0,
      min: 0,
      max: 1e7,
      slider: [0, 50],
      integer: true,
      help: "This many traces on each side are averaged with it.",
    }),
  },
  run({ section }, { atM, neighbours }, { derive, note }) {
    requireLine(section, "Taking a trace");
    const { traces, columns } = section;
    const given = atM === "auto" ? derive("atM", `${traces >> 1} traces`) : atM;
    const trace = countIn(given) ?? nearestTrace(columns.distanceM, given as number);
    if (trace >= traces)
      throw new InputError(
        `There is no trace ${trace}: this line has traces 0 to ${traces - 1}. Change atM.`,
      );
    const group = [...columns.mark.keys()].filter((each) => Math.abs(each - trace) <= neighbours);
    const inFile = group.map((each) => columns.sourceTrace[each]);
    note("Trace", group.length > 1 ? `mean of ${inFile[0]} to ${inFile.at(-1)}` : String(inFile[0]));
    const quantity = section.quantity ?? { label: "Amplitude" };
    return { section: { ...averageTraces(section, [group]), quantity, taken: section.taken || traces > 1 } };
  },
});
