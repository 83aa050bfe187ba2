import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { createSurvey } from "../../../src/data/value.ts";
import { findRecordings, readInputFiles } from "../../../src/headless/inputs.ts";
import { readRecording } from "../../../src/io/reading/read.ts";
import { gfpFile, gridLines } from "../../support/gridFiles.ts";
import { folderWith } from "../../support/scratch.ts";
import { run } from "../../support/volumes.ts";

async function layLines(sections, params = {}, before: readonly string[] = []) {
  const { section, warnings } = await run("survey-layout", { section: createSurvey(sections) }, params);
  const ends = section.sections.map(({ line, columns: { x, y } }) => [
    line,
    [x[0], y[0], x.at(-1), y.at(-1)].map((at) => Number(at.toFixed(4)) + 0),
  ]);
  return {
    ends: Object.fromEntries(ends),
    said: [...before, ...warnings].join(" "),
    sections: section.sections,
  };
}

async function lay(files, params = {}) {
  const { channels, warnings } = await readRecording(files);
  return layLines(channels, params, warnings);
}

const gpz = (files) => [
  { name: "site.gpz", bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))) },
];
const TAPED = { lineSpacingM: 1, crossSpacingM: 2 };
const CROSSING = [
  [0, 0, 10, 0],
  [0, 1, 10, 1],
  [0, 0, 0, 10],
  [2, 0, 2, 10],
];

describe("by their names", () => {
  test.each([
    "XLINE00 XLINE01 YLINE00 YLINE01",
    "LINEX9 LINEX10 LINEY0 LINEY1",
    "xl0 xl1 yl2 yl3",
    "Grid3_XL_1 Grid3_XL_2 Grid3_YL_1 Grid3_YL_2",
    "a/LINEX0/LINEX0 a/LINEX1/LINEX1 a/LINEY0/LINEY0 a/LINEY1/LINEY1",
    "XL0/line XL1/line YL0/line YL1/line",
  ])("%s cross", async (names) => {
    const { ends, said } = await lay(gridLines(...names.split(" ")), TAPED);
    expect([Object.values(ends), said]).toEqual([CROSSING, ""]);
  });

  test.each([
    ["X0 X1 Y0 Y1", "Y*"],
    ["along x/L0 along x/L1 along y/L0 along y/L1", "*y*"],
    ["Lineset1/line1 Lineset1/line2 Lineset2/line1 Lineset2/line2", "Lineset2/*"],
  ])("%s are guessed to cross, also in a GPZ", async (names, pattern) => {
    const files = gridLines(...names.split(/(?<=\d) /));
    for (const given of [files, gpz(files)]) {
      const { ends, said } = await lay(given, TAPED);
      expect(Object.values(ends)).toEqual(CROSSING);
      expect(said).toContain(`${pattern} is guessed to cross`);
    }
    const confirmed = await lay(files, { ...TAPED, crossLines: pattern });
    expect([Object.values(confirmed.ends), confirmed.said]).toEqual([CROSSING, ""]);
  });

  test("two folders that do not cross lie side by side, each a zig-zag of its own", async () => {
    const files = gridLines("a/L0", "a/L1", "a/L2", "b/L0", "b/L1");
    const { ends, said } = await lay(files, { ...TAPED, crossLines: "", zigzag: true, lineLengthM: 10 });
    expect([ends["b/L0"], ends["b/L1"], said]).toEqual([[0, 3, 10, 3], [10, 4, 0, 4], ""]);
  });

  test("two whole grids are kept apart", async () => {
    const names = ["a", "b"].flatMap((folder) =>
      ["XL0", "XL1", "YL0", "YL1"].map((name) => `${folder}/${name}`),
    );
    const { ends, said } = await lay(gridLines(...names), TAPED);
    expect([ends["b/XL0"], ends["b/YL1"]]).toEqual([
      [0, 2, 10, 2],
      [2, 2, 2, 12],
    ]);
    expect(said).toContain("a, b are guessed to be whole grids");
  });

  test.each([
    ["NS1 NS2 EW3 EW4", "NS*, EW* are guessed to lie side by side"],
    ["a/L0 a/L1 b/L0 b/L1 c/L0 c/L1", "a/*, b/*, c/* are guessed to lie side by side"],
    ["YLINE0 YLINE1", "mirrors the plan. Set direction to +y"],
  ])("%s say what was guessed", async (names, guess) => {
    expect((await lay(gridLines(...names.split(" ")), TAPED)).said).toContain(guess);
  });

  test("numbered folders of one line each are one set", async () => {
    const { ends, said } = await lay(gridLines("2/data", "1/data"), TAPED);
    expect([ends["2/data"], said]).toEqual([[0, 1, 10, 1], ""]);
  });

  test("an array's channels lie at their offsets", async () => {
    const { channels } = await readRecording(gridLines("L0", "L1"));
    const array = channels.map((line) => ({
      ...line,
      acquisition: { ...line.acquisition, arrayOffset: { aheadM: 0.5, rightM: 0.25 } },
    }));
    const { ends } = await layLines(array, { ...TAPED, zigzag: true });
    expect(ends).toEqual({ L0: [0.5, -0.25, 10.5, -0.25], L1: [9.5, 1.25, -0.5, 1.25] });
  });
});

describe("by a .gfp file", () => {
  const PLACES = {
    LINEX0: [
      [0, 0, 0],
      [1, 10, 0],
    ],
    LINEX1: [
      [1, 0, 0.4],
      [0, 10, 0.4],
    ],
    LINEY0: [
      [0, 3, -1],
      [0.5, "NA", "NA"],
      [1, 3, 9],
    ],
  };
  const ENDS = { LINEX0: [0, 0, 10, 0], LINEX1: [10, 0.4, 0, 0.4], LINEY0: [3, -1, 3, 9] };
  const STEMS = Object.keys(PLACES);
  const beside = [...gridLines(...STEMS), gfpFile("GRID.GFP", PLACES)];
  const below = [...gridLines(...STEMS.map((stem) => `g/${stem}/${stem}`)), gfpFile("g/GRID.gfp", PLACES)];

  test.each([
    ["beside the lines", beside],
    ["above their folders", below],
    ["inside a GPZ", gpz(below)],
  ])("%s", async (_, files) => {
    expect(await lay(files)).toMatchObject({ ends: ENDS, said: "" });
  });

  test.each([
    ["beside", beside],
    ["above", below],
  ])("is found on disk %s lines that are named without it", async (_, files) => {
    const folder = folderWith(files);
    const paths = files.flatMap(({ name }) => (name.endsWith("DT1") ? folder.path(name) : []));
    expect(await lay(await readInputFiles(paths))).toMatchObject({ ends: ENDS, said: "" });
    expect(await findRecordings([folder.path(files.at(-1).name), ...paths])).toHaveLength(3);
  });

  test("in feet, round a bend", async () => {
    const bent = gfpFile(
      "a.gfp",
      {
        L: [
          [0, 0, 0],
          [0.25, 8, 0],
          [1, 8, 24],
        ],
      },
      "ft",
    );
    const [{ columns }] = (await lay([...gridLines("L"), bent])).sections;
    expect([5, 20].map((trace) => [columns.x[trace], columns.y[trace]].map((m) => m / 0.3048))).toEqual(
      [
        [4, 0],
        [8, 8],
      ].map((place) => place.map((at) => expect.closeTo(at, 9))),
    );
  });

  test("two grids with the same names each take their own file, and none takes another's", async () => {
    const at = (folder, y) =>
      gfpFile(`${folder}/grid.gfp`, {
        L0: [
          [0, 0, y],
          [1, 10, y],
        ],
      });
    const files = [...gridLines("a/L0", "b/L0", "b/c/L0"), at("a", 1), at("b", 7)];
    const { ends, said } = await lay(files);
    expect(ends).toEqual({ "a/L0": [0, 1, 10, 1], "b/L0": [0, 7, 10, 7] });
    expect(said).toContain("Left out, for want of coordinates in the local grid: b/c/L0");
  });

  test("GPS goes first, and says so", async () => {
    const lines = (await readRecording(beside)).channels.map((line) => ({
      ...line,
      crs: "EPSG:32633",
      columns: { ...line.columns, x: line.columns.x.map((x) => x + 400000) },
    }));
    expect((await layLines(lines)).said).toContain(
      "GRID.GFP is not used. To use it, set method to grid-file",
    );
    expect(await layLines(lines, { method: "grid-file" })).toMatchObject({ ends: ENDS, said: "" });
  });

  const whole = gfpFile("a.gfp", PLACES);
  test.each([
    [[gfpFile("a.gfp", { other: PLACES.LINEX0 })], "LINEX0 is not listed in a.gfp"],
    [
      [
        gfpFile("a.gfp", {
          LINEX0: [
            [0, 0, 0],
            [1, "NA", 0],
          ],
        }),
      ],
      "a.gfp gives LINEX0 fewer than two positions",
    ],
    [[gfpFile("a.gfp", PLACES, "rods")], 'a.gfp gives LINEX0 in "rods", an unknown unit'],
    [[{ ...whole, bytes: whole.bytes.subarray(0, 300) }], "a.gfp is damaged"],
    [[whole, gfpFile("b.gfp", { LINEX0: PLACES.LINEX1 })], "a.gfp and b.gfp put LINEX0 at different places"],
  ])("a fault in it is named, and the line is still read: %#", async (gfps, fault) => {
    const { channels, warnings } = await readRecording([...gridLines("LINEX0"), ...gfps]);
    expect([channels.length, warnings]).toEqual([1, [expect.stringContaining(fault)]]);
  });

  test("alone, it asks for its lines", async () => {
    await expect(readRecording([whole])).rejects.toThrow(
      "a.gfp cannot be read without the lines of its grid",
    );
  });
});
