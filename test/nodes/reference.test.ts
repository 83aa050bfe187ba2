import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { nodeReference } from "../../scripts/lib/nodeReference.js";
import { catalogue } from "../../src/nodes/index.ts";

test("the node reference is up to date", () => {
  expect(readFileSync("docs/nodes.md", "utf8"), "run `npm run docs`").toBe(nodeReference(catalogue));
});
