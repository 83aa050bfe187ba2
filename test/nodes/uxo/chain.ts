import { expect } from "vitest";
import { runNode } from "../../../src/graph/execute.ts";
import { catalogue } from "../../../src/nodes/index.ts";

/** Runs a node by its type, and gives its outputs beside its report. */
export async function run(type, inputs = {}, params = {}, files = []) {
  const { outputs, ...report } = await runNode(catalogue.get(type), inputs, params, { files });
  return { ...outputs, ...report };
}

export const body = async (params = {}, others?) => (await run("uxo-target", { others }, params)).targets;
export const fitOf = async (values, params = {}) =>
  (await run("uxo-invert", { values }, params)).targets.targets[0];
export const textOf = ({ files }) => new TextDecoder().decode(files.files[0].bytes);

export function expectNear(actual, expected, relative = 1e-5) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => {
    expect(Math.abs(actual[i] - value), `${actual[i]} against ${value}`).toBeLessThanOrEqual(
      relative * Math.abs(value) + 1e-12,
    );
  });
}

/** A station's values, in the coils' order. */
export const at = (values, response, xM, yM) =>
  values[response].filter((_, row) => values.x[row] === xM && values.y[row] === yM);
