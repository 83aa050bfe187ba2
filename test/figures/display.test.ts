import { decode } from "fast-png";
import { expect, test } from "vitest";
import { PRINT_THEME } from "../../src/figures/drawing.ts";
import { frameSection, wholeExtent } from "../../src/figures/sectionFrame.ts";
import { sectionPng, sectionSvg } from "../../src/headless/index.ts";
import { sectionOf } from "../support/sections.ts";

const frameOf = (section, display) =>
  frameSection(section, wholeExtent(section), display, { x: 0, y: 0, width: 900, height: 500 }, PRINT_THEME);
const texts = ({ shapes }) => shapes.map(({ text }) => text);
const line = (options = {}) =>
  sectionOf({ traces: 100, samples: 200, dtNs: 0.5, dxM: 0.1, ...options }, (trace) => (trace % 2 ? 1 : -1));
const DEPTH = { down: "depth", scaleVelocityMPerNs: 0.1 };

test("a depth scale needs a velocity, states it, and puts 2 m at 40 ns", () => {
  expect(texts(frameOf(line(), { down: "depth" }))).toEqual(
    expect.arrayContaining(["Time (ns)", "No depth scale: state a velocity."]),
  );
  const { shapes, plot } = frameOf(line(), DEPTH);
  expect(texts({ shapes })).toContain("Depth (m) at 0.1 m/ns");
  const [, y] = shapes.find(({ text, anchor }) => text === "2" && anchor === "end").at;
  expect(y).toBeCloseTo(plot.y + (80.5 / 200) * plot.height, 6);
});

test("true aspect draws 10 m by 5 m twice as wide as high", () => {
  const { plot } = frameOf(line(), { ...DEPTH, trueAspect: true });
  expect(Math.abs(plot.width / 2 - plot.height)).toBeLessThan(1);
});

test("a falling easting labels the axis, and a northing that doubles back does not", () => {
  const [x, y] = [(j) => 500_100 - j, (j) => Math.abs(j - 40)].map((at) =>
    new Float64Array(100).map((_, j) => at(j)),
  );
  const { shapes, plot } = frameOf(line({ columns: { x, y } }), { across: "easting" });
  expect(shapes.find(({ text }) => text === "500040").at[0]).toBeCloseTo(plot.x + 0.605 * plot.width, 6);
  expect(texts(frameOf(line({ columns: { x, y } }), { across: "northing" })).join()).toMatch(
    /Distance.*No northing scale/,
  );
});

test("a long line has no more wiggles than fit, and a panel has none", () => {
  const long = sectionOf({ traces: 100_000, samples: 4 }, (_, i) => i - 1.5);
  const { inside, plot } = frameOf(long, { style: "wiggle" });
  expect(Math.abs(inside.length - plot.width / 7)).toBeLessThan(2);
  const panel = { ...long, panel: { across: { label: "Lag", start: 0, step: 1 } } };
  expect(frameOf(panel, { style: "wiggle" }).inside).toEqual([]);
});

test("a figure has its picks, its gain and its size on paper", async () => {
  const section = { ...line(), overlays: [{ style: "points", points: [[50, 20]], label: "Pipe" }] };
  const options = { contrast: 0.1, gainDb: 20, extent: { left: 49, right: 53, top: 0, bottom: 200 } };
  const svg = sectionSvg(section, options);
  expect(svg).toContain(">Pipe<");
  const { data, width, height } = decode(Buffer.from(/base64,([^"]*)/.exec(svg)[1], "base64"));
  // Halfway down, 10 dB on a sample of 1 at a tenth of the scale.
  const grey = data[4 * (Math.floor(height / 2) * width + Math.floor(width / 8))];
  expect(Math.abs(grey - 127.5 * (1 + 0.1 * Math.sqrt(10)))).toBeLessThan(1);

  const png = decode(await sectionPng(section, { widthPx: 1001, heightPx: 603, dpi: 254 }), {
    checkCrc: true,
  });
  expect([png.width, png.height, png.resolution]).toEqual([1001, 603, { x: 10_000, y: 10_000, unit: 1 }]);
  expect(() => sectionSvg(section, { dpi: 1200 })).toThrow(/lower dpi/);
});
