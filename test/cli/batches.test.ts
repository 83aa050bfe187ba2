import { copyFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { setParam } from "../../src/graph/edits.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { contentsOf, lineFiles, quickRecipe, replayIn, start } from "../support/batch.ts";
import { dt1Files, dztFile } from "../support/instrumentFiles.ts";
import { folderWith } from "../support/scratch.ts";

const namesIn = (folder) => Object.keys(contentsOf(folder));
const redone = ({ runs }) => runs.filter(({ resumed }) => !resumed).map(({ folder }) => folder);

describe("inputs", () => {
  test("a glob goes through folders in natural order and any letter case, and no names collide", async () => {
    const names = ["[a] (1)/L10.DZT", "[a] (1)/L2.dzt", "[a] (1)/b/l2.DZT", "[a] (1)/run.json.DZT"];
    const folder = folderWith([...names.map((name) => dztFile({ name })), quickRecipe()]);
    const { runs } = await replayIn(folder, ["[a] (1)/**/*.dzt"]);
    expect(runs.map((run) => run.folder)).toEqual(["l2", "L2-2", "L10", "run.json-2"]);
    expect(namesIn(folder.path("out"))).toHaveLength(4);
  });

  test("a glob that matches nothing is an error, and not a run on synthetic data", async () => {
    const folder = folderWith([quickRecipe()]);
    await expect(replayIn(folder, ["*.dzt"])).rejects.toThrow(/No file matches .*\*\.dzt/);
    expect(existsSync(folder.path("out"))).toBe(false);
  });

  test("a folder is one survey, or with `each` a run for each recording; results in it are not input", async () => {
    const sidecars = dt1Files().map((file) => ({ ...file, name: `data/day 2/${file.name}` }));
    const notes = { name: "data/notes.txt", bytes: "Rain after noon." };
    const folder = folderWith([...lineFiles(1), ...sidecars, notes, quickRecipe()]);
    const warnings: string[] = [];
    const options = {
      each: true,
      out: folder.path("data/results"),
      onWarning: (text) => warnings.push(text),
    };
    await replayIn(folder, ["data"], options);
    const { runs } = await replayIn(folder, ["data"], options);
    expect(runs.map((run) => [run.folder, run.status, run.inputs.length])).toEqual([
      ["XLINE00", "ok", 2],
      ["L1", "ok", 1],
    ]);
    expect(warnings[0]).toMatch(/Not taken as recordings: notes.txt/);
    expect((await replayIn(folder, ["data/**/*.{su,dzt}"])).runs).toHaveLength(1);
    expect((await replayIn(folder, ["data"])).runs.map(({ outputs }) => outputs.length)).toEqual([2]);
    expect(warnings.join()).not.toMatch(/both input and output/);
  });

  test("a folder that is also the output gets a warning", async () => {
    const folder = folderWith([...lineFiles(1), quickRecipe()]);
    const warnings: string[] = [];
    await replayIn(folder, ["data/"], { out: folder.path("data"), onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringMatching(/data is both input and output/)]);
  });
});

describe("resume", () => {
  test("it redoes only what is new, changed, damaged or failed", async () => {
    const folder = folderWith([...lineFiles(5), quickRecipe()]);
    const resume = () => replayIn(folder, ["data"], { each: true, resume: true });
    writeFileSync(folder.path("data/L5.DZT"), "");
    await resume();
    const untouched = statSync(folder.path("out/L1/result.su"));

    // The same size, and one sample apart.
    const changed = readFileSync(folder.path("data/L2.DZT"));
    changed[2000] ^= 1;
    writeFileSync(folder.path("data/L2.DZT"), changed);
    rmSync(folder.path("out/L3/result.su"));
    writeFileSync(folder.path("out/L4/result.su"), "damaged");
    for (const name of ["L5", "L6"])
      copyFileSync(folder.path("data/L1.DZT"), folder.path(`data/${name}.DZT`));
    expect(redone(await resume())).toEqual(["L2", "L3", "L4", "L5", "L6"]);
    expect(statSync(folder.path("out/L1/result.su")).ino).toBe(untouched.ino);

    expect(redone(await resume())).toEqual([]);
    await replayIn(folder, ["data"], { each: true, out: folder.path("cold") });
    expect(contentsOf(folder.path("out"))).toEqual(contentsOf(folder.path("cold")));
  });

  test("a changed parameter or header file redoes a run, and a moved node or a broken record does no harm", async () => {
    const folder = folderWith([...dt1Files(), quickRecipe()]);
    const resume = async (edit?) => redone(await replayIn(folder, ["XLINE00.DT1"], { resume: true }, edit));
    const moved = (old) => ({ ...old, nodes: old.nodes.map((node) => ({ ...node, position: [7, 7] })) });
    await resume();
    expect(await resume(moved)).toHaveLength(0);
    writeFileSync(folder.path("XLINE00.HD"), "OPERATOR = A\r\n", { flag: "a" });
    expect(await resume()).toHaveLength(1);
    writeFileSync(folder.path("out/run.json"), '{"runs": [null, {"status": "ok"');
    expect(await resume()).toHaveLength(1);
    expect(await resume((old) => setParam(old, catalogue, "dewow.windowNs", 3))).toHaveLength(1);
  });
});

describe("shards", () => {
  test.each([
    [1, 2, 3],
    [0, 1, 2],
  ])("%i, %i and %i of 3 do each run once, and the last joins their reports", async (...indices) => {
    const folder = folderWith([...lineFiles(4), dztFile({ name: "data/more/L1.DZT" }), quickRecipe()]);
    const done: string[] = [];
    for (const index of indices) {
      expect(existsSync(folder.path("out/run.json"))).toBe(false);
      done.push(...redone(await replayIn(folder, ["data"], { each: true, shard: { index, count: 3 } })));
    }
    const whole = await replayIn(folder, ["data"], { each: true, out: folder.path("whole") });
    expect(done.sort()).toEqual(redone(whole).sort());
    expect(redone(folder.json("out/run.json"))).toEqual(redone(whole));
    expect(contentsOf(folder.path("out"))).toEqual(contentsOf(folder.path("whole")));
  });

  test("side by side on the command line, with more shards than runs", async () => {
    const folder = folderWith([...lineFiles(2), quickRecipe()]);
    const shard = (text) =>
      start(["run", "recipe.json", "data/*", "--out", "out", "--jobs", "1", "--shard", text], {
        cwd: folder.path(),
      }).ended();
    const ends = await Promise.all(["1/3", "2/3", "3/3", "4/3"].map(shard));
    expect(ends.map(({ status }) => status)).toEqual([0, 0, 0, 2]);
    expect(redone(folder.json("out/run.json"))).toEqual(["L1", "L2"]);
  });
});
