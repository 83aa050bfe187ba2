// The time-slices recipe on the command line, on 20 lines and on 200.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { catalogue, runNode, writeSection } from "../../dist/lib/headless/index.js";
import { packagePath } from "../../dist/lib/headless/package.js";

const [FEW, MANY] = [20, 200];
const TRACES = Number(process.env.GROUNDWIRE_BENCH_TRACES ?? 2000);
/** Five times the samples, as for a single line. */
const MOST_BYTES = 5 * 4 * MANY * TRACES * 512;
const MOST_RATIO = 12;

/** Lines of 512 samples as SU, with traces 0.02 m apart. */
async function writeLines(folder) {
  const paths = [];
  for (let seed = 0; seed < MANY; seed++) {
    const params = { lengthM: (TRACES - 1) * 0.02, noise: 0.2, seed };
    const { section } = (await runNode(catalogue.get("synthetic-line"), {}, params)).outputs;
    paths.push(join(folder, `line${seed}.su`));
    writeFileSync(paths[seed], writeSection(section, "line.su").files[0].bytes);
  }
  return paths;
}

function replay(paths, out) {
  const hook = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
  const args = [
    "--import",
    hook,
    packagePath("dist/lib/cli/main.js"),
    "run",
    "time-slices",
    ...paths,
    "--together",
  ];
  // The automatic cell grows with the site, which would flatter the larger one.
  const settings = ["--set", "lineSpacingM=0.25", "--set", "volume.cellM=0.1"];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...args, ...settings, "--out", out], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  const [seconds, peakBytes] = [
    (performance.now() - started) / 1000,
    1024 * Number(stdout.trim().split("\n").at(-1)),
  ];
  const samples = `${Math.round((paths.length * TRACES * 512 * 4) / 1e6)} MB of samples`;
  console.log(
    `  ${paths.length} lines of ${TRACES} × 512 (${samples}): ${seconds.toFixed(1)} s, peak ${Math.round(peakBytes / 1e6)} MB`,
  );
  const [{ nodes }] = JSON.parse(readFileSync(join(out, "run.json"), "utf8")).runs;
  const processingMs = nodes.reduce((sum, { id, ms }) => (id === "figures" ? sum : sum + ms), 0);
  return { seconds, peakBytes, processingMs };
}

export default async function volume() {
  const folder = mkdtempSync(join(tmpdir(), "groundwire-volume-"));
  try {
    const paths = await writeLines(folder);
    const [few, many] = [FEW, MANY].map((count) =>
      replay(paths.slice(0, count), join(folder, `out${count}`)),
    );
    const [ratio, verdict] = [many.seconds / few.seconds, (met) => (met ? "met" : "MISSED")];
    console.log(
      `  ${ratio.toFixed(1)}× the time (at most ${MOST_RATIO}× ${verdict(ratio <= MOST_RATIO)}); peak of at most ${(MOST_BYTES / 1e9).toFixed(1)} GB ${verdict(many.peakBytes <= MOST_BYTES)}`,
    );
    // Figures cost the same for any number of lines.
    console.log(
      `  ${(many.processingMs / few.processingMs).toFixed(1)}× in the nodes alone, without the PNG figures`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
