import { expect, test, vi } from "vitest";
import { catalogue, PALETTE } from "../../src/nodes/index.ts";
import { addables } from "../../src/studio/editor/addable.ts";
import { inOrderOfUse, shelvesOf } from "../../src/studio/editor/offer.ts";
import { search } from "../../src/studio/shell/search.ts";

vi.mock("../../src/studio/storage/library.ts", () => ({}));

const all = addables([]);
const keys = (items) => items.map(({ key }) => key);

function nextAfter(type) {
  const { title, outputs } = all.find(({ key }) => key === type);
  const [first] = shelvesOf(all, { title, type, outputs });
  expect(first.title).toBe(`Can follow ${title}`);
  return keys(first.items);
}

test("only the everyday steps are on show, and every node is in one folded group", () => {
  const [everyday, ...folded] = shelvesOf(all, undefined);
  expect(keys(everyday.items)).toEqual(PALETTE.everyday);
  expect(folded.map(({ title }) => title)).toEqual([...PALETTE.categories, "Example data"]);
  expect(folded.some(({ startsOpen }) => startsOpen)).toBe(false);
  expect(keys(folded.flatMap(({ items }) => items)).sort()).toEqual([...catalogue.keys()].sort());
  expect(keys(folded.at(-1).items).sort()).toEqual(PALETTE.props.toSorted());
});

test("no two nodes have one title", () => {
  expect(new Set(all.map(({ title }) => title)).size).toBe(all.length);
});

test("the nodes that fit the selected one come first", () => {
  expect(nextAfter("gain")).toEqual(expect.arrayContaining(["migrate", "export"]));
  expect(nextAfter("gain").filter((key) => ["import", "slices", "uxo-extract"].includes(key))).toEqual([]);
  expect(nextAfter("volume")).toEqual(expect.arrayContaining(["slices", "migrate-volume"]));
  expect(nextAfter("volume")).not.toContain("dewow");
  expect(catalogue.get(nextAfter("alltem-import")[0]).category).toBe("UXO");
});

test.each([
  ["bandpass", "fir-band-pass"],
  ["band pass", "fir-band-pass"],
  ["SEC", "gain"],
  ["AGC", "gain"],
  ["static", "zero-time"],
  ["rubber-band", "grid"],
  ["rubberband", "grid"],
  ["Hilbert", "envelope"],
  ["CRS", "project"],
  ["surface normalization", "topographic-correction"],
  ["time zero", "zero-time"],
  ["fk", "fk-filter"],
  ["migration", "migrate"],
  ["secti", "section-viewer"],
  ["smooth", "smooth"],
  ["resample", "resample"],
])("searching for %s finds %s first", (query, type) => {
  expect(search(inOrderOfUse(all), query)[0].key).toBe(type);
});
