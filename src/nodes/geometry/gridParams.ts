import { param } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { NumberParam } from "../../graph/params.ts";
import { MATCHES, startTimeParam } from "./matching.ts";

function fixed(label: string, meaning: string): NumberParam<number> {
  return param.number({
    label,
    unit: "m",
    default: 0,
    min: -1e8,
    max: 1e8,
    slider: [-100, 100],
    when: { mode: ["FH"] },
    help: `The ${meaning} of every trace, unless a table is wired.`,
  });
}

export const gridParams = {
  mode: param.choice({
    label: "Positions from",
    default: "HR",
    options: {
      HR: "Trace headers (HR)",
      MR: "Marks (MR)",
      TR: "A row per trace (TR)",
      GR: "GPS (GR)",
      FH: "One fixed place (FH)",
    },
    help: "Headers give the wheel's distances, or failing those the GPS track's. MR, TR and GR take a wired table; a wired mark file names its own mode.",
  }),
  traceSpacingM: param.number({
    label: "Trace spacing",
    unit: "m",
    default: "auto",
    auto: true,
    min: 1e-5,
    max: 1000,
    slider: [0.001, 2],
    log: true,
    when: { mode: ["HR"] },
    help: "Automatic keeps the file's positions. A number replaces them, for a line recorded by time or with a wrong wheel.",
  }),
  markSpacingM: param.number({
    label: "Mark spacing",
    unit: "m",
    default: 1,
    min: 1e-3,
    max: 1e4,
    slider: [0.1, 100],
    log: true,
    when: { mode: ["MR"] },
    help: "The distance between marks, unless a table is wired. The first mark is at 0 m.",
  }),
  beyondMarks: param.choice({
    label: "Beyond the end marks",
    default: "hold",
    options: { hold: "Standing still", extrapolate: "Moving at the same pace" },
    when: { mode: ["MR", "GR"] },
    help: "Where the antenna was before the first mark or fix, and after the last.",
  }),
  match: param.choice({
    label: "Match a table by",
    default: "auto",
    options: MATCHES,
    when: { mode: ["GR"] },
    help: "How a wired track is tied to the traces. Automatic takes the first way that the data allows.",
  }),
  startTime: { ...startTimeParam, when: { ...startTimeParam.when, mode: ["GR"] } },
  xM: fixed("x", "easting"),
  yM: fixed("y", "northing"),
  zM: fixed("z", "elevation"),
  smoothingM: param.number({
    label: "Track smoothing",
    unit: "m",
    default: "auto",
    auto: true,
    min: 0,
    max: 1000,
    slider: [0, 20],
    when: { mode: ["HR", "MR", "TR", "GR"] },
    help: "Distance along a track is measured in chords this long, so that jitter adds none. Automatic is 3 m for GPS, and 0 for surveyed points.",
  }),
  resample: param.boolean({
    label: "Resample evenly",
    default: true,
    help: "Migration and other 2-D steps need even steps.",
  }),
  intervalM: param.number({
    label: "Interval",
    unit: "m",
    default: "auto",
    auto: true,
    min: 1e-5,
    max: 1000,
    slider: [0.001, 2],
    log: true,
    when: { resample: [true] },
    help: "The step between the new traces. Automatic is the line's median step.",
  }),
  binWidthM: param.number({
    label: "Bin width",
    unit: "m",
    default: "auto",
    auto: true,
    min: 0,
    max: 1000,
    slider: [0, 1],
    when: { resample: [true] },
    help: "Traces within a bin are averaged. Automatic is the interval; 0 interpolates between neighbours.",
  }),
  interpolation: param.choice({
    label: "Interpolation",
    default: "linear",
    options: { linear: "Sample by sample", frequency: "Frequency domain" },
    when: { resample: [true] },
    help: "For empty bins. The frequency domain keeps the shape of dipping events; its automatic bin is 0 unless the line is being thinned.",
  }),
  windowNs: param.number({
    label: "Dip window",
    unit: "ns",
    default: "auto",
    auto: true,
    min: 0.01,
    max: 1e6,
    slider: [1, 200],
    log: true,
    when: { resample: [true], interpolation: ["frequency"] },
    help: "Each window follows one dip. Automatic is four periods of the antenna's frequency.",
  }),
};

export type GridSettings = ValuesOf<typeof gridParams>;
