import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { quickRecipe } from "../support/batch.ts";
import { groundwire } from "../support/commandLine.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { textFile } from "../support/otherFiles.ts";
import { folderWith } from "../support/scratch.ts";

const members = [
  dztFile({ name: "site/l10.dzt" }),
  dztFile({ name: "site/l2.dzt" }),
  textFile("site/l3.dzt", "bad"),
  textFile("site/README", "Words"),
];
const nodes = [
  { id: "line", type: "import", version: 1 },
  {
    id: "save",
    type: "export",
    version: 1,
    inputs: { data: "line.section" },
    params: { name: "a", format: "dt1" },
  },
];

test.each(["site", "site.zip"])("run takes %s as one survey, and a bad member loses only itself", (name) => {
  const folder = folderWith([
    ...members,
    { name: "site.zip", bytes: zipSync(Object.fromEntries(members.map((file) => [file.name, file.bytes]))) },
    textFile("p.json", JSON.stringify({ format: "groundwire-pipeline", version: 1, nodes })),
  ]);
  const { status, stderr } = groundwire(
    "run",
    folder.path("p.json"),
    folder.path(name),
    "--out",
    folder.path("out"),
    "--jobs",
    "1",
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/README[^]*l3.dzt is truncated/)]);
  const { runs } = folder.json("out", "run.json");
  expect(runs.map(({ outputs }) => outputs.map(({ path }) => path))).toEqual([
    ["a-l10.dt1", "a-l10.hd", "a-l2.dt1", "a-l2.hd"],
  ]);
});

test("each of several folders names its run, even with the slash that a shell completes it with", () => {
  const lines = ["north/1", "north/2", "south/1", "south/2"].map((name) => dztFile({ name: `${name}.DZT` }));
  const recipe = quickRecipe();
  const folder = folderWith([...lines, recipe]);
  const paths = [recipe.name, "north/", "south/"].map((name) => folder.path(name));
  const { stderr } = groundwire("run", ...paths, "--out", folder.path("out"));
  expect(folder.json("out", "run.json").runs.map((run) => run.folder)).toEqual(["north", "south"]);
  expect(stderr).toMatch(/^ok: survey south → south\//m);
});

test("run takes the flags that its warnings name", () => {
  const recipe = quickRecipe();
  const folder = folderWith([textFile("m.txt", "5 2 3\n4 5 6\n1 0 2\n"), recipe]);
  const run = (...flags) =>
    groundwire("run", folder.path(recipe.name), folder.path("m.txt"), "--out", folder.path("out"), ...flags);
  expect(run().stderr).toMatch(/--sample-interval-ns[^]*--trace-spacing-m/);
  expect(run("--sample-interval-ns", "0.2", "--trace-spacing-m", "0.05").status).toBe(0);
  const [{ nodes: steps }] = folder.json("out", "run.json").runs;
  expect(steps[0].params).toMatchObject({ sampleIntervalNs: 0.2, traceSpacingM: 0.05 });
});

test("convert takes the axes that a file lacks from its flags", () => {
  const folder = folderWith([textFile("m.txt", "5 2 3\n4 5 6\n")]);
  groundwire(
    "convert",
    folder.path("m.txt"),
    folder.path("m.sgy"),
    "--sample-interval-ns",
    "0.2",
    "--trace-spacing-m",
    "0.05",
  );
  expect(JSON.parse(groundwire("info", folder.path("m.sgy"), "--json").stdout)).toMatchObject({
    format: "segy",
    channels: [{ traces: 3, samples: 2, sampleIntervalNs: 0.2, traceSpacingM: 0.05, firstPosition: null }],
    warnings: [],
  });
});
