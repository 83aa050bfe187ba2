import { InputError } from "../../data/errors.ts";
import { traceOf } from "../../data/section.ts";
import { SOIL_NAMES, type Soil } from "../../data/soilModel.ts";
import { evenDistances } from "../../data/spacing.ts";
import { tableOf } from "../../data/table.ts";
import { roundTo } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { largestSize, signalOf } from "../../dsp/signals/signal.ts";
import { bellNoise } from "../../dsp/statistics/random.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { seedParam } from "../shared/seed.ts";
import { SOIL_COLUMNS } from "./estimateTable.ts";
import { CATEGORY, dipoleParams, EXAMPLE, halfSpaceSection, SOIL_LIMITS } from "./shared.ts";

export const syntheticSoilLine = defineNode({
  type: "synthetic-soil-line",
  version: 1,
  title: "Synthetic soil line",
  category: CATEGORY,
  summary: "Simulates the direct waves along a line over changing soil, and lists the true values.",
  keywords: "ground properties half-space example test early time profile",
  guide: {
    use: "To see how well an inversion recovers a soil that is known, and what noise or a wrong setting does to it.",
    risk: "It shares its physics with Half-space soils, so the two agree better than any field data will. Each trace sees uniform ground, with no echoes.",
    example: EXAMPLE,
  },
  inputs: {},
  outputs: { section: port.section(), truth: port.table({ label: "True soil" }) },
  face: ["frequencyMhz", "noise"],
  params: {
    soils: param.list({
      label: "Soils",
      default: [
        { distanceM: 0, permittivity: 6, conductivityMsPerM: 8, standoffCm: 6 },
        { distanceM: 10, permittivity: 7.5, conductivityMsPerM: 12, standoffCm: 8 },
        { distanceM: 17, permittivity: 16, conductivityMsPerM: 28, standoffCm: 6 },
        { distanceM: 30, permittivity: 10, conductivityMsPerM: 15, standoffCm: 7 },
      ],
      columns: {
        distanceM: { label: "At", unit: "m", min: 0, max: 1e6, default: 40 },
        permittivity: { ...SOIL_LIMITS.permittivity, label: "ε", default: 9 },
        conductivityMsPerM: { ...SOIL_LIMITS.conductivityMsPerM, label: "σ", default: 10 },
        standoffCm: { ...SOIL_LIMITS.standoffCm, label: "Height", default: 7 },
      },
      help: "The line runs from the first to the last, changing evenly between them.",
    }),
    traces: param.number({
      label: "Traces",
      default: 61,
      min: 1,
      max: 5000,
      slider: [1, 200],
      integer: true,
      help: "Evenly spaced. A single trace is of the first soil.",
    }),
    ...dipoleParams,
    noise: param.number({
      label: "Noise",
      default: 0.02,
      min: 0,
      max: 10,
      slider: [0, 0.2],
      help: "Its RMS, as a share of each trace's peak.",
    }),
    seed: seedParam,
  },
  run(_, params, context) {
    const { traces, noise } = params;
    const given = params.soils.toSorted((a, b) => a.distanceM - b.distanceM);
    if (given.length === 0) throw new InputError("There is no soil. Add a row to soils.");
    const knots = given.map(({ distanceM }) => distanceM);
    const lengthM = knots[knots.length - 1] - knots[0];
    const distanceM = evenDistances(traces, lengthM / (traces - 1 || 1) || 1, knots[0]);
    const truth = Array.from(distanceM, (at) => {
      const columns = SOIL_NAMES.map((name) => {
        const values = given.map((soil) => soil[name]);
        return [name, roundTo(interpolate(knots, values, at), 9)];
      });
      return { distanceM: roundTo(at, 9), ...(Object.fromEntries(columns) as Soil) };
    });
    const soils = truth.map((soil) => ({ ...soil, standoffsCm: [soil.standoffCm] }));
    const section = halfSpaceSection(params, soils, context);
    const bell = bellNoise(params.seed);
    for (let trace = 0; trace < traces && noise > 0; trace++) {
      const { values } = signalOf(section, trace);
      const spread = noise * largestSize(values);
      traceOf(section, trace).set(values.map((value) => value + spread * bell()));
    }
    return {
      section: {
        ...section,
        line: "soil line",
        idealDipoles: true,
        columns: { ...section.columns, distanceM },
      },
      truth: tableOf({ distanceM: ["Distance", "m"], ...SOIL_COLUMNS }, truth, {
        charts: SOIL_NAMES.map((name) => ({ x: "distanceM", y: [name] })),
      }),
    };
  },
});
