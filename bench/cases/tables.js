// Memory: tables of 60 MB give a line its positions on the command line.
import { spawnSync } from "node:child_process";
import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../dist/lib/headless/package.js";
import { withLineFile } from "../support/lineFile.js";

const BYTES = 60e6;
const MOST_RATIO = 10;

const clock = (row) => new Date(10 * row).toISOString().slice(11, 22);
/** A heading, and the row of each number. */
const TABLES = {
  "easting, northing, elevation": [
    "easting,northing,elevation",
    (row) =>
      `${(500000 + row / 1e3).toFixed(3)},${(4178000 + row / 2e3).toFixed(3)},${(100 + Math.sin(row / 1e4)).toFixed(3)}`,
  ],
  "a timed GPS track": [
    "time;latitude;longitude;altitude",
    (row) =>
      `${clock(row)};${(47 + row / 1e8).toFixed(8)};${(11 + row / 1e8).toFixed(8)};${(500 + Math.sin(row / 1e4)).toFixed(2)}`,
  ],
  "distance, elevation": [
    "distance,elevation",
    (row) => `${(row / 100).toFixed(2)},${(100 + Math.sin(row / 1e4)).toFixed(2)}`,
  ],
};

const PIPELINE = {
  format: "groundwire-pipeline",
  version: 1,
  nodes: [
    { id: "line", type: "import" },
    { id: "table", type: "import-table" },
    {
      id: "heights",
      type: "elevations",
      params: { match: "stretch" },
      inputs: { section: "line.section", table: "table.table" },
    },
    { id: "out", type: "export", params: { format: "su" }, inputs: { data: "heights.section" } },
  ],
};

/** In pieces, since on Linux a child's peak memory starts from its parent's. */
function writeTable(path, heading, rowOf) {
  writeFileSync(path, `${heading}\n`);
  let rows = 0;
  while (statSync(path).size < BYTES)
    appendFileSync(path, Array.from({ length: 1000 }, () => `${rowOf(rows++)}\n`).join(""));
  return rows;
}

export default function tables() {
  return withLineFile(500, 256, ({ path, folder }) => {
    const [table, pipeline] = ["table.csv", "pipeline.json"].map((name) => join(folder, name));
    writeFileSync(pipeline, JSON.stringify(PIPELINE));
    const hook = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
    for (const [index, [label, layout]] of Object.entries(TABLES).entries()) {
      const rows = writeTable(table, ...layout);
      const command = [
        packagePath("dist/lib/cli/main.js"),
        "run",
        pipeline,
        path,
        "--input",
        `positions=${table}`,
      ];
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        ["--import", hook, ...command, "--out", join(folder, `out-${index}`)],
        { encoding: "utf8" },
      );
      if (status !== 0) throw new Error(stderr);
      const peakBytes = 1024 * Number(stdout.trim().split("\n").at(-1));
      const ratio = peakBytes / statSync(table).size;
      console.log(
        `  ${rows} rows of ${label}: peak ${Math.round(peakBytes / 1e6)} MB, ${ratio.toFixed(1)}× the file (under ${MOST_RATIO}× ${ratio < MOST_RATIO ? "met" : "MISSED"})`,
      );
    }
  });
}
