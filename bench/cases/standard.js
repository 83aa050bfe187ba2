// Each step of the standard pipeline and the whole chain, at 4096 × 512 and at ten times the traces.
import { fastLength } from "../../dist/lib/dsp/transforms/fft.js";
import { LINE } from "../harness.js";

const used = ({ history }, type) => history.findLast((step) => step.type === type).params;

/** SciPy is handed what our "auto" values took, so only we pay for finding them. */
const ARGS = {
  "zero-time": (output, input) => ({ first: input.samplesPerTrace - output.samplesPerTrace }),
  dewow: () => ({ half: 25 }),
  "background-removal": () => ({}),
  "fir-band-pass": (output) => {
    const { lowCutMhz, highCutMhz, taps } = used(output, "fir-band-pass");
    return { dt_ns: 0.1, low_mhz: lowCutMhz, high_mhz: highCutMhz, taps };
  },
  gain: ({ acquisition }) => ({ half: Math.round((20000 / acquisition.antennaMhz - 1) / 2) }),
  migrate: (output) => ({
    dt_ns: 0.1,
    dx_m: 0.02,
    velocity: 0.1,
    max_mhz: used(output, "migrate").maxFrequencyMhz,
    padded_traces: fastLength(output.traces + Math.ceil(output.samplesPerTrace / 4)),
  }),
};

const MIGRATE = { velocityMPerNs: 0.1, maxFrequencyMhz: 1600 };
const STEP = { tolerance: 1e-5, target: 1, orCopy: true };
const CASES = [
  { ...STEP, label: "Zero-time", type: "zero-time", reference: "standard.crop" },
  { ...STEP, label: "Dewow", type: "dewow", params: { windowNs: "51 samples" }, reference: "standard.dewow" },
  { ...STEP, label: "Background removal", type: "background-removal", reference: "standard.background" },
  {
    label: "FIR band-pass, 101 taps",
    type: "fir-band-pass",
    params: { lowCutMhz: 200, highCutMhz: 800, taps: 101 },
    reference: "standard.band_pass",
    tolerance: 1e-5,
    target: 2,
  },
  { ...STEP, label: "Gain", type: "gain", reference: "standard.gain" },
  {
    label: "Phase shift, to 1600 MHz",
    type: "migrate",
    params: MIGRATE,
    reference: "standard.phase_shift",
    tolerance: 1e-4,
    target: 5,
  },
  ...[1600, 5000].map((mhz) => ({
    label: `Stolt, to ${mhz} MHz`,
    type: "migrate",
    params: { ...MIGRATE, method: "stolt", maxFrequencyMhz: mhz },
    reference: "migration.stolt",
    tolerance: 1e-4,
    target: 2,
  })),
];

const CHAIN = [
  { type: "grid" },
  { type: "zero-time", params: {} },
  { type: "dewow", params: { windowNs: "51 samples" } },
  { type: "background-removal" },
  { type: "fir-band-pass" },
  { type: "gain" },
  { type: "migrate", params: { velocityMPerNs: 0.1 } },
];

function chained(line, steps) {
  const nodes = steps.map(({ type, params }, index) => ({
    id: type,
    type,
    params,
    inputs: { section: `${steps[index - 1]?.type ?? line.id}.section` },
  }));
  return [line, ...nodes];
}

function chainArgs(output, input) {
  const steps = Object.fromEntries(Object.entries(ARGS).map(([type, args]) => [type, args(output, input)]));
  const delay = steps["zero-time"].first + (input.axis.start - used(output, "zero-time").timeZeroNs) / 0.1;
  return { steps: { ...steps, migrate: { ...steps.migrate, delay } } };
}

export default async function standard(bench) {
  const times = [];
  for (const [traces, rounds] of [
    [4096, 15],
    [40960, 5],
  ]) {
    console.log(` ${traces} traces of 512 samples`);
    // With a direct wave after a delay, Zero-time has samples to cut.
    const params = { ...LINE.params, lengthM: (traces - 1) * 0.02, directWave: 3, delayNs: 5 };
    const line = { ...LINE, params };
    const medians = {};
    for (const each of CASES)
      medians[each.label] = await bench.compare({
        ...each,
        rounds,
        nodes: chained(line, [each]),
        args: ARGS[each.type],
      });
    medians["The whole chain"] = await bench.compare({
      label: "The whole chain",
      nodes: chained(line, CHAIN),
      from: line.id,
      reference: "standard.chain",
      args: chainArgs,
      tolerance: 1e-3,
      target: 3,
      rounds,
    });
    times.push(medians);
  }
  console.log(" Ten times the traces");
  for (const [label, ms] of Object.entries(times[1])) {
    const growth = ms / times[0][label];
    console.log(
      `  ${label.padEnd(34)} ${growth.toFixed(1)}× as long (at most 13× ${growth <= 13 ? "met" : "MISSED"})`,
    );
  }
}
