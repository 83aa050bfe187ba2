import { InputError } from "../../data/errors.ts";
import { withColumns } from "../../data/placement.ts";
import { MAX_SAMPLES } from "../../data/samples.ts";
import type { Section } from "../../data/section.ts";
import { GEOGRAPHIC_CRS, type Track } from "../../data/track.ts";
import { countOf } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import { projectTrack } from "../../io/position/projection.ts";
import { type Body, drawSite, siteSize } from "../../physics/syntheticSite.ts";
import { seedParam } from "../shared/seed.ts";

/** Where the site's own origin lies when it has GPS. */
const ORIGIN = { crs: "EPSG:32633", x: 400000, y: 5000000 };
const MOST_LINES = 2000;

const coordinate = (
  label: string,
): { label: string; unit: string; default: number; min: number; max: number } => ({
  label,
  unit: "m",
  default: 0,
  min: -1e4,
  max: 1e4,
});

function length(label: string, usual: number, slider: [number, number], help: string): NumberParam<number> {
  return param.number({ label, unit: "m", default: usual, min: 0.001, max: 1e4, slider, log: true, help });
}

function wall(fromXM: number, fromYM: number, toXM: number, toYM: number): Body {
  return { fromXM, fromYM, toXM, toYM, depthM: 0.5, widthM: 0.3, amplitude: 1 };
}

function withGps(section: Section): Section {
  const { x, y } = section.columns as Track;
  const onMap = { x: x.map((at) => at + ORIGIN.x), y: y.map((at) => at + ORIGIN.y) };
  return withColumns(section, projectTrack(onMap, ORIGIN.crs, GEOGRAPHIC_CRS), GEOGRAPHIC_CRS);
}

export const syntheticSite = defineNode({
  type: "synthetic-site",
  version: 1,
  title: "Synthetic site",
  category: "Sources",
  summary: "Draws the grid of radar lines that buried walls and a pipe would give.",
  keywords: "example demo survey 3d archaeology utility zigzag gps",
  guide: {
    formula: String.raw`t = \frac{2}{v}\sqrt{d^2 + a^2}`,
    symbols: "d is the depth of a body's top, a the distance to it in plan, and v the velocity.",
    use: "To try a 3-D recipe, or a line spacing, on a site whose answer is known.",
    risk: "Each body gives one echo, from its nearest point, in uniform ground. A real site is far less clean.",
    example: "time-slices",
  },
  face: ["walk"],
  inputs: {},
  outputs: { section: port.survey() },
  params: {
    walk: param.choice({
      label: "Walked",
      default: "parallel",
      options: { parallel: "Parallel", zigzag: "Zig-zag", wandering: "Wandering" },
      help: "Lines run along x and step along y. A wandering walk is a zig-zag that sways by 0.4 of the spacing.",
    }),
    positions: param.choice({
      label: "Positions",
      default: "local",
      options: { local: "Local x and y", gps: "GPS", none: "Only a wheel" },
      help: `GPS puts the origin at ${ORIGIN.x} E, ${ORIGIN.y} N in ${ORIGIN.crs}. With only a wheel, Survey layout must place the lines.`,
    }),
    lineSpacingM: length(
      "Line spacing",
      0.25,
      [0.05, 2],
      "Wide lines turn a diagonal pipe into a string of beads.",
    ),
    traceSpacingM: length("Trace spacing", 0.05, [0.01, 0.5], "Along each line."),
    lengthM: length("Line length", 10, [2, 50], "The site's size along x."),
    widthM: length("Site width", 8, [2, 50], "The site's size along y."),
    bodies: param.list({
      label: "Walls and pipes",
      columns: {
        fromXM: coordinate("From x"),
        fromYM: coordinate("From y"),
        toXM: coordinate("To x"),
        toYM: coordinate("To y"),
        depthM: { label: "Depth", unit: "m", default: 1, min: 0.01, max: 1000 },
        widthM: { label: "Width", unit: "m", default: 0, min: 0, max: 1000 },
        amplitude: { label: "Amplitude", default: 1, min: -1e6, max: 1e6 },
      },
      default: [
        wall(1.5, 3.5, 1.5, 6.5),
        wall(1.5, 6.5, 5, 6.5),
        wall(5, 6.5, 5, 3.5),
        wall(1.5, 3.5, 3.25, 3.5),
        { fromXM: 0, fromYM: -0.5, toXM: 12, toYM: 6.5, depthM: 1, widthM: 0, amplitude: -0.6 },
      ],
      help: "Straight and level. The depth is to the top. One that ends where it starts is a point.",
    }),
    velocityMPerNs: param.number({
      label: "Velocity",
      unit: "m/ns",
      default: 0.1,
      min: 0.01,
      max: 0.3,
      help: "The same everywhere.",
    }),
    antennaMhz: param.number({
      label: "Antenna",
      unit: "MHz",
      default: 400,
      min: 10,
      max: 5000,
      log: true,
      help: "The peak frequency of the Ricker wavelet, which is sampled ten times a period.",
    }),
    windowNs: param.number({
      label: "Time window",
      unit: "ns",
      default: 30,
      min: 1,
      max: 5000,
      slider: [10, 200],
      help: "After the direct wave's peak. The record starts 1.5 periods before it.",
    }),
    staggerM: param.number({
      label: "Stagger",
      unit: "m",
      default: 0,
      min: -10,
      max: 10,
      slider: [-0.5, 0.5],
      help: "How far the antenna is ahead of its recorded position.",
    }),
    gainSpread: param.number({
      label: "Gain spread",
      default: 0.2,
      min: 0,
      max: 0.9,
      help: "Each line is stronger or weaker by up to this share, which makes stripes.",
    }),
    noise: param.number({
      label: "Noise",
      default: 0.1,
      min: 0,
      max: 1e6,
      slider: [0, 1],
      help: "The largest value of uniform white noise.",
    }),
    seed: seedParam,
  },
  run(_, model, { progress, note }) {
    const { lines, traces, samples } = siteSize(model);
    if (lines > MOST_LINES || lines * traces * samples > MAX_SAMPLES)
      throw new InputError(
        `${lines} lines of ${traces} × ${samples} are too many. Widen lineSpacingM or shrink the site.`,
      );
    note("Drawn", `${countOf(lines, "line")} of ${countOf(traces, "trace")}`);
    const place = {
      local: (section: Section): Section => section,
      gps: withGps,
      none: (section: Section): Section => withColumns(section, { x: null, y: null }),
    };
    return { section: createSurvey(drawSite(model, progress).map(place[model.positions])) };
  },
});
