import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";
import { largestDifference, largestSize } from "../support/sections.ts";

// Each file is a pipeline as a release saved it, with every `every`th sample of one result.
test.each(readdirSync("test/frozen"))("%s still opens and gives its numbers", async (name) => {
  const { pipeline, output, every, samples } = JSON.parse(readFileSync(`test/frozen/${name}`, "utf8"));
  const { data } = await new Runtime({ catalogue })
    .evaluate(loadPipeline(pipeline, catalogue))
    .output(output);
  expect(
    largestDifference(
      data.filter((_, i) => i % every === 0),
      samples,
    ),
  ).toBeLessThan(1e-5 * largestSize(data));
});
