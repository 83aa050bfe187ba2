import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { groundwire, suSamples } from "../support/commandLine.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { folderWith } from "../support/scratch.ts";

test.each(readdirSync("pipelines").filter((name) => name.endsWith(".json")))(
  "%s runs without a file",
  (name) => {
    const folder = folderWith();
    expect(groundwire("run", `pipelines/${name}`, "--out", folder.path()).stderr).toMatch(/^ok: /m);
    expect(folder.json("run.json").runs[0].outputs.length).toBeGreaterThan(0);
  },
);

test.skipIf(!hasFieldData).each([
  ["dzt/dune/FILE____032.DZT", 1040],
  ["dzt/concrete/File____002.DZT", 1187],
  ["dt1/yosemite/XLINE00.DT1", 531],
  ["rd3/utility/utility_example.rd3", 1287],
])("the standard pipeline runs unchanged on %s", (path, traces) => {
  const folder = folderWith();
  expect(groundwire("run", "standard-2d", fieldPath(path), "--out", folder.path()).status).toBe(0);
  expect(JSON.parse(groundwire("info", folder.path("migrated.su"), "--json").stdout).channels[0].traces).toBe(
    traces,
  );
  expect(suSamples(readFileSync(folder.path("migrated.su"))).every(Number.isFinite)).toBe(true);
});
