import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { setParam } from "../../src/graph/edits.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { Runtime } from "../../src/runtime/runtime.ts";

const finiteSize = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

/** JSON has null where a sample is missing. */
function expectClose(actual, frozen, tolerance, what) {
  const numbers = [...actual];
  expect(numbers.map(Number.isNaN), what).toEqual(frozen.map((value) => value === null));
  expect(finiteSize(numbers.map((value, i) => value - frozen[i])), what).toBeLessThanOrEqual(tolerance);
}

// The release left the pulse's delay out of its depth sections, and took it as 0.665 periods in a fit. With those
// delays typed in, the corrected nodes must give its numbers.
const AS_RELEASED = {
  "v1-topography.json corrected": { "zero-time.pulseDelayNs": 0 },
  "v1-velocity-fit.json fit.table": { "fit.pulseDelayNs": 1.33 },
  "v1-velocity-fit.json in-depth": { "zero-time.pulseDelayNs": 0, "depth.velocityMPerNs": 0.11053 },
};

// Each file is a pipeline as a release saved it, with what that release computed: every `every`th sample or position
// of a section, or the columns of a table.
test.each(readdirSync("test/frozen").filter((name) => /^v1-.*\.json$/.test(name)))(
  "%s still opens and gives its numbers",
  { timeout: 180_000 },
  async (name) => {
    const file = JSON.parse(readFileSync(`test/frozen/${name}`, "utf8"));
    const pipeline = loadPipeline(file.pipeline, catalogue);
    const runtime = new Runtime({ catalogue });
    for (const { output, every, samples, positions = {}, columns = {} } of file.results ?? [file]) {
      const settings = Object.entries(AS_RELEASED[`${name} ${output}`] ?? {});
      const set = settings.reduce(
        (each, [target, value]) => setParam(each, catalogue, target, value),
        pipeline,
      );
      const value = await runtime.evaluate(set).output(output);
      const thinned = (values) => values.filter((_, i) => i % every === 0);
      // The release's semblance was too high where a curve leaves the record early, so there it may only have fallen.
      const lowered = `${name} ${output}` === "v1-cmp.json semblance";
      const got =
        samples &&
        thinned(value.data).map((each, i) =>
          lowered && samples[i] < 0.4 ? Math.max(each, samples[i]) : each,
        );
      if (samples) expectClose(got, samples, 1e-5 * finiteSize(value.data), output);
      for (const [axis, metres] of Object.entries(positions))
        expectClose(thinned(value.columns[axis]), metres, 1e-4, axis);
      for (const [column, cells] of Object.entries(columns)) {
        const { values } = value.columns.find((each) => each.name === column);
        expectClose(values, cells, 1e-5 * finiteSize(cells), `${output} ${column}`);
      }
    }
  },
);
