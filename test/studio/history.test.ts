import { expect, test } from "vitest";
import { trimmed } from "../../src/studio/state/history.ts";

const holding = (megabytes) =>
  new Map([["line", [{ name: "a", sha256: "", bytes: { length: megabytes * 2 ** 20 } }]]]);
const kept = (...sizes) =>
  trimmed(
    sizes.map((size, job) => ({ job, bindings: holding(size) })),
    holding(1),
  ).map(({ job }) => job);

test("undo lets go of the oldest files when it holds too much, but never of the last", () => {
  expect(kept(100, 100, 100)).toEqual([0, 1, 2]);
  expect(kept(1, 300, 200, 200)).toEqual([2, 3]);
  expect(kept(100, 1500)).toEqual([1]);
});
