import { describe, expect, test } from "vitest";
import { describeSection } from "../../src/io/reading/describe.ts";
import { readAll } from "../support/fieldFaults.ts";
import { textFile } from "../support/otherFiles.ts";

const value = (trace, sample) => ((7 * trace + sample * sample) % 23) - 11.5;
const CELLS = Array.from({ length: 12 * 32 }, (_, at) => [at >> 5, at % 32]);
const SAMPLES = CELLS.map(([trace, sample]) => value(trace, sample));
const COUNTS = [
  "Number of Samples = 32,,,,",
  "Time windows (ns) = 32,,,,",
  "Number of Traces = 12,,,,",
  "Trace interval (m) = 0.5,,,,",
];

async function read(lines, options = {}) {
  const { section, warnings } = await readAll([textFile("a.csv", lines.join("\n"))], options);
  return { ...describeSection(section), section, data: [...section.data], warnings };
}
const rows = (row, { cells = CELLS, between = "," } = {}) =>
  cells.map(([trace, sample], at) => row(trace, sample, value(trace, sample), at).join(between));
const plain = (trace, sample, amplitude) => [trace / 2, sample, amplitude];

describe("a table with a row for each sample", () => {
  test.each([
    ["x, t and amplitude", ["x\tt\tamplitude", ...rows(plain, { between: "\t" })], /ns is assumed/],
    [
      "no headings",
      rows((trace, sample, amplitude) => [trace / 2, sample + 0.5, amplitude]),
      /column 1 is taken as distance/,
    ],
    [
      "units, parted by spaces",
      [
        "Amplitude Time (us) Distance (cm)",
        ...rows((trace, sample, amplitude) => [amplitude, sample / 1000, 50 * trace], { between: " " }),
      ],
      /^$/,
    ],
    [
      "time before place",
      ["x_m,time_ns,value", ...rows(plain, { cells: CELLS.toSorted((a, b) => a[1] - b[1]) })],
      /^$/,
    ],
    [
      "a data frame's index",
      [
        ",trace,distanceM,timeNs,amplitude",
        ...rows((trace, sample, amplitude, at) => [at, trace, trace / 2, sample, amplitude]),
      ],
      /^$/,
    ],
    ["counts above one column", [...COUNTS.map((line) => line.replaceAll(",", "")), ...SAMPLES], /^$/],
    [
      "a cut-off trace",
      ["x,timeNs,amplitude", ...rows(plain), "6,0,1", "6,1,2"],
      /last trace has only 2 rows/,
    ],
    [
      "a column of remarks",
      [
        "x,Remarks,timeNs,amplitude",
        ...rows((trace, sample, amplitude) => [trace / 2, "fine", sample, amplitude]),
      ],
      /"Remarks" holds words/,
    ],
    ["a blank position", ["x,timeNs,amplitude", ...rows(plain).with(0, `,0,${SAMPLES[0]}`)], /^$/],
  ])("%s", async (_, lines, warnings) => {
    expect(await read(lines)).toMatchObject({
      traces: 12,
      samples: 32,
      sampleIntervalNs: 1,
      traceSpacingM: 0.5,
      data: SAMPLES,
      warnings: expect.stringMatching(warnings),
    });
  });

  test("a drone's counts, then longitude, latitude, ground elevation, amplitude and flying height", async () => {
    const lines = rows((trace, _, amplitude) => [8, (47 + 4.5e-6 * trace).toFixed(8), 500, amplitude, 0]);
    expect(await read([...COUNTS, ...lines])).toMatchObject({
      traces: 12,
      timeWindowNs: 32,
      traceSpacingM: 0.5,
      data: SAMPLES,
      crs: "EPSG:4326",
      lastPosition: { x: 8, y: 47.0000495, z: 500 },
      warnings: expect.stringMatching(/column 1 is taken as longitude.*\n.*not used: column 5/),
    });
  });

  test("x with y is a place", async () => {
    const lines = rows((trace, sample, amplitude) => [500000 + trace, 4e6, 12, sample, amplitude]);
    expect((await read(["Easting,Northing,Elevation,Time (ns),Amplitude", ...lines])).lastPosition).toEqual({
      x: 500011,
      y: 4e6,
      z: 12,
    });
  });

  test.each([
    [["x,t,amplitude", ...rows(plain).toSpliced(40, 1)], /traces differ in their times or their length/],
    [
      ["x,t,a,b", ...rows((trace, sample, amplitude) => [trace, sample, amplitude, -amplitude])],
      /column 3 \(a\) and column 4 \(b\) could each be/,
    ],
  ])("what is unclear is refused: %#", async (lines, message) => {
    await expect(read(lines)).rejects.toThrow(message);
  });

  test("is not seen in a matrix whose traces repeat, nor when tracesIn says otherwise", async () => {
    const periodic = rows((trace, sample, amplitude, at) => [at, trace % 2, sample, amplitude]);
    expect((await read(["timeNs,a,b,c", ...periodic])).traces).toBe(3);
    expect((await read(rows(plain), { tracesIn: "columns" })).traces).toBe(3);
  });
});

test.each([
  ["Time (x10^-9 s),Amplitude", 1],
  ["Time (×10⁻¹⁰ s),Amplitude (x10^-3 V)", 0.1],
  ["t / 1e-12 s,v", 0.001],
  ["Time [s] x 1e-9,Amplitude", 1],
  ["Time x 10^9 (s),Amplitude", 1],
  ["Time（x10^-9 s）,Amplitude\ns,-", 1],
  ["Time (0.1 ns),Amplitude", 0.1],
  ["Time,Amplitude\n(1E-6 s),(V)", 1000],
  ["Time (ns),Amplitude (x10^-3 V)", 1],
  ["Time (10^-9 s) Amplitude", 1],
])("the heading %j gives an interval of %d ns", async (heading, sampleIntervalNs) => {
  const lines = rows((_, sample, amplitude) => [sample, amplitude], {
    cells: CELLS.slice(0, 6),
    between: heading.includes(",") ? "," : " ",
  });
  expect(await read([heading, ...lines])).toMatchObject({ sampleIntervalNs, warnings: "" });
});

test("an interval of a second is doubted", async () => {
  expect((await read(["Time (s),Amplitude", "0,1.5", "1,2", "2,-1"])).warnings).toMatch(
    /1 s, which no radar has/,
  );
});
