// Every node, with seeded random valid parameters, on awkward inputs. GROUNDWIRE_TRIALS runs more of them.
import { expect, test } from "vitest";
import { InputError } from "../../src/data/errors.ts";
import { setMachineMemory } from "../../src/data/samples.ts";
import { createSurvey } from "../../src/data/value.ts";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { executeNode } from "../../src/graph/execute.ts";
import { inputPort } from "../../src/graph/node.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Cancelled } from "../../src/runtime/job.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { exampleOf } from "../../src/studio/help/example.ts";
import { awkwardSections } from "../support/awkwardSections.ts";
import "../../src/headless/index.ts";
import { randomParams } from "../support/randomParams.ts";
import { filesFor } from "../support/sourceFiles.ts";

const TRIALS = Number(process.env.GROUNDWIRE_TRIALS ?? 14);

/** They leave air, empty cells or places without an answer missing on purpose. */
const MAY_LEAVE_MISSING = new Set([
  "volume",
  "slices",
  "crop-volume",
  "cut-section",
  "plan-viewer",
  "topographic-correction",
  "concatenate",
  "compare",
]);

const runtime = new Runtime({ catalogue });

/** The node as its guide's example uses it: the way to a value of every kind that is not a section. */
async function usualCase(definition) {
  setMachineMemory(8e9);
  const { pipeline, id, bindings } = await exampleOf(definition);
  const node = pipeline.nodes.find((one) => one.id === id);
  const evaluation = runtime.evaluate(pipeline, bindings);
  const inputs = {};
  for (const [name, wire] of Object.entries(node.inputs ?? {})) {
    const { kinds } = inputPort(definition, name);
    const whole = await evaluation.output(wire);
    if (kinds.includes(whole.kind)) inputs[name] = whole;
    else inputs[name] = whole.kind === "survey" ? whole.sections[0] : createSurvey([whole]);
  }
  // Valid parameters can ask for gigabytes. On this small computer they are refused.
  setMachineMemory(2e8);
  return { inputs, params: node.params, files: bindings.get(node.slot ?? id) };
}

/** Valid parameters can also ask for hours. That is fine for as long as the node can be cancelled. */
function impatientHost(files, patienceMs = 150) {
  const deadline = performance.now() + patienceMs;
  const progress = () => {
    if (performance.now() > deadline) throw new Cancelled();
  };
  const split = async (task, blocks) => {
    for (const { input, output, args } of blocks) {
      progress();
      task.run(input, output, args);
    }
  };
  return { progress, split, files };
}

/** The first trials put each awkward section in turn on the first port that takes one. The rest vary only parameters. */
function inputsFor(definition, usual, trial, random) {
  const sections = awkwardSections();
  if (trial % 14 >= 10) return usual;
  const inputs = { ...usual };
  let first = true;
  for (const [name, { kinds, optional }] of Object.entries(definition.inputs)) {
    if (!kinds.includes("section") && !kinds.includes("survey")) continue;
    if (optional && !first && random() < 0.5) continue;
    const section = sections[(first ? trial : Math.floor(random() * 100)) % sections.length];
    const lines = random() < 0.5 ? [section] : [section, { ...sections[3], line: "b" }];
    inputs[name] = kinds.includes("section") ? section : createSurvey(lines);
    first = false;
  }
  return inputs;
}

/** Visits every number in plain data, or every typed array as a whole. */
function walk(value, visit, path = "") {
  if (typeof value === "number") visit([value], path);
  else if (ArrayBuffer.isView(value)) visit(value, path);
  else if (typeof value === "object" && value !== null)
    for (const [name, part] of Object.entries(value)) walk(part, visit, `${path}.${name}`);
}

function fingerprint(value) {
  let sum = 0;
  walk(value, (numbers, path) => {
    sum = (sum * 31 + path.length) % 1e9;
    for (let i = 0; i < numbers.length; i++)
      sum += (i + 1) * (Number.isFinite(numbers[i]) ? numbers[i] : 0.123);
  });
  return sum;
}

function notFinite(value, mayBeMissing) {
  const found: string[] = [];
  const isBad = (number) => !Number.isFinite(number) && !(mayBeMissing && Number.isNaN(number));
  walk(
    value,
    (numbers, path) =>
      numbers.some(ArrayBuffer.isView(numbers) ? isBad : (one) => !Number.isFinite(one)) && found.push(path),
  );
  // The last layer of a medium has no bottom.
  return found.filter((path) => !path.endsWith(".thicknessM"));
}

test.each([...catalogue.values()].map((definition) => [definition.type, definition] as const))(
  "%s gives a finite result or a clear message, and leaves its input alone",
  async (type, definition) => {
    const noise = uniformNoise(
      Array.from(type).reduce((seed, char) => (seed * 31 + char.charCodeAt(0)) % 1e9, 7),
    );
    const random = () => (noise() + 1) / 2;
    const usual = await usualCase(definition);
    const files = usual.files ?? (await filesFor(definition, usual.inputs.fallback));
    // The example's values are large, so they are checked once.
    const [usualValues, usualBefore] = [Object.values(usual.inputs), fingerprint(usual.inputs)];
    const mayHaveGaps = MAY_LEAVE_MISSING.has(type) || notFinite(usual.inputs, false).length > 0;
    const faults = [];
    let successes = 0;
    // A node that refused every trial, or was always too slow, must at least pass on its own example.
    for (let trial = 0; trial < TRIALS || (trial === TRIALS && successes === 0); trial++) {
      const plain = trial === TRIALS;
      if (plain) setMachineMemory(8e9);
      const inputs = plain ? usual.inputs : inputsFor(definition, usual.inputs, trial, random);
      const params = { ...usual.params, ...(!plain && randomParams(definition, random)) };
      const fault = (text) => faults.push(`${text}: trial ${trial}, ${JSON.stringify(params)}`);
      const fresh = Object.values(inputs).filter((value) => !usualValues.includes(value));
      const before = fingerprint(fresh);
      try {
        const host = impatientHost(files, plain ? Infinity : undefined);
        const { outputs, report } = await executeNode(definition, inputs, params, host);
        successes++;
        const bad = notFinite([outputs, report.derived], mayHaveGaps || notFinite(fresh, false).length > 0);
        if (bad.length > 0) fault(`not finite at ${bad[0]}`);
        const garbled = [...report.warnings, ...Object.values(report.notes)].find((text) =>
          /NaN|undefined|Infinity/.test(text),
        );
        if (garbled) fault(garbled);
      } catch (error) {
        const isClear = error instanceof InputError && !/NaN|undefined|Infinity/.test(error.message);
        if (plain) fault(error.message);
        else if (!isClear && !(error instanceof Cancelled))
          fault(error.stack.split("\n").slice(0, 3).join(" "));
      }
      if (fingerprint(fresh) !== before) fault("the input was changed");
    }
    expect(faults).toEqual([]);
    expect(successes, "trials that gave a result").toBeGreaterThan(0);
    expect(fingerprint(usual.inputs), "the input").toBe(usualBefore);
  },
);
