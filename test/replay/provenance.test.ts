import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { loadPipeline } from "../../src/graph/load.ts";
import { pipelineIn } from "../../src/graph/provenance.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { contentsOf, lineFiles, quickRecipe, replayIn, sha256, start } from "../support/batch.ts";
import { documentOf } from "../support/pipelines.ts";
import { folderWith } from "../support/scratch.ts";

const TITLE = `Ålesund </metadata> <b>&amp; "µ" $& 🛰`;
const fileAt = (path) => ({ name: path, bytes: readFileSync(path) });

test("a PNG and an SVG carry their pipeline, stay valid, and replay to the same bytes", async () => {
  const folder = folderWith([...lineFiles(1), quickRecipe(["png", "svg"], { title: TITLE })]);
  await replayIn(folder, ["data/L1.DZT"]);
  const [png, svg] = ["png", "svg"].map((format) => fileAt(folder.path(`out/result.${format}`)));
  const saved = (source) => savePipeline(loadPipeline(source, catalogue));
  for (const figure of [png, svg])
    expect(saved(pipelineIn(figure))).toBe(saved(readFileSync(folder.path("recipe.json"))));
  expect(decode(png.bytes, { checkCrc: true }).width).toBe(1400);
  expect(XMLValidator.validate(svg.bytes.toString())).toBe(true);

  await start(["run", png.name, folder.path("data/L1.DZT"), "--out", folder.path("again")]).ended();
  expect(contentsOf(folder.path("again"))).toEqual(contentsOf(folder.path("out")));
});

test("the figure of a viewer carries the pipeline as it was given", async () => {
  const nodes = [
    { id: "line", type: "import" },
    { id: "look", type: "section-viewer", inputs: { section: "line.section" } },
  ];
  const folder = folderWith([
    ...lineFiles(1),
    { name: "recipe.json", bytes: JSON.stringify(documentOf(nodes)) },
  ]);
  await replayIn(folder, ["data/L1.DZT"]);
  const figure = fileAt(folder.path("out/look.png"));
  expect(JSON.parse(pipelineIn(figure)).nodes.map(({ id }) => id)).toEqual(["line", "look"]);
  expect(pipelineIn({ ...figure, bytes: figure.bytes.subarray(0, 36) })).toBeNull();
});

test("the HTML report stands alone, with hashes, the values used, figures, warnings and errors", async () => {
  const builtOn = { line: [{ antennaMhz: 100 }] };
  const folder = folderWith([
    ...lineFiles(1),
    { name: "data/L2.DZT", bytes: "" },
    quickRecipe(["png"], { title: TITLE, builtOn }),
  ]);
  await replayIn(folder, ["data"], { each: true });
  // The figure of a run that is skipped is read back.
  const { runs } = await replayIn(folder, ["data"], { each: true, report: true, resume: true });
  const page = readFileSync(folder.path("out/report.html"), "utf8");
  expect(runs[0].resumed).toBe(true);
  expect(page).toContain(sha256(readFileSync(folder.path("data/L1.DZT"))));
  expect(page).toContain(readFileSync(folder.path("out/L1/result.png"), "base64"));
  expect(page).toContain(`Window</span> ${runs[0].nodes[1].params.windowNs as number} ns *`);
  expect(page).toMatch(/Warning: line: The data is unlike/);
  expect(page).toMatch(/Error: .*L2.DZT is empty/);
  expect(page).toContain("&#60;b&#62;&#38;amp;");
  expect(page).not.toMatch(/<script|<link|<b>&|(src|href)="(?!data:|#)/);
});
