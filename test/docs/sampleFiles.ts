// The reader's own files, under the names that the manual gives them.
import { catalogue, readPipeline, runNode } from "../../src/headless/index.ts";
import { localRuntime } from "../support/batch.ts";
import { dztFile, radarCounts, rd3Files } from "../support/instrumentFiles.ts";
import { dzgFile, textFile } from "../support/positionFiles.ts";
import { seriesOf } from "../support/snapshotFiles.ts";

const line = () => [dztFile()];

const site = (count) =>
  Array.from({ length: count }, (_, index) => dztFile({ name: `site/LINE${index + 1}.DZT` }));

/** One target's values, as the forward model gives them. */
async function anomaly() {
  const pipeline = await readPipeline("uxo-invert");
  const { inputs } = pipeline.nodes.find(({ type }) => type === "uxo-import-values");
  const values = await localRuntime().evaluate(pipeline).output(inputs.fallback);
  const { outputs } = await runNode(catalogue.get("alltem-export"), { data: values }, {});
  return [{ name: "anomaly.csv", bytes: outputs.files.files[0].bytes }];
}

function pulse(name, atNs) {
  const ricker = (u) => (1 - 2 * u) * Math.exp(-u);
  const rows = Array.from(
    { length: 256 },
    (_, i) => `${i / 2},${ricker((0.1 * Math.PI * (i / 2 - atNs)) ** 2)}`,
  );
  return textFile(name, ["timeNs,amplitude", ...rows].join("\n"));
}

const BY_PAGE = {
  "docs/replay.md": () => site(2),
  "docs/surveys-3d.md": () => site(4),
  "docs/uxo.md": anomaly,
  "docs/waveforms.md": () => [pulse("signal.txt", 35), pulse("reference.txt", 15)],
  "docs/positions.md": () => [...line(), dzgFile("LINE.DZG", 13, 10, (fix) => [47 + 2e-6 * fix, 8])],
  "docs/velocity.md": () => [
    ...rd3Files({ stem: "line", traces: 330, value: (trace, sample) => radarCounts(trace - 202, sample) }),
    dztFile({ name: "line.DZT" }),
    textFile("line.txt", "distance z\n0 100\n1.2 100.2\n2.4 100.1\n"),
  ],
  "docs/wave-fields.md": () =>
    seriesOf({
      columns: 8,
      rows: 8,
      stepXM: 0.1,
      stepYM: 0.1,
      samples: 32,
      data: new Float32Array(4096).map((_, i) => Math.sin(0.8 * (i >> 7))),
    }),
};

export const sampleFilesFor = async (page) => (BY_PAGE[page] ?? line)();
