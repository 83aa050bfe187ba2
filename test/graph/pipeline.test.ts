import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  addNode,
  connect,
  connectionFault,
  insertBefore,
  removeNodes,
  setParam,
  setParamText,
} from "../../src/graph/edits.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { createCatalogue, defineNode } from "../../src/graph/node.ts";
import { param } from "../../src/graph/params.ts";
import { findNode } from "../../src/graph/pipeline.ts";
import { savePipeline } from "../../src/graph/save.ts";
import { validatePipeline } from "../../src/graph/validate.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { documentOf, pipelineOf, recipe } from "../support/pipelines.ts";

const source = { id: "a", type: "synthetic-line" };
const dewow = (id, from, rest = {}) => ({ id, type: "dewow", inputs: { section: from }, ...rest });

test.each(readdirSync("pipelines").filter((name) => name.endsWith(".json")))(
  "%s is complete, and stored as it saves",
  (name) => {
    const text = readFileSync(`pipelines/${name}`, "utf8");
    const pipeline = loadPipeline(text, catalogue);
    expect(validatePipeline(pipeline, catalogue)).toEqual([]);
    expect(savePipeline(pipeline), "run `npm run docs`").toBe(text);
  },
);

test("missing parameters and positions are filled in, and all are saved", () => {
  const saved = JSON.parse(
    savePipeline(pipelineOf([dewow("b", "a.section"), source, dewow("c", "a.section")])),
  );
  expect(saved.nodes[0]).toEqual({
    ...dewow("b", "a.section"),
    version: 1,
    params: { windowNs: "auto", statistic: "mean" },
    position: [208, 0],
  });
  expect(new Set(saved.nodes.map(({ position }) => position.join())).size).toBe(3);
});

test("unknown types, newer versions and unknown fields survive load and save", () => {
  const nodes = [
    {
      id: "x",
      type: "from-a-plugin",
      version: 3,
      params: { deep: { list: [1, "two"] } },
      position: [1, 2],
      note: "kept",
    },
    { ...dewow("b", "x.out"), version: 9, params: { future: true }, position: [3, 4] },
  ];
  const pipeline = loadPipeline(documentOf(nodes, { site: "dune" }), catalogue);
  expect(JSON.parse(savePipeline(pipeline))).toMatchObject({ nodes, site: "dune" });
  expect(validatePipeline(pipeline, catalogue).map(({ severity }) => severity)).toEqual([
    "incomplete",
    "incomplete",
  ]);
});

test("an older node is upgraded", () => {
  const renamed = defineNode({
    type: "renamed",
    version: 2,
    title: "",
    category: "",
    summary: "",
    inputs: {},
    outputs: {},
    run: () => ({}),
    params: { lengthM: param.number({ label: "", help: "", default: 1, min: 0, max: 9 }) },
    upgrades: { 1: ({ lengthCm }) => ({ lengthM: Number(lengthCm) / 100 }) },
  });
  const { nodes } = pipelineOf(
    [{ id: "a", type: "renamed", version: 1, params: { lengthCm: 250 } }],
    createCatalogue([renamed]),
  );
  expect(nodes[0]).toMatchObject({ version: 2, params: { lengthM: 2.5 } });
});

test.each([
  ["", /is empty/],
  ['{\n"format": "groundwire-pipeline",\n oops', /not valid JSON near line 3/],
  ["[]", /not a Groundwire pipeline/],
  [documentOf([], { version: 2 }), /newer Groundwire/],
  [documentOf({}), /nodes: .*array/],
  [documentOf([{ id: "a.b", type: "dewow" }]), /nodes.0.id/],
  [documentOf([source, source]), /Two nodes have the id "a"/],
  [documentOf([dewow("a", "b.section"), dewow("b", "a.section")]), /cycle: a → b → a/],
  [documentOf([dewow("b", "gone.section")]), /no node "gone"/],
  [documentOf([source, dewow("b", "a.constructor")]), /no such output/],
  [
    documentOf([source, { id: "m", type: "migrate", inputs: { velocityMPerNs: "a.section" } }]),
    /gives a section, but "Velocity" on Migrate takes a number/,
  ],
  [
    documentOf([source, dewow("b", "a.section", { params: { windowNs: -1 } })]),
    /"b": windowNs must be a number from 0.001 .* not -1/,
  ],
  [
    documentOf([source, dewow("b", "a.section", { params: { window: 5 } })]),
    /window is not a parameter of Dewow \(it has: windowNs, statistic\)/,
  ],
  [documentOf([{ ...source, params: { layers: [{ depthM: 1 }] } }]), /layers row 0: dipDeg/],
  [documentOf([source], { exposed: { v: "a.speed" } }), /"v" points at "a.speed"/],
  [documentOf(Array.from({ length: 1001 }, (_, i) => ({ ...source, id: `n${i}` }))), /at most 1000 nodes/],
  [JSON.stringify(documentOf([])).replace("[]", `${"[".repeat(99)}${"]".repeat(99)}`), /nested more than 32/],
])("a broken pipeline is refused with its name and cause: %#", (content, message) => {
  expect(() => loadPipeline(content, catalogue, "my.json")).toThrow(message);
  expect(() => loadPipeline(content, catalogue, "my.json")).toThrow(/^my.json/);
});

test("a file saved as UTF-16 opens", () => {
  const bytes = Buffer.from(`\ufeff${JSON.stringify(documentOf([], { title: "Düne" }))}`, "utf16le");
  expect(loadPipeline(bytes, catalogue).title).toBe("Düne");
});

test("parameters are set by exposed name or by node, and checked", () => {
  const standard = recipe("standard-2d");
  expect(
    findNode(setParamText(standard, catalogue, "velocityMPerNs", "0,12"), "migrate").params.velocityMPerNs,
  ).toBe(0.12);
  expect(
    findNode(setParamText(standard, catalogue, "dewow.windowNs", "21 samples"), "dewow").params.windowNs,
  ).toBe("21 samples");
  expect(() => setParam(standard, catalogue, "velocityMPerNs", 3)).toThrow(/from 0.01 to 0.3 m\/ns/);
  expect(() => setParam(standard, catalogue, "speed", 3)).toThrow(/this pipeline has: velocityMPerNs/);
  expect(() => setParamText(standard, catalogue, "fir-band-pass.highCutMhz", "1,200")).toThrow(/not "1,200"/);
});

test("edits keep the pipeline valid", () => {
  const standard = recipe("standard-2d");
  expect(connectionFault(standard, catalogue, "gain.section", "dewow.section")).toMatch(/cycle/);
  const added = connect(
    addNode(standard, catalogue.get("gain"), [0, 0]),
    catalogue,
    "migrate.section",
    "gain-2.section",
  );
  expect(findNode(added, "gain-2").inputs).toEqual({ section: "migrate.section" });
  const inserted = insertBefore(standard, catalogue, catalogue.get("grid"), "migrate.section");
  expect([findNode(inserted, "grid-2").inputs.section, findNode(inserted, "migrate").inputs.section]).toEqual(
    ["gain.section", "grid-2.section"],
  );
  const removed = removeNodes(standard, ["migrate"]);
  expect(removed.exposed).toEqual({});
  expect(findNode(removed, "processed").inputs).toEqual({});
});
