import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { pipelineOf } from "./pipelines.ts";

/** Each step is [type, params], is named after its type, and takes the section of the one before. */
export const chainOf = (...steps) =>
  pipelineOf(
    steps.map(([type, params = {}], index) => ({
      id: type,
      type,
      params,
      inputs: index > 0 ? { section: `${steps[index - 1][0]}.section` } : {},
    })),
  );

export const evaluate = (pipeline, files?) => new Runtime({ catalogue }).evaluate(pipeline, files);

export const columnOf = (table, name) => table.columns.find((column) => column.name === name).values;

/** A flat layer at 0.8 m. At 0.1 m/ns it peaks 22 ns into the record, 16 ns after the direct wave. */
export const LAYER = [
  "synthetic-line",
  {
    diffractors: [],
    layers: [{ depthM: 0.8, dipDeg: 0, amplitude: 1 }],
    lengthM: 3,
    delayNs: 6,
    directWave: 3,
  },
];

/** Three lines, line00 to line02, over a flat slab whose echo peaks 19.75 ns into the record, 16 ns after the direct wave. */
export const SITE = [
  "synthetic-site",
  {
    lengthM: 3,
    widthM: 0.5,
    noise: 0,
    bodies: [{ fromXM: -9, fromYM: 0, toXM: 9, toYM: 0, depthM: 0.8, widthM: 9, amplitude: 1 }],
  },
];
