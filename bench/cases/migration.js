import { LINE } from "../harness.js";

const migrate = (params, inputs) => ({
  id: "node",
  type: "migrate",
  inputs: { section: "line.section", ...inputs },
  params: { maxFrequencyMhz: 1600, ...params },
});
const GRID = { dt_ns: 0.1, dx_m: 0.02, max_mhz: 1600 };

export default async function migration(bench) {
  await bench.compare({
    label: "Phase shift, reversing 40 dB",
    nodes: [
      LINE,
      { id: "ground", type: "medium", params: { material: "cole-cole" } },
      migrate({ variant: "attenuation", gainCutoffDb: 40 }, { medium: "ground.medium" }),
    ],
    reference: "migration.lossy_phase_shift",
    args: {
      ...GRID,
      cole_cole: [16, 8, 1, 0.8],
      sigma: 10,
      centre_mhz: 400,
      gain_db: 40,
      padded_traces: 4320,
    },
    tolerance: 1e-3,
    target: 4,
    rounds: 5,
  });
  await bench.compare({
    label: "Kirchhoff, 60°, anti-aliased",
    nodes: [LINE, migrate({ method: "kirchhoff", velocityMPerNs: 0.1, antennaSeparationM: 0 })],
    reference: "migration.kirchhoff",
    args: { ...GRID, velocity: 0.1, aperture_deg: 60, up: 2 },
    tolerance: 1e-3,
    target: 2,
    rounds: 5,
  });
}
