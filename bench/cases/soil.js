// How well each attribute set recovers random soils that lie between the nodes of the default grid, and how fast.
import { quantile } from "d3-array";
import { bellNoise, uniformNoise } from "../../dist/lib/dsp/statistics/random.js";
import { catalogue, createSection, runNode, timeAxis } from "../../dist/lib/index.js";
import { halfSpaceTraces } from "../../dist/lib/physics/soil/halfSpace.js";

const SOILS = 400;
const NAMES = ["permittivity", "conductivityMsPerM", "standoffCm"];
const CASES = [
  { attributes: "envelope", noise: 0 },
  { attributes: "envelope", noise: 0.02 },
  { attributes: "envelope", noise: 0.05 },
  { attributes: "envelope", noise: 0, wrong: { scale: 1.1 } },
  { attributes: "envelope", noise: 0, wrong: { shiftNs: 0.5 } },
  ...["fd-amplitudes", "td-amplitudes", "td-times", "td-both", "peaks", "waveform"].map((attributes) => ({
    attributes,
    noise: 0.02,
  })),
];

const run = async (type, inputs, params) => (await runNode(catalogue.get(type), inputs, params)).outputs;

export default async function soil() {
  const uniform = uniformNoise(12345);
  const soils = Array.from({ length: SOILS }, () => [
    (3.5 + 1.5 * uniform()) ** 2,
    25 + 25 * uniform(),
    7 + 5 * uniform(),
  ]);
  const traces = halfSpaceTraces(
    { frequencyMhz: 100, separationM: 1 },
    soils.map(([permittivity, conductivityMsPerM, cm]) => ({
      permittivity,
      conductivityMsPerM,
      standoffsCm: [cm],
    })),
  );
  const { library } = await run("half-space-library", {}, {});
  console.log(
    `  ${"Median / 90th percentile".padEnd(40)}${["ε, %", "mS/m", "cm", "ms a trace"].map((text) => text.padStart(14)).join("")}`,
  );
  for (const { attributes, noise, wrong } of CASES) {
    const { model } = await run("soil-model", { library }, { attributes });
    const bell = bellNoise(1);
    const samples = traces.flatMap((trace) => {
      const spread = noise * Math.max(...trace.map(Math.abs));
      return Array.from(trace, (value) => value + spread * bell());
    });
    const shape = { traces: SOILS, samplesPerTrace: traces[0].length, axis: timeAxis(0.5) };
    const section = createSection({ ...shape, data: Float32Array.from(samples) });
    const started = performance.now();
    // An uncertainty that accepts every best fit, so that none is left out of the errors.
    const { table } = await run("invert-soil", { section, model }, { uncertainty: 1, ...wrong });
    const ms = (performance.now() - started) / SOILS;
    const cells = NAMES.map((name, axis) => {
      const { values } = table.columns.find((column) => column.name === name);
      const errors = soils.map((truth, i) => Math.abs(values[i] - truth[axis]) * (axis ? 1 : 100 / truth[0]));
      return [0.5, 0.9].map((share) => quantile(errors, share).toPrecision(2)).join(" / ");
    });
    const title = `${attributes}, ${wrong ? JSON.stringify(wrong) : `${100 * noise} % noise`}`;
    console.log(
      `  ${title.padEnd(40)}${[...cells, ms.toFixed(1)].map((text) => text.padStart(14)).join("")}`,
    );
  }
}
