import { typicalSpacingM } from "../../data/spacing.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { groupRecordings } from "../../io/reading/pairing.ts";
import { readRecording } from "../../io/reading/read.ts";
import { slotParam } from "./slot.ts";

export const importNode = defineNode({
  type: "import",
  version: 1,
  title: "Import",
  category: "Sources",
  summary:
    "Reads the radar files bound to its slot. Until there are some, it passes on whatever is wired into it.",
  guide: {
    use: "At the start of any pipeline for recorded data. Drop files on the window, or name them to a replay.",
    risk: "It checks the header against the file's size, the GPS and the data's own spectrum, but a time window or a wheel that is a little off passes, and makes every depth and velocity wrong. Read the Header tab and the warnings.",
    example: "standard-2d",
  },
  keywords:
    "open load read file folder zip dzt dt1 gpz rd3 rd7 iprb dt su segy npy csv text gssi mala pulseekko impulseradar ids gprmax mat matlab impdar iceradar bsi hdf5 mira raptor array",
  inputs: { fallback: port.optional(port.survey({ label: "Without a file" })) },
  outputs: { section: port.survey() },
  source: { slotParam: "slot", fallbackInput: "fallback", holds: "recordings", group: groupRecordings },
  params: {
    slot: slotParam("line"),
    intervalUnit: param.choice({
      label: "Interval unit",
      default: "auto",
      options: { auto: "Automatic", ps: "ps (radar)", ns: "ns", us: "µs (seismic)" },
      help: "SU and SEG-Y do not record it. Automatic takes the file's word if it has one, else picoseconds. It also serves a text file's time column.",
    }),
    sampleIntervalNs: param.number({
      label: "Sample interval",
      unit: "ns",
      default: "auto",
      auto: true,
      min: 1e-6,
      max: 1e9,
      slider: [0.01, 10],
      log: true,
      help: "For a file that states none, such as NPY or a text matrix.",
    }),
    traceSpacingM: param.number({
      label: "Trace spacing",
      unit: "m",
      default: "auto",
      auto: true,
      min: 1e-6,
      max: 1e4,
      slider: [0.01, 2],
      log: true,
      help: "For a file that states none, such as NPY or a merged gprMax B-scan.",
    }),
    tracesIn: param.choice({
      label: "Matrix traces",
      default: "auto",
      options: { auto: "Automatic", rows: "One per row", columns: "One per column" },
      help: "Automatic takes the rows of an NPY array, and the columns of a MATLAB or text matrix. It also knows a table with a row for each sample.",
    }),
    component: param.choice({
      label: "gprMax component",
      default: "auto",
      options: {
        auto: "Strongest electric",
        Ex: "Ex",
        Ey: "Ey",
        Ez: "Ez",
        Hx: "Hx",
        Hy: "Hy",
        Hz: "Hz",
        Ix: "Ix",
        Iy: "Iy",
        Iz: "Iz",
      },
      help: "The field that is read at each receiver.",
    }),
    variable: param.text({
      label: "MATLAB variable",
      default: "",
      help: "The matrix to read from a MAT file. Left empty, it is `data`, or else the largest.",
    }),
  },
  async run(_, options, { files, warn, derive, note }) {
    const { format, channels, warnings } = await readRecording(files, options);
    warnings.forEach(warn);
    const [first] = channels;
    const spacingM = typicalSpacingM(first);
    if (options.sampleIntervalNs === "auto" && first.axis.domain === "time")
      derive("sampleIntervalNs", first.axis.step);
    if (options.traceSpacingM === "auto" && spacingM) derive("traceSpacingM", spacingM);
    const component = first.source?.header.find(({ name }) => name === "Component");
    if (format.startsWith("gprmax") && component) note("Component", String(component.value));
    return { section: createSurvey(channels) };
  },
});
