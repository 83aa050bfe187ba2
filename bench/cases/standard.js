import { LINE } from "../harness.js";

const on = (type, params) => [LINE, { id: "node", type, inputs: { section: "line.section" }, params }];

export default async function standard(bench) {
  await bench.compare({
    label: "FIR band-pass, 101 taps",
    nodes: on("fir-band-pass", { lowCutMhz: 200, highCutMhz: 800, taps: 101 }),
    reference: "standard.band_pass",
    args: { dt_ns: 0.1, low_mhz: 200, high_mhz: 800, taps: 101 },
    tolerance: 1e-5,
    target: 1,
    rounds: 21,
  });
  await bench.compare({
    label: "Phase shift, to 1600 MHz",
    nodes: on("migrate", { velocityMPerNs: 0.1, maxFrequencyMhz: 1600 }),
    reference: "standard.phase_shift",
    args: { dt_ns: 0.1, dx_m: 0.02, velocity: 0.1, max_mhz: 1600, padded_traces: 4320 },
    tolerance: 1e-4,
    target: 4,
  });
}
