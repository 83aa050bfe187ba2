import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "d3-array";
import { packagePath } from "../../dist/lib/headless/package.js";

const [CELLS, SNAPSHOTS, STEP_M, INTERVAL_NS] = [128, 1000, 0.1, 0.1];
const ROUNDS = 5;
const MOST_GB = 2;

const DIPOLE = { cells: CELLS, spacingM: STEP_M, intervalNs: INTERVAL_NS, windowNs: SNAPSHOTS * INTERVAL_NS };

/** As gprMax 3 writes them, with all six components. */
function writeSnapshots(folder, { data }) {
  const cells = CELLS ** 2;
  const values = new Float32Array(3 * cells);
  const size = Buffer.from(Uint32Array.of(values.byteLength).buffer);
  const head = Buffer.from(
    `<VTKFile type="ImageData"><ImageData WholeExtent="0 ${CELLS} 0 ${CELLS} 0 1" Spacing="${STEP_M} ${STEP_M} ${STEP_M}">` +
      '<DataArray type="Float32" Name="E-field" offset="0" /></ImageData><AppendedData encoding="raw">_',
  );
  mkdirSync(folder);
  for (let n = 0; n < SNAPSHOTS; n++) {
    for (let at = 0; at < 2 * cells; at++)
      values[3 * (at % cells) + Math.floor(at / cells)] = data[2 * n * cells + at];
    const field = Buffer.from(values.buffer);
    writeFileSync(join(folder, `antenna_${n}.vti`), Buffer.concat([head, size, field, size, field]));
  }
}

/** The whole recipe on the command line, in a process of its own so that its memory can be told. */
function fromFiles(plane) {
  const folder = mkdtempSync(join(tmpdir(), "groundwire-fields-"));
  try {
    writeSnapshots(join(folder, "snapshots"), plane);
    const hook =
      'data:text/javascript,process.on("exit",()=>console.log("peak",process.resourceUsage().maxRSS))';
    const settings = [
      "snapshotDepthM=0.3",
      "snapshotPermittivity=9",
      `snapshotIntervalNs=${INTERVAL_NS}`,
    ].flatMap((each) => ["--set", each]);
    const command = [
      packagePath("dist/lib/cli/main.js"),
      "run",
      packagePath("pipelines/system-response.json"),
    ];
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ["--import", hook, ...command, join(folder, "snapshots"), "--out", join(folder, "out"), ...settings],
      { encoding: "utf8" },
    );
    if (status !== 0) throw new Error(stderr);
    const kilobytes = Math.max(...Array.from(stdout.matchAll(/peak (\d+)/g), ([, size]) => Number(size)));
    return { seconds: (performance.now() - started) / 1000, gigabytes: (kilobytes * 1024) / 1e9 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export default async function fields(bench) {
  let plane;
  for (const [label, params] of Object.entries({
    "the pulse's band": {},
    "every frequency": { maxFrequencyMhz: 5000 },
  })) {
    const nodes = [
      { id: "dipole", type: "dipole-field", params: DIPOLE },
      { id: "spectra", type: "te-tm-spectra", inputs: { plane: "dipole.plane" }, params },
    ];
    const [ours, theirs] = [[], []];
    let misfit;
    for (let round = 0; round <= ROUNDS; round++) {
      const { ms, input, output } = await bench.time(nodes);
      plane = input;
      const stack = { data: plane.data, traces: SNAPSHOTS, samplesPerTrace: 2 * CELLS ** 2 };
      const args = { cells: CELLS, step_m: STEP_M, dt_ns: INTERVAL_NS, bins: output.bins };
      const other = await bench.reference("fields.spectra", stack, args);
      ours.push(ms);
      theirs.push(other.ms);
      const energy = (part) =>
        other.data.reduce((sum, value, i) => sum + (value - part * output.data[i]) ** 2, 0);
      misfit ??= Math.sqrt(energy(1) / energy(0));
    }
    const [a, b] = [ours, theirs].map((times) => median(times.slice(1)));
    if (!(misfit <= 1e-5)) process.exitCode = 1;
    const verdict = `target 1× ${b >= a ? "met" : "MISSED"}; misfit ${misfit.toExponential(1)}${misfit <= 1e-5 ? "" : " DISAGREES"}`;
    console.log(
      `  TE and TM of ${SNAPSHOTS} × ${CELLS} × ${CELLS}, ${label}: ours ${a.toFixed(0)} ms  SciPy ${b.toFixed(0)} ms  ${(b / a).toFixed(2)}× (${verdict})`,
    );
  }
  const { seconds, gigabytes } = fromFiles(plane);
  console.log(
    `  From ${SNAPSHOTS} files to the system response: ${seconds.toFixed(1)} s, ${gigabytes.toFixed(2)} GB at most (target ${MOST_GB} GB ${gigabytes < MOST_GB ? "met" : "MISSED"})`,
  );
}
