import { decode } from "fast-png";
import { expect, test } from "vitest";
import { PRINT_THEME } from "../../src/figures/drawing.ts";
import { levelsOf } from "../../src/figures/levels.ts";
import { reducePeaks } from "../../src/figures/reduce.ts";
import { DEFAULT_DISPLAY, frameSection, wholeExtent } from "../../src/figures/sectionFrame.ts";
import { sectionPng, sectionSvg } from "../../src/headless/index.ts";
import { sectionOf } from "../support/sections.ts";

const frameOf = (section) =>
  frameSection(
    section,
    wholeExtent(section),
    DEFAULT_DISPLAY,
    { x: 0, y: 0, width: 900, height: 500 },
    PRINT_THEME,
  );

test("ticks stand at the trace and sample that have their value, on an uneven line too", () => {
  const distanceM = new Float64Array(101).map((_, trace) =>
    trace <= 50 ? trace * 0.1 : 5 + (trace - 50) * 0.3,
  );
  const { plot, shapes } = frameOf(
    sectionOf({ traces: 101, samples: 200, dtNs: 0.5, startNs: -10, columns: { distanceM } }, () => 0),
  );
  const label = (text, anchor) => shapes.find((shape) => shape.text === text && shape.anchor === anchor).at;
  expect(label("8", "middle")[0]).toBeCloseTo(plot.x + (60.5 / 101) * plot.width, 6);
  expect(label("20", "end")[1]).toBeCloseTo(plot.y + (60.5 / 200) * plot.height, 6);
  expect(shapes.map(({ text }) => text)).toEqual(
    expect.arrayContaining(["Distance (m)", "Time (ns)", "Amplitude"]),
  );
});

test("a PNG has the samples, a red mark, lettering, and background where samples are missing", async () => {
  const mark = new Uint8Array(30).map((_, trace) => Number(trace === 5));
  const png = decode(
    await sectionPng(
      sectionOf(
        { traces: 30, samples: 9, columns: { mark } },
        (trace) => [-1, NaN, 1][Math.floor(trace / 10)],
      ),
      { widthPx: 800, heightPx: 400 },
    ),
  );
  const pixel = (x, y) => [...png.data.subarray(4 * (y * 800 + x), 4 * (y * 800 + x) + 3)];
  const count = (x0, x1, y0, y1, matches) =>
    Array.from({ length: (x1 - x0) * (y1 - y0) }, (_, i) =>
      pixel(x0 + (i % (x1 - x0)), y0 + Math.floor(i / (x1 - x0))),
    ).filter(matches).length;
  expect([png.width, png.height]).toEqual([800, 400]);
  expect([pixel(150, 200), pixel(380, 200), pixel(620, 200)]).toEqual([
    [0, 0, 0],
    [0xe3, 0xec, 0xf5],
    [255, 255, 255],
  ]);
  expect(count(170, 210, 38, 52, ([red, green]) => red > 200 && green < 60)).toBeGreaterThan(10);
  expect(count(340, 420, 370, 392, ([red]) => red < 128)).toBeGreaterThan(30);
});

test("a title stays text in SVG", () => {
  expect(
    sectionSvg(
      sectionOf({ samples: 2 }, () => 0),
      { title: "<script>&" },
    ),
  ).toContain("&#60;script&#62;&#38;");
});

test("shrinking keeps a lone peak of either sign", () => {
  const section = sectionOf({ traces: 64, samples: 8 }, (trace, i) => (trace === 13 && i === 6 ? -9 : 1));
  expect([
    ...reducePeaks(
      section,
      { firstColumn: 0, firstRow: 0, columns: 2, rows: 2, traceStep: 32, sampleStep: 4 },
      0,
    ),
  ]).toEqual([1, -9, 1, 1]);
});

test("levels centre on an offset, and contrast narrows them", () => {
  const data = Float32Array.from({ length: 300 }, (_, i) => 7000 + 100 * ((i % 3) - 1));
  expect(levelsOf(data, 2)).toEqual({ low: 6950, high: 7050, rest: 7000 });
});
