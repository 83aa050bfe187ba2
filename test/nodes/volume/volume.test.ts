import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSurvey } from "../../../src/data/value.ts";
import { contourLines } from "../../../src/figures/plan/planShapes.ts";
import { fieldPath, hasFieldData, truth } from "../../support/fieldData.ts";
import { readText } from "../../support/positionFiles.ts";
import { ricker, sectionOf } from "../../support/sections.ts";
import { brightest, linesOver, run, valueAt, volumeOf } from "../../support/volumes.ts";

const gridded = async (section, params = {}) => (await run("volume", { section }, params)).volume;

describe("Volume", () => {
  const lone = (x, y, value) =>
    sectionOf(
      {
        line: `${value}`,
        samples: 1,
        antennaMhz: 500,
        columns: { x: Float64Array.of(x), y: Float64Array.of(y) },
      },
      () => value,
    );
  const three = createSurvey([lone(0.25, 0, 10), lone(0, 0.5, 20), lone(-1.2, 0, 99)]);

  test.each([
    ["conical", (0.75 * 10 + 0.5 * 20) / 1.25],
    ["inverse-distance", (9 * 10 + 1 * 20) / 10],
    ["nearest", 10],
  ])("%s weighs traces 0.25, 0.5 and 1.2 m away within 1 m", async (method, expected) => {
    expect(valueAt(await gridded(three, { method, radiusM: 1, cellM: 0.25 }), 0, 0)).toBeCloseTo(expected, 4);
  });

  test.each(["conical", "inverse-distance", "nearest"])(
    "%s leaves cells without data empty, never zero",
    async (method) => {
      const volume = await gridded(
        linesOver({ lines: 2, spacingM: 2 }, () => 3),
        { method, radiusM: 0.5, cellM: 0.1 },
      );
      expect([0.4, 0.6, 1, 1.6].map((y) => valueAt(volume, 1, y))).toEqual([
        expect.closeTo(3, 5),
        NaN,
        NaN,
        expect.closeTo(3, 5),
      ]);
      expect(volume.data.includes(0)).toBe(false);
    },
  );

  test("measures the spacing, and puts north at the top", async () => {
    const { volume, derived } = await run("volume", {
      section: linesOver({ spacingM: 0.4 }, (x, y) => x + 10 * y),
    });
    expect(derived).toEqual({ radiusM: 0.6, cellM: 0.1 });
    expect(volume).toMatchObject({ westM: 0, northM: 1.6, columns: 21, rows: 17 });
    expect(valueAt(volume, 1, 0.8)).toBeCloseTo(9, 4);
  });

  test("takes deconvolved lines as signed amplitudes", async () => {
    const tone = linesOver({ samples: 64 }, (_x, _y, t) => Math.cos((Math.PI * t) / 2));
    const reference = sectionOf({ samples: 1, dtNs: 1 }, () => 1);
    const settings = { gamma: 0, lambda: 0 };
    const lines = tone.sections.map((section) => run("deconvolve", { section, reference }, settings));
    const survey = createSurvey((await Promise.all(lines)).map(({ section }) => section));
    // The tone's envelope is 1 throughout, and its mean over a slice is 0.
    for (const values of ["envelope", "amplitude"]) {
      const { volume } = await run("slices", { volume: await gridded(survey, { values }) });
      expect(valueAt(volume, 1, 1, volume.levels >> 1)).toBeCloseTo(1, 1);
    }
  });

  test("one stray trace does not change the measured spacing", async () => {
    const survey = linesOver({ spacingM: 0.8 }, () => 1);
    survey.sections[2].columns.x[7] = 300;
    expect((await run("volume", { section: survey })).derived.radiusM).toBe(1.2);
  });

  test("lines may differ in length, trace spacing, sampling and start, and finer traces gain no weight", async () => {
    const fine = linesOver({ traces: 101, dxM: 0.02, samples: 41, dtNs: 0.5 }, (_x, _y, t) => t).sections[0];
    const coarse = linesOver({ traces: 41, samples: 9, startNs: 2 }, (_x, _y, t) => t + 2 + 10).sections[1];
    const third = linesOver({ samples: 9 }, () => 0).sections[4];
    const volume = await gridded(createSurvey([fine, coarse, third]), { radiusM: 0.75, cellM: 0.25 });
    expect(volume.axis).toEqual({ domain: "time", start: 0, step: 1 });
    expect(valueAt(volume, 1, 0.25, 5)).toBeCloseTo(10, 1);
    // Where only one line has a record, it alone counts.
    expect([1, 15].map((level) => valueAt(volume, 1, 0.25, level))).toEqual([
      expect.closeTo(1, 4),
      expect.closeTo(15, 4),
    ]);
    expect([5, 15].map((level) => valueAt(volume, 3.5, 0.5, level))).toEqual([expect.closeTo(15, 4), NaN]);
  });

  test("refuses lines without places, and a stray line before it takes the memory", async () => {
    await expect(gridded(createSurvey([sectionOf({ samples: 4 }, () => 1)]))).rejects.toThrow(
      /Survey layout/,
    );
    await expect(
      gridded(createSurvey([lone(0, 0, 1), lone(9e4, 9e4, 2)]), { radiusM: 1, cellM: 0.5 }),
    ).rejects.toThrow(/stray/);
  });
});

describe("Slices", () => {
  const small = { columns: 2, rows: 2, levels: 401, dtNs: 0.1 };
  const sliced = async (volume, params) =>
    (await run("slices", { volume }, { velocityMPerNs: 0.1, ...params })).volume;

  test.each([
    ["envelope", 3],
    ["rms", 3 / Math.SQRT2],
    ["amplitude", 0],
  ])("the %s of a sine over whole periods", async (statistic, expected) => {
    const slices = await sliced(
      volumeOf(small, (_x, _y, t) => 3 * Math.sin((Math.PI * t) / 2)),
      { statistic, thicknessNs: 8 },
    );
    expect(slices.axis).toEqual({ domain: "time", start: 4, step: 4 });
    expect(slices.levels).toBe(9);
    expect(slices.data[4]).toBeCloseTo(expected, 1);
  });

  test("by depth follows the velocity and the antennas' separation", async () => {
    const params = {
      by: "depth",
      statistic: "amplitude",
      thicknessM: 0.02,
      overlapPercent: 0,
      separationM: 0.6,
    };
    const slices = await sliced(
      volumeOf(small, (_x, _y, t) => t),
      params,
    );
    expect(slices.axis.start + 39 * slices.axis.step).toBeCloseTo(0.79, 9);
    expect(slices.data[39]).toBeCloseTo(Math.hypot(2 * 0.79, 0.6) / 0.1, 1);
  });

  test("an empty cell stays empty", async () => {
    const slices = await sliced(
      volumeOf(small, (x, _y, t) => (x ? NaN : Math.sin(t))),
      {},
    );
    expect([valueAt(slices, 0, 0, 3) > 0, valueAt(slices, 0.5, 0, 3)]).toEqual([true, NaN]);
  });
});

test("3-D migration gathers a point's hyperboloid at its apex, in both directions", async () => {
  const volume = volumeOf({ columns: 49, rows: 41, cellM: 0.06, levels: 80, dtNs: 0.4 }, (x, y, t) => {
    const rangeM = Math.hypot(x - 1.62, y - 1.08, 0.6);
    return ricker(t - (2 * rangeM) / 0.1, 250) / rangeM;
  });
  const strength = async (of) =>
    (await run("slices", { volume: of }, { thicknessNs: 0, velocityMPerNs: 0.1 })).volume;
  const flanks = (envelope) => {
    const top = brightest(envelope).value;
    return [(x) => Math.abs(x - 1.62) > 0.35, (_, y) => Math.abs(y - 1.08) > 0.35].map(
      (keep) => brightest(envelope, keep).value / top,
    );
  };
  const image = await strength((await run("migrate-volume", { volume }, { velocityMPerNs: 0.1 })).volume);
  expect(brightest(image)).toMatchObject({
    x: expect.closeTo(1.62, 6),
    y: expect.closeTo(1.08, 6),
    height: expect.closeTo(12, 0),
  });
  expect(Math.min(...flanks(await strength(volume)))).toBeGreaterThan(0.8);
  expect(Math.max(...flanks(image))).toBeLessThan(0.1);
  await expect(run("migrate-volume", { volume: image })).rejects.toThrow(/before Slices/);
});

test("Gaussian smoothing scales a wave by its closed form, and a median removes a spike but not a gap", async () => {
  const wave = volumeOf({ columns: 81, cellM: 0.1 }, (x) => Math.cos(Math.PI * x));
  const { volume } = await run("smooth-volume", { volume: wave }, { radiusM: 0.3 });
  expect(valueAt(volume, 4, 0.4)).toBeCloseTo(Math.exp(-((Math.PI * 0.3) ** 2) / 2), 3);
  const spiked = volumeOf({}, (x, y) => (y !== 2 ? 1 : x === 2 ? 99 : x === 3 ? NaN : 1));
  const calmed = (await run("smooth-volume", { volume: spiked }, { method: "median", radiusM: 0.8 })).volume;
  expect([2, 2.5, 3].map((x) => valueAt(calmed, x, 2))).toEqual([1, 1, NaN]);
});

test("De-stripe evens out the lines, and keeps a wall that crosses them", async () => {
  const value = (x, y) => (y % 1 ? 1.3 : 0.7) * (x === 2 ? 5 : 1);
  const { volume } = await run(
    "destripe",
    { volume: volumeOf({ rows: 41, signed: false }, value) },
    { widthM: 10 },
  );
  for (const y of [9, 9.5, 10]) {
    expect(valueAt(volume, 4, y)).toBeCloseTo(1, 1);
    expect(valueAt(volume, 2, y) / valueAt(volume, 4, y)).toBeCloseTo(5, 5);
  }
});

describe("Crop plan", () => {
  const volume = volumeOf({}, (x, y) => x + 10 * y);
  const bln = (text) => readText(text, {}, "plot.bln").table;
  const filled = ({ data, levels }) => data.filter((value) => !Number.isNaN(value)).length / levels;

  test("keeps the cells inside a drawn polygon, in their places", async () => {
    const polygon = [
      { x: 0.9, y: 0.9 },
      { x: 3.2, y: 0.9 },
      { x: 0.9, y: 3.2 },
    ];
    const cropped = (await run("crop-volume", { volume }, { polygon })).volume;
    expect([filled(cropped), valueAt(cropped, 1.5, 2.5), valueAt(cropped, 2, 2.5)]).toEqual([15, 26.5, NaN]);
    expect(filled((await run("crop-volume", { volume }, { polygon, keep: "outside" })).volume)).toBe(99 - 15);
    expect((await run("crop-volume", { volume }, { polygon, drawnOn: "another" })).volume.data).toBe(
      volume.data,
    );
  });

  test.each([
    "5,FLAG\n0.9,0.9\n2.1,0.9\n2.1,2.1\n0.9,2.1\n0.9,0.9\n",
    '\ufeff4 FLAG "plot 1"\r\n  0.9   0.9\r\n2.1\t0.9\r\n\r\n2.1 2.1 7\r\n9e-1 2.1',
    "4;FLAG\n0,9;0,9\n2,1;0,9\n2,1;2,1\n0,9;2,1\n",
  ])("a .bln's flag 0 keeps the inside, and 1 blanks it: %j", async (text) => {
    const kept = async (flag) =>
      filled((await run("crop-volume", { volume, boundary: bln(text.replace("FLAG", flag)) })).volume);
    expect([await kept(0), await kept(1)]).toEqual([9, 90]);
  });

  test("a damaged or misplaced .bln is explained", async () => {
    expect(() => bln("4,0\n0,0\n1,1")).toThrow(/plot.bln, line 1, announces 4 corners, but 2 follow/);
    expect(() => bln("3,0\n0,0\nnorth\n1,1")).toThrow(/plot.bln, line 3: "north" is not x and y/);
    await expect(run("crop-volume", { volume, boundary: bln("3,0\n50,50\n60,50\n60,60") })).rejects.toThrow(
      /Nothing is left/,
    );
  });

  test.skipIf(!hasFieldData)("a real .bln is read", () => {
    const { path, polylines } = truth.other_files.find(({ format }) => format === "bln");
    const { columns } = readText(readFileSync(fieldPath(path)), {}, "curvs.bln");
    polylines.forEach(({ vertices, flag, first }, polygon) => {
      const at = columns.polygon.indexOf(polygon);
      expect([
        columns.polygon.lastIndexOf(polygon) - at + 1,
        columns.flag[at],
        columns.x[at],
        columns.y[at],
      ]).toEqual([vertices, flag, ...first]);
    });
  });
});

test("a cut follows its path through the volume, and marks the bend", async () => {
  const path = [
    { x: 0, y: 0 },
    { x: 3, y: 4 },
    { x: 7, y: 4 },
  ];
  const { section } = await run(
    "cut-section",
    { volume: volumeOf({}, (x, y, t) => x + 10 * y + 100 * t) },
    { path },
  );
  expect([section.traces, section.columns.mark.indexOf(1), section.columns.distanceM[18]]).toEqual([
    19, 10, 9,
  ]);
  expect(section.data[3 * 3 + 2]).toBeCloseTo(0.9 + 12 + 200, 4);
  expect(section.data[18 * 3]).toBeNaN();
});

test("a cone's contour is a circle, which stops at empty cells", () => {
  const cone = volumeOf({ columns: 41, rows: 41, cellM: 0.1 }, (x, y) =>
    x > 2.5 ? NaN : 5 - Math.hypot(x - 2, y - 1.5),
  );
  const places = contourLines(cone, 0, 4).flat();
  expect(places.length).toBeGreaterThan(40);
  for (const [x, y] of places) expect(Math.hypot(x - 2, y - 1.5)).toBeCloseTo(1, 2);
});

test("ungridded points are the traces' own values", async () => {
  const lines = linesOver({}, (x, y) => (x === 1 && y === 1 ? 50 : 1));
  const slices = (await run("slices", { volume: await gridded(lines) }, { statistic: "rms", thicknessNs: 2 }))
    .volume;
  const { plan } = await run("plan-viewer", { slices, lines }, { style: "points" });
  expect([9, 10].map((trace) => plan.lines[2].values[trace * plan.levels])).toEqual([1, 50]);
});
