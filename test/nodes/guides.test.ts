import { describe, expect, test } from "vitest";
import { filesPort } from "../../src/graph/node.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { beforeIn, exampleOf } from "../../src/studio/help/example.ts";
import { formulaHtml } from "../../src/studio/help/formulaHtml.ts";
import "../../src/headless/index.ts";

// One cache, since many examples share a recipe.
const runtime = new Runtime({ catalogue });

describe.each([...catalogue])("%s", (_, definition) => {
  test("has a guide in whole sentences, whose formula parses", () => {
    expect(definition.guide).toBeDefined();
    const { formula, symbols, use, risk } = definition.guide;
    for (const text of [use, risk]) expect(text).toMatch(/^\S.{15,}[.?]$/);
    if (formula === undefined) return;
    expect(formulaHtml(formula).join("")).toContain("katex-mathml");
    // A backslash that JavaScript took for an escape, as in "\frac" or "\tau".
    expect(formula).not.toMatch(/[\b\t\v\f\r]/);
    expect(symbols, "what the symbols stand for").toMatch(/\.$/);
  });

  test("has an example that runs", async () => {
    const example = await exampleOf(definition);
    const evaluation = runtime.evaluate(example.pipeline, example.bindings);
    const before = beforeIn(example, definition);
    if (Object.values(definition.inputs).some(({ optional }) => !optional))
      expect(await evaluation.member(before, 0)).toHaveProperty("kind");
    for (const name of Object.keys(definition.outputs)) {
      const value = await evaluation.member(`${example.id}.${name}`, 0);
      if (value.kind === "section") expect(value.data.some(Boolean), `${name} is blank`).toBe(true);
      if (name === filesPort(definition)) expect(value).toHaveProperty("files.0.bytes");
    }
    expect(evaluation.status(example.id).errors).toEqual([]);
  });
});

test("bad TeX is refused, and a \\qquad inside a group is not broken at", () => {
  expect(() => formulaHtml(String.raw`\frac{1}{`)).toThrow(/parse error/);
  expect(formulaHtml(String.raw`a \qquad b`)).toHaveLength(2);
  expect(formulaHtml(String.raw`\frac{a \qquad b}{c}`)).toHaveLength(1);
});
