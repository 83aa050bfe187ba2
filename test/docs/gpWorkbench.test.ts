import { expect, test } from "vitest";
import { catalogue } from "../../src/nodes/index.ts";
import { proseOf } from "./pages.ts";

const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
const rows = [...proseOf("docs/gp-workbench.md").matchAll(/^\| (?!Item|Button)(.+?) \|(.*?)\|(.*)\|$/gm)].map(
  ([, item, nodes, how]) => ({ item, types: codeIn(nodes), how }),
);

test("the tables are read", () => expect(rows.length).toBeGreaterThan(70));

test.each(rows)("$item names nodes, parameters and options that exist", ({ types, how }) => {
  if (types.length === 0) expect(how.trim(), "what takes its place").not.toBe("");
  expect(types.filter((type) => !catalogue.has(type))).toEqual([]);
  const known = types
    .flatMap((type) => Object.entries(catalogue.get(type).params))
    .flatMap(([name, spec]) => [name, ...(spec.kind === "choice" ? Object.keys(spec.options) : [])]);
  expect(codeIn(how).filter((name) => !known.includes(name))).toEqual([]);
});
