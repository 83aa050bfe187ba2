import { describe, expect, test } from "vitest";
import { createSurvey } from "../../../src/data/value.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { dropTraces } from "../../../src/nodes/geometry/dropTraces.ts";
import { tableFrom } from "../../support/positionFiles.ts";
import { sectionOf } from "../../support/sections.ts";
import { linesOver, run } from "../../support/volumes.ts";

/** A line with only a wheel, 10 m long unless it is given fewer traces. */
const wheeled = (line, options = {}) =>
  sectionOf({ line, traces: 11, samples: 2, dxM: 1, ...options }, () => 1);
const named = (...names) => createSurvey(names.map((name) => wheeled(name)));

async function lay(survey, params, table?) {
  const result = await run("survey-layout", { section: survey, table }, params);
  const ends = result.section.sections.map(({ line, columns: { x, y } }) => [
    line,
    [x[0], y[0], x.at(-1), y.at(-1)].map((at) => Number(at.toFixed(4)) + 0),
  ]);
  return { ...result, ends: Object.fromEntries(ends), said: result.warnings.join(" ") };
}

describe("by spacing", () => {
  test("lines lie in the order of their numbers, whatever order they came in", async () => {
    const { ends, warnings } = await lay(named("L10", "L8", "L9"), { lineSpacingM: 0.25 });
    expect(ends).toEqual({ L8: [0, 0, 10, 0], L9: [0, 0.25, 10, 0.25], L10: [0, 0.5, 10, 0.5] });
    expect(warnings).toEqual([]);
  });

  test.each([
    ["+y", "rising", [1, 0, 1, 10]],
    ["+y", "falling", [-1, 0, -1, 10]],
    ["-x", "rising", [0, 1, -10, 1]],
    ["-y", "rising", [1, 0, 1, -10]],
  ])("running %s with the next line at %s places", async (direction, advance, second) => {
    expect((await lay(named("a1", "a2"), { lineSpacingM: 1, direction, advance })).ends.a2).toEqual(second);
  });

  test("a zig-zag starts back from the far baseline, also when that line is short", async () => {
    const survey = createSurvey([wheeled("a0"), wheeled("a1", { traces: 8 }), wheeled("a2"), wheeled("a3")]);
    const params = {
      lineSpacingM: 1,
      zigzag: true,
      lineLengthM: 10,
      reversed: "a3",
      startOffsets: "a1: 0,5; a2: 1.5",
    };
    expect((await lay(survey, params)).ends).toEqual({
      a0: [0, 0, 10, 0],
      a1: [9.5, 1, 2.5, 1],
      a2: [1.5, 2, 11.5, 2],
      a3: [0, 3, 10, 3],
    });
  });

  test("a missing line keeps its place and its turn of the zig-zag", async () => {
    const params = { lineSpacingM: 1, zigzag: true, lineLengthM: 10 };
    const skipped = await lay(named("a0", "a1", "a3"), params);
    expect(skipped.ends.a3).toEqual([10, 3, 0, 3]);
    expect(skipped.said).toContain("No line is numbered 2");
    const failed = await lay({ ...named("a1", "a2"), missing: [{ index: 0, line: "a0" }] }, params);
    expect(failed.ends.a1).toEqual([10, 1, 0, 1]);
    expect(failed.said).toContain("left as a gap: a0");
  });

  test("XLINE and YLINE files cross", async () => {
    const { ends } = await lay(named("XLINE0", "XLINE1", "YLINE0", "YLINE1"), {
      lineSpacingM: 1,
      crossSpacingM: 2,
    });
    expect([ends.XLINE1, ends.YLINE1]).toEqual([
      [0, 1, 10, 1],
      [2, 0, 2, 10],
    ]);
  });

  test("an array's channels lie to the right of each other, either way", async () => {
    const survey = createSurvey(
      ["a0", "a1"].flatMap((line) => ["0", "1"].map((channel) => wheeled(line, { channel }))),
    );
    const { section } = await lay(survey, { lineSpacingM: 1, zigzag: true, channelSpacingM: 0.5 });
    expect(section.sections.map(({ columns }) => columns.y[0])).toEqual([0.25, -0.25, 0.75, 1.25]);
  });

  test("what is assumed is said, and what cannot be is refused", async () => {
    expect((await lay(named("a0", "a1"), {})).said).toContain("0.5 m is assumed. Set lineSpacingM");
    const timed = createSurvey(["a0", "a1"].map((line) => wheeled(line, { dxM: null })));
    await expect(lay(timed, { lineSpacingM: 1 })).rejects.toThrow(
      /a0, a1: there are no distances.*lineLengthM/,
    );
    expect((await lay(timed, { lineSpacingM: 1, lineLengthM: 4 })).ends.a1).toEqual([0, 1, 4, 1]);
    await expect(lay(named("a0", "a1"), { startOffsets: "a0 2" })).rejects.toThrow(/startOffsets has "a0 2"/);
    expect((await lay(named("a0", "a1"), { reversed: "b" })).said).toContain("No line is called b");
  });
});

describe("from a table", () => {
  test.each([
    "line,x0,y0,x1,y1\nb,6,9,0,1\na,0,0,10,0",
    "\ufeffFile;Start X;Start Y;End X;End Y\r\nA.DZT;0,0;0;10,0;0\r\nB.DZT;6;9;0;1\r\n",
    "name\tx1\ty1\tx2\ty2\na\t0\t0\t10\t0\n\nb\t6\t9\t0\t1\n",
  ])("%j", async (text) => {
    const { ends, warnings } = await lay(named("a", "b"), {}, tableFrom(text));
    expect(ends).toEqual({ a: [0, 0, 10, 0], b: [6, 9, 0, 1] });
    expect(warnings).toEqual([]);
  });

  test("lines that it lacks or stretches are named", async () => {
    const { said } = await lay(named("a", "b"), {}, tableFrom("line,x0,y0,x1,y1\na,0,0,12,0"));
    expect(said).toMatch(/lacks them: b.*Stretched.*: a/);
    expect(() => tableFrom("line,x0,y0,x1,y1\na,0,0,1,0\na,0,1,1,1")).toThrow(/"a" twice/);
    expect(() => tableFrom("line,x0,y0,x1,y1\na,0,0,1,0\nb,0,,1,1")).toThrow(/line 3, lacks one/);
    expect(() => tableFrom("line,x0,y0,x1,y1\n,0,0,1,0")).toThrow(/without a line's name/);
  });
});

test("GPS lines from one starting point keep their places, and made-up coordinates do not", async () => {
  const fan = (crs) =>
    createSurvey(
      [1, 2].map((n) =>
        wheeled(`a${n}`, {
          traces: 2,
          crs,
          columns: { x: Float64Array.of(5e5, 5e5 + n), y: Float64Array.of(0, 1) },
        }),
      ),
    );
  expect((await lay(fan("EPSG:32633"), {})).derived.method).toBe("gps");
  expect((await lay(fan(null), {})).derived.method).toBe("spacing");
});

describe("two corners", () => {
  const corners = (easting, northing) => [
    { xM: 0, yM: 0, easting: 500000, northing: 4000000 },
    { xM: 10, yM: 0, easting, northing },
  ];
  const params = { lineSpacingM: 5, crs: "32633" };

  test("turn and move the grid without mirroring it", async () => {
    const { ends, section, warnings } = await lay(named("a0", "a1"), {
      ...params,
      corners: corners(500006, 4000008),
    });
    expect(ends.a1).toEqual([499996, 4000003, 500002, 4000011]);
    expect(section.sections[0].crs).toBe("EPSG:32633");
    expect(warnings).toEqual([]);
  });

  test("that disagree with the tape are reported, or refused", async () => {
    expect((await lay(named("a0"), { ...params, corners: corners(500010.5, 4000000) })).said).toContain(
      "10.5 m on the map",
    );
    await expect(lay(named("a0"), { ...params, corners: corners(500100, 4000000) })).rejects.toThrow(
      /100 m on the map/,
    );
  });
});

test("Level lines gives every line the same background, and keeps a target's contrast", async () => {
  const [section] = linesOver({ lines: 1 }, (x, _, t) => 7 * (x === 1 ? 5 : 1) * (-1) ** t).sections;
  const { data } = (await run("level-lines", { section })).section;
  expect([data[0], data[1], data[40]]).toEqual([1, -1, 5]);
});

test.each([0.12, -0.2, 0])("Destagger finds a stagger of %f m across a diagonal pipe", async (staggerM) => {
  const bodies = [{ fromXM: 1, fromYM: -1, toXM: 4, toYM: 3, depthM: 0.5, widthM: 0, amplitude: 1 }];
  const site = await run(
    "synthetic-site",
    {},
    { walk: "zigzag", lengthM: 5, widthM: 2, windowNs: 16, bodies, staggerM },
  );
  const { derived, section } = await run("destagger", { section: site.section });
  expect(Math.abs(derived.shiftM - staggerM)).toBeLessThan(0.0125);
  expect(section.sections.slice(0, 2).map(({ columns }) => columns.x[0])).toEqual([
    expect.closeTo(derived.shiftM, 9),
    expect.closeTo(5 - derived.shiftM, 9),
  ]);
});

test("Drop traces leaves out the listed traces, but not those of other files", async () => {
  const traces = [
    { line: "L1", sourceTrace: 2, pickedOn: "synthetic" },
    { line: "L0", sourceTrace: 1, pickedOn: "another" },
  ];
  const {
    outputs: { section },
    warnings,
  } = await runNode(dropTraces, { section: linesOver({ lines: 2, traces: 4 }, () => 1) }, { traces });
  expect(section.sections.map(({ columns }) => [...columns.sourceTrace])).toEqual([
    [0, 1, 2, 3],
    [0, 1, 3],
  ]);
  expect(warnings).toEqual(["Kept, but not used here: 1 mark made on another file or line (L0)."]);
});
