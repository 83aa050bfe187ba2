import { planLine } from "../../dist/lib/nodes/modelling/fdtdModel.js";
import { shotGrid } from "../../dist/lib/physics/forward/fdtdPlan.js";

const ROUNDS = 7;
const TARGET = 5;

const layer = (depthM, permittivity) => ({
  shape: "layer",
  depthM,
  medium: { permittivity, conductivityMsPerM: 2 },
});
const MODEL = {
  id: "model",
  type: "ground-model",
  params: { widthM: 2.3, depthM: 1, shapes: [layer(0, 4), layer(0.5, 9)] },
};
const SURVEY = {
  layout: "common-offset",
  antennaMhz: 500,
  wavelet: "ricker",
  separationM: 0.1,
  windowNs: 16,
  sampleIntervalNs: 0.1,
  traceSpacingM: 0.1,
  startM: 0.8,
  endM: 1.5,
  cellM: 0.005,
  directWave: true,
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export default async function modelling(bench) {
  const nodes = [MODEL, { id: "node", type: "fdtd-model", inputs: { model: "model.model" }, params: SURVEY }];
  const { input: model, output } = await bench.time(nodes);
  const { plan, jobs, cost } = planLine(model, SURVEY, { derive: (_, value) => value, warn: console.warn });
  const args = {
    grids: jobs.map(({ shot }) => shotGrid(model, plan, shot)),
    cell_m: plan.cellM,
    dt_ns: plan.stepNs,
    steps: plan.steps,
    layers: MODEL.params.shapes,
    survey: SURVEY,
  };
  const [ours, theirs] = [[], []];
  let expected;
  for (let round = 0; round < ROUNDS; round++) {
    ours.push((await bench.time(nodes)).ms);
    const { ms, data } = await bench.reference("modelling.fdtd", null, args);
    theirs.push(ms);
    expected = data;
  }
  const misfit = Math.hypot(...expected.map((value, i) => value - output.data[i])) / Math.hypot(...expected);
  const agrees = misfit <= 1e-3;
  if (!agrees) process.exitCode = 1;
  const [a, b] = [ours, theirs].map((times) => cost.updates / median(times) / 1000);
  const verdict = `target ${TARGET}× ${a / b >= TARGET ? "met" : "MISSED"}; misfit ${misfit.toExponential(1)}${agrees ? "" : " DISAGREES"}`;
  console.log(
    `  FDTD, million cell updates a second: ours ${a.toFixed(0)}  NumPy ${b.toFixed(0)}  ${(a / b).toFixed(2)}× (${verdict})`,
  );
}
