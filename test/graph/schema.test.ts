import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { collapse } from "../../src/graph/groupEdits.ts";
import { pipelineJsonSchema } from "../../src/graph/jsonSchema.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { documentOf, recipe } from "../support/pipelines.ts";

const shipped = readFileSync("schema/pipeline.schema.json", "utf8");
const accepts = new Ajv({ strictTuples: false }).compile(JSON.parse(shipped));
const line = { id: "line", type: "synthetic-line" };

test("the JSON Schema is up to date, and in the package", () => {
  expect(shipped, "run `npm run docs`").toBe(pipelineJsonSchema());
  expect(JSON.parse(readFileSync("package.json", "utf8")).files).toContain("schema");
});

test("it accepts every recipe, one with a group, and the examples in the manual", () => {
  const texts = [
    ...readdirSync("pipelines", { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".json"))
      .map((name) => readFileSync(`pipelines/${name}`, "utf8")),
    savePipeline(collapse(recipe("standard-2d"), catalogue, ["dewow", "gain"])),
    ...Array.from(
      readFileSync("docs/pipelines.md", "utf8").matchAll(/```json\n(.*?)```/gs),
      ([, text]) => text,
    ),
  ];
  for (const text of texts) {
    expect(accepts(JSON.parse(text)), JSON.stringify(accepts.errors)).toBe(true);
    loadPipeline(text, catalogue);
  }
});

test.each([
  ["no nodes", { format: "groundwire-pipeline", version: 1 }],
  ["an id with a dot", documentOf([{ ...line, id: "a.b" }])],
  ["a wire without a port", documentOf([line, { id: "b", type: "dewow", inputs: { section: "line" } }])],
  ["one coordinate", documentOf([{ ...line, position: [1] }])],
  ["three coordinates", documentOf([{ ...line, position: [1, 2, 3] }])],
  ["a group without members", documentOf([line], { groups: [{ id: "g" }] })],
  ["a note of no size", documentOf([line], { annotations: [{ id: "n", size: [0, 10] }] })],
])("it refuses %s, as the loader does", (_, document) => {
  expect(accepts(document)).toBe(false);
  expect(() => loadPipeline(document, catalogue)).toThrow("not a valid pipeline");
});
