import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { updateNode } from "../../../src/graph/edits.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { findNode } from "../../../src/graph/pipeline.ts";
import "../../../src/headless/index.ts";
import { replay } from "../../../src/headless/replay.ts";
import { catalogue } from "../../../src/nodes/index.ts";
import { dipoleField } from "../../../src/nodes/waveFields/dipoleField.ts";
import { scaled, times } from "../../../src/physics/forward/complex.ts";
import { Runtime } from "../../../src/runtime/runtime.ts";
import { dipole, ground, inTime, ricker, worstError } from "../../support/antennas.ts";
import { recipe } from "../../support/pipelines.ts";
import { folderWith } from "../../support/scratch.ts";
import { seriesOf } from "../../support/snapshotFiles.ts";

const runtime = new Runtime({ catalogue });

async function run(pipeline, options = {}) {
  const out = folderWith().path("");
  const { runs } = await replay(pipeline, { out, runtime, ...options });
  expect(runs.map(({ errors }) => errors)).toEqual([[]]);
  const table = (name) => {
    const [head, ...rows] = readFileSync(join(out, name), "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    return { head, columns: head.map((_, column) => rows.map((row) => Number(row[column]))) };
  };
  return { out, table, warnings: runs[0].warnings };
}

const withParams = (pipeline, id, params) =>
  updateNode(pipeline, id, { params: { ...findNode(pipeline, id).params, ...params } });

test("the three recipes run without files or warnings", async () => {
  const response = await run(recipe("system-response"));
  const [timesNs, volts] = response.table("system-response.csv").columns;
  // The pulse leaves at 15 ns, and 2.06 m take 20.6 ns.
  expect(
    Math.abs(timesNs[volts.map(Math.abs).indexOf(Math.max(...volts.map(Math.abs)))] - 35.6),
  ).toBeLessThan(2.5);

  const reflector = await run(recipe("reflector-properties"));
  const [[depthM], , [permittivity], , [conductivity], [conductivityError]] =
    reflector.table("reflector.csv").columns;
  expect([depthM, permittivity]).toEqual([expect.closeTo(1.5, 2), expect.closeTo(16, 0)]);
  expect(Math.abs(conductivity - 10)).toBeLessThan(3 * conductivityError);

  const pattern = await run(recipe("radiation-pattern"));
  const { head, columns } = pattern.table("radiation-pattern.csv");
  expect(head).toEqual(["angleDeg", "xzPlane", "yzPlane"]);
  expect(columns[2][360 + 4 * 45] / columns[2][360]).toBeCloseTo(1, 1);
  expect([response, reflector, pattern].flatMap(({ warnings }) => warnings)).toEqual([]);
});

test("a folder of snapshots gives the image dipole's echo, and a field that the next recipe opens", async () => {
  const { plane } = (
    await runNode(
      dipoleField,
      {},
      { placement: "buried", cells: 72, permittivity: 4, spacingM: 0.15, depthM: 0.45, windowNs: 80 },
    )
  ).outputs;
  const folder = join(folderWith().path(""), "antenna_snaps");
  mkdirSync(folder);
  const paths = seriesOf(plane).map(({ name, bytes }) => {
    writeFileSync(join(folder, name), bytes);
    return join(folder, name);
  });
  const pipeline = withParams(recipe("system-response"), "snapshots", {
    depthM: 0.45,
    permittivity: 4,
    conductivityMsPerM: 5,
    intervalNs: 1,
    startNs: 0,
  });
  const exact = inTime((omega) =>
    times(ricker(omega), scaled(dipole(ground(4, 5), omega, [0, 0.5, 2])[0], 100)),
  );
  const [first, second] = [await run(pipeline, { files: [folder] }), await run(pipeline, { files: paths })];
  const [timesNs, volts] = first.table("system-response.csv").columns;
  expect(
    worstError(
      volts,
      timesNs.map((ns) => exact(ns - 15)),
    ),
  ).toBeLessThan(2e-3);
  expect(first.warnings).toContainEqual(expect.stringContaining("The feed was not read from a file"));
  expect(second.table("system-response.csv")).toEqual(first.table("system-response.csv"));

  const inputs = {
    record: [join(first.out, "system-response.csv")],
    field: [join(first.out, "antenna-field.h5")],
  };
  const found = await run(withParams(recipe("reflector-properties"), "reflector", { separationM: 0.5 }), {
    inputs,
  });
  expect(found.table("reflector.csv").columns[0][0]).toBeCloseTo(1, 3);
  expect(found.warnings.join()).toMatch(/metal-like/);
});
