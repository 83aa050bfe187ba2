import { expect, test } from "vitest";
import { colourTable } from "../../src/figures/colourMaps.ts";
import { readClr, writeClr } from "../../src/io/colours/clr.ts";

const read = (text) => readClr({ name: "map.clr", bytes: new TextEncoder().encode(text) });
const BLUE_RED = [
  { position: 0, red: 0, green: 0, blue: 255 },
  { position: 100, red: 255, green: 0, blue: 0 },
];

test.each([
  "ColorMap 1 1\n0.0 0 0 255\n100.0 255 0 0",
  "\ufeffColorMap 2 1\r\n 0,0 0 0 255 255\r\n\r\n100,0 255 0 0 128\r\n",
  "ColorMap 3 0 2 2\n0 0 0 255\n100 255 0 0\n0 255\n100 255",
  "ColorMap 1 1\n0 0 0 255\n1 255 0 0",
])("reads %j", (text) => expect(read(text)).toEqual(BLUE_RED));

test.each([
  ["0 0 0 0\n100 1 1 1", /map.clr does not start/],
  ["ColorMap 1 1\n0 0 0 0\n100 256 0 0", /0 to 255/],
  ["ColorMap 1 1\n50 0 0 0\n20 1 1 1", /must rise/],
  ["ColorMap 1 1\n0 0 0 0\n40 1 1 1", /cut short/],
  ["ColorMap 3 0 5 2\n0 0 0 0\n100 1 1 1", /all that it announces/],
])("refuses %j", (text, message) => expect(() => read(text)).toThrow(message));

test("a repeated position is a sharp edge, and survives writing", () => {
  const anchors = read("ColorMap 1 1\n0 0 0 0\n50 100 0 0\n50 0 200 0\n100 0 0 0");
  const table = colourTable("custom", anchors);
  const at = (step) => [...table.subarray(4 * step, 4 * step + 3)];
  expect([at(51), at(127), at(128)]).toEqual([
    [40, 0, 0],
    [100, 0, 0],
    [0, 199, 0],
  ]);
  expect(readClr({ name: "x", bytes: writeClr(anchors) })).toEqual(anchors);
});
