// Each page's JavaScript is also strict TypeScript, against the built library's own declarations.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { toolPath } from "../../scripts/lib/tools.js";
import { folderWith } from "../support/scratch.ts";
import { blocksOf, PAGES } from "./pages.ts";

// The compiler reports a line under @ts-expect-error that has no error.
const MISTAKES = `
import { catalogue, createSection, pipelineBuilder, Runtime, runNode, runOnSurvey, createSurvey, timeAxis } from "groundwire";
const section = createSection({ traces: 1, samplesPerTrace: 3, axis: timeAxis(0.1) });
const dewow = catalogue.get("dewow");
// @ts-expect-error
await runNode(catalogue.get("dewoww"), { section });
// @ts-expect-error
await runNode(dewow, { section }, { windowsNs: 5 });
// @ts-expect-error
await runNode(dewow, { section }, { statistic: "mode" });
// @ts-expect-error
await runNode(dewow, { line: section });
// @ts-expect-error
await runNode(dewow, { section: createSurvey([section]) });
// @ts-expect-error
console.log((await runNode(dewow, { section })).outputs.table);
// @ts-expect-error
await runOnSurvey(dewow, { section: createSurvey([section]) }, { windowsNs: 5 });

const builder = pipelineBuilder(catalogue);
const line = builder.add("synthetic-line", {});
const fit = builder.add("velocity-fit", { section: line.section });
builder.add("volume", { section: line.section });
builder.addNode(dewow, { section: fit.section, windowNs: "21 samples" });
// @ts-expect-error
builder.add("dewoww", {});
// @ts-expect-error
builder.add("dewow", {});
// @ts-expect-error
builder.add("dewow", { section: line.section, windowsNs: 5 });
// @ts-expect-error
builder.add("dewow", { section: fit.table });
// @ts-expect-error
builder.add("migrate", { section: line.section, velocityMPerNs: fit.section });
// @ts-expect-error
builder.add("dewow", { section: line.sections });
// @ts-expect-error
fit.expose("radius");
// @ts-expect-error
console.log((await new Runtime({ catalogue }).evaluate(builder.build()).output(fit.table)).traces);
`;

const PLUGIN = `
import { defineNode, defineReader, param, placeOf, port, timeAxis } from "groundwire";
export const reader = defineReader({
  format: "bare", title: "Bare", extensions: ["bare"],
  read: () => [{ traces: 1, samplesPerTrace: 3, data: new Float32Array(3), axis: timeAxis(0.1) }],
});
const depthM = { label: "Depth", default: 1, min: 0, max: 9 };
export const node = defineNode({
  type: "probe", version: 1, title: "Probe", category: "Interpretation", summary: "Probes.",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    spots: param.points({ label: "Spots", help: "Click.", snap: true, prefix: () => "S" }),
    curve: param.curve({ label: "Curve", help: "Click." }),
    cores: param.points({ label: "Cores", help: "Click.", columns: { depthM } }),
  },
  run({ section }, { spots, curve, cores }) {
    console.log([...spots, ...curve, ...cores].map((row) => placeOf(section, row)), cores[0].depthM.toFixed());
    // @ts-expect-error
    console.log(spots[0].depthM);
    return { section };
  },
});
`;

test.skipIf(process.platform === "win32")("the manual's examples compile, and mistakes do not", () => {
  const examples = PAGES.flatMap((page) =>
    blocksOf(page)
      .filter(({ language }) => language === "js")
      .map(({ file, code }, index) => ({
        name: `${page}/${(file || `${index}.js`).replace(/js$/, "ts")}`,
        bytes: code,
      })),
  );
  expect(examples.length).toBeGreaterThan(5);
  const sources = [
    ...examples,
    { name: "mistakes.ts", bytes: MISTAKES },
    { name: "plugin.ts", bytes: PLUGIN },
  ];
  const folder = folderWith([...sources, { name: "package.json", bytes: '{ "type": "module" }' }]);
  mkdirSync(folder.path("node_modules"));
  symlinkSync(resolve("."), folder.path("node_modules/groundwire"));
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--target", "es2023", "--module", "nodenext"];
  const { status, stdout } = spawnSync(
    process.execPath,
    [toolPath("typescript", "tsc"), ...flags, ...sources.map(({ name }) => name)],
    { cwd: folder.path(), encoding: "utf8" },
  );
  expect([stdout, status]).toEqual(["", 0]);
});
