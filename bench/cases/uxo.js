import { catalogue, runNode } from "../../dist/lib/headless/index.js";

const TARGETS = 30;
const ROUNDS = 5;
const TARGET = 5;
const AGREEMENT_M = 1e-3;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const run = async (type, inputs, params) => (await runNode(catalogue.get(type), inputs, params)).outputs;

/** The static values of rods, disks and balls, each under 5 lines of 10 stations, with 5 % noise. */
async function surveys() {
  const field = { count: TARGETS, apartM: 0, westM: 0.6, southM: 0.5, widthM: 0.8, heightM: 0.8 };
  const { columns } = (await run("uxo-field", {}, field)).targets;
  const made = Array.from({ length: TARGETS }, async (_, seed) => {
    const row = Object.fromEntries(columns.map(({ name, values }) => [name, values[seed]]));
    const { values } = await run("uxo-forward", await run("uxo-target", {}, row), { noisePercent: 5, seed });
    return { ...values, transient: values.transient.map(() => NaN) };
  });
  return Promise.all(made);
}

/** One thread each. Ours is the whole node, with its intervals and its table; SciPy's is only the search. */
export default async function uxo(bench) {
  const all = await surveys();
  const [{ x, y, coil, coilSet }] = all;
  const args = {
    x: [...x],
    y: [...y],
    coil: [...coil],
    coils: coilSet.coils,
    surveys: all.map((values) => [...values.static]),
  };
  const [ours, theirs] = [[], []];
  let apartM = 0;
  for (let round = 0; round <= ROUNDS; round++) {
    const fits = [];
    const started = performance.now();
    for (const values of all) fits.push((await run("uxo-invert", { values })).targets.targets[0].static);
    ours.push(performance.now() - started);
    const { ms, data } = await bench.reference("uxo.invert", null, args);
    theirs.push(ms);
    apartM = Math.max(
      ...fits.map(({ xM, yM, zM }, i) =>
        Math.hypot(xM - data[3 * i], yM - data[3 * i + 1], zM - data[3 * i + 2]),
      ),
    );
  }
  const agrees = apartM <= AGREEMENT_M;
  if (!agrees) process.exitCode = 1;
  const [a, b] = [ours, theirs].map((times) => median(times.slice(1)) / TARGETS);
  const remarks = [
    `target ${TARGET}× ${b / a >= TARGET ? "met" : "MISSED"}`,
    `places within ${apartM.toExponential(1)} m${agrees ? "" : " DISAGREES"}`,
    `fastest rounds ${(Math.min(...theirs) / Math.min(...ours)).toFixed(2)}×`,
  ];
  console.log(
    `  UXO invert, ms a target: ours ${a.toFixed(1)}  SciPy ${b.toFixed(1)}  ${(b / a).toFixed(2)}× (${remarks.join("; ")})`,
  );
}
