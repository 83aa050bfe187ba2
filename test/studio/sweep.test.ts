import { expect, test } from "vitest";
import { limitsFault } from "../../src/graph/checkParam.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { firstRange, limitsFor, valuesIn } from "../../src/studio/sweep/range.ts";

const ANY = { label: "", min: -1e9, max: 1e9 };

test.each([
  [{ from: 0.06, to: 0.16, steps: 6 }, [0.06, 0.08, 0.1, 0.12, 0.14, 0.16]],
  [{ from: 100, to: 800, steps: 4, log: true }, [100, 200, 400, 800]],
  [{ from: 0.3, to: -0.3, steps: 3, log: true }, [0.3, 0, -0.3]],
  [{ from: 1000, to: 1001, steps: 3 }, [1000, 1000.5, 1001]],
  [{ from: 2, to: 2, steps: 5 }, [2]],
])("a sweep of %o takes %o", (range, values) => {
  expect(valuesIn({ log: false, ...range }, ANY)).toEqual(values);
});

test("a count is swept in whole numbers, each once", () => {
  const limits = limitsFor(catalogue.get("dewow").params.windowNs, "21 samples");
  expect(valuesIn({ from: 3, to: 5, steps: 9, log: false }, limits)).toEqual([3, 4, 5]);
});

test("the first sweep of every number in the catalogue has several values, all allowed", () => {
  for (const { type, params } of catalogue.values()) {
    for (const [name, spec] of Object.entries(params).filter(([, { kind }]) => kind === "number")) {
      for (const inUse of [undefined, spec.min, spec.max, Number(spec.default) || undefined]) {
        const values = valuesIn(firstRange(spec, spec, inUse), spec);
        expect(values.length, `${type}.${name}`).toBeGreaterThan(1);
        expect(values.map((value) => limitsFault(spec, value)).filter(Boolean), `${type}.${name}`).toEqual(
          [],
        );
      }
    }
  }
});
