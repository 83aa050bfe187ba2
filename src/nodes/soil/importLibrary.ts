import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type InputFile } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";
import { describeGrid, gridOf } from "../../data/soilGrid.ts";
import type { Soil } from "../../data/soilModel.ts";
import { countOf, formatNumber, roundTo } from "../../data/units.ts";
import { endNsOf, signalOf, timesOf } from "../../dsp/signals/signal.ts";
import { resampled, sameStep, timesBetween } from "../../dsp/signals/signalResample.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { expandArchives } from "../../io/archives/collection.ts";
import { readRecording } from "../../io/reading/read.ts";
import type { ReadOptions } from "../../io/reading/reader.ts";
import { importNode } from "../sources/import.ts";
import { AS_ONE, slotParam } from "../sources/slot.ts";
import { CATEGORY, EXAMPLE, libraryPort, sectionOfTraces } from "./shared.ts";

const NUMBER = String.raw`(\d+(?:[_.]\d+)?)`;
const NAME = new RegExp(String.raw`(?:^|_)p${NUMBER}_c${NUMBER}_s${NUMBER}\.(?:out|h5|hdf5|txt|csv)$`, "i");

/** The soil in a name such as dipole_p9_c0_02_s7.out, where an underscore between digits is the decimal point. */
export function soilInName(name: string): Soil | null {
  const [, ...parts] = NAME.exec(baseName(name)) ?? [];
  const [permittivity, conductivityMsPerM, standoffCm] = parts.map((part) => Number(part.replace("_", ".")));
  return parts.length > 0 ? { permittivity, conductivityMsPerM, standoffCm } : null;
}

async function waveformIn(
  file: Pick<InputFile, "name" | "bytes">,
  receiver: number,
  options: ReadOptions,
  warn: RunContext["warn"],
): Promise<Section> {
  const { channels, warnings } = await readRecording([file], options);
  warnings.forEach(warn);
  const section = channels.at(receiver - 1);
  if (!section)
    throw new InputError(`${file.name} has ${countOf(channels.length, "receiver")}. Lower receiver.`);
  if (section.axis.domain !== "time" || section.traces > 1 || section.data.some(Number.isNaN))
    throw new InputError(`${file.name} is not one whole waveform in time. Supply an A-scan for each soil.`);
  return section;
}

export const importLibrary = defineNode({
  type: "import-soil-library",
  version: 1,
  title: "Import soil simulations",
  category: CATEGORY,
  summary:
    "Reads one simulation for each soil of a grid, from files named like dipole_p9_c0_02_s7.out. Until there are some, it passes on its input.",
  keywords: "open load gprmax library model space folder",
  guide: {
    use: "With gprMax runs of your own antenna. After p comes the permittivity, after c the conductivity and after s the standoff in cm, with _ for the decimal point. Drop the files or their folder on this node.",
    risk: "The soil is known only from the name, so a misnamed file bends the model. Conductivities named in S/m and read as mS/m are a thousand times too small.",
    example: EXAMPLE,
  },
  inputs: { fallback: port.optional({ ...libraryPort, label: "Without files" }) },
  outputs: { library: libraryPort },
  source: AS_ONE,
  params: {
    slot: slotParam("simulations"),
    conductivityUnit: param.choice({
      label: "Conductivity named in",
      default: "mS/m",
      options: { "mS/m": "mS/m", "S/m": "S/m" },
      help: "GP Wave Utilities names it in mS/m, but gprMax's own input is in S/m.",
    }),
    receiver: param.number({
      label: "Receiver",
      default: 1,
      min: 1,
      max: 10_000,
      slider: [1, 10],
      integer: true,
      help: "Which receiver of each file to read, from 1.",
    }),
    component: importNode.params.component,
  },
  async run(_, { conductivityUnit, receiver, component }, { files: bound, warn, note, derive, progress }) {
    const refuse = (message: string): never => {
      throw new InputError(message);
    };
    const all = await expandArchives(bound, { warn, fail: refuse });
    const files = all.filter(({ name }) => soilInName(name));
    const strays = all.filter(({ name }) => !soilInName(name));
    const misnamed = strays.find(({ name }) => files.length === 0 || extensionOf(name) === "out");
    if (misnamed || files.length === 0)
      refuse(
        `${(misnamed ?? bound[0]).name} does not name its soil. End each name like _p9_c0_02_s7.out, for permittivity 9, 0.02 ${conductivityUnit} and 7 cm.`,
      );
    if (strays.length > 0)
      warn(`Left out, for naming no soil: ${countOf(strays.length, "file")}, such as ${strays[0].name}.`);
    const soils = files.map(({ name }) => {
      const soil = soilInName(name) as Soil;
      const factor = conductivityUnit === "S/m" ? 1000 : 1;
      return { ...soil, conductivityMsPerM: roundTo(factor * soil.conductivityMsPerM, 12) };
    });
    const { grid, order } = gridOf(soils, `${files[0].name} and the rest`, (index) => files[index].name);
    const most = Math.max(...grid.conductivityMsPerM);
    if (conductivityUnit === "mS/m" && most > 0 && most < 1)
      warn(`No name has a conductivity above ${most} mS/m. If they are in S/m, set conductivityUnit.`);

    const sections: Section[] = [];
    let taken = component;
    for (const index of order) {
      progress(sections.length / order.length);
      const section = await waveformIn(files[index], receiver, { component: taken }, warn);
      // The strongest component of the first file serves them all, or the model would mix fields.
      const stated = section.source?.header.find(({ name }) => name === "Component")?.value;
      if (taken === "auto" && stated) taken = derive("component", stated as typeof component);
      sections.push(section);
    }
    const spans = sections.map(timesOf);
    const [{ stepNs }] = spans;
    const startNs = spans.reduce((latest, span) => Math.max(latest, span.startNs), -Infinity);
    const endNs = spans.reduce((earliest, span) => Math.min(earliest, endNsOf(span)), Infinity);
    const times = timesBetween(startNs, endNs, stepNs);
    if (times.count < 2)
      refuse(`${files[0].name} and the rest share no stretch of time. Check their time columns.`);
    if (spans.some((span) => !sameStep(span.stepNs, stepNs) || span.count !== times.count))
      note(
        "Resampled",
        `to ${formatNumber(stepNs, 5)} ns, from ${formatNumber(startNs)} to ${formatNumber(endNs)} ns`,
      );
    note("Grid", describeGrid(grid));
    const traces = sections.map((section) => resampled(signalOf(section), times).values);
    const waveforms = sectionOfTraces(traces, times, "simulations");
    return { library: { kind: "soil-library" as const, origin: "simulations" as const, grid, waveforms } };
  },
});
