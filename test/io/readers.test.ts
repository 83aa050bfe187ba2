import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { gssiAntennaMhz } from "../../src/io/gssi/antenna.ts";
import { describeSection } from "../../src/io/reading/describe.ts";
import { groupRecordings, missingCompanion } from "../../src/io/reading/pairing.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { writeSection } from "../../src/io/writing/write.ts";
import { dt1Files, dztFile, radarCounts, rd3Files } from "../support/instrumentFiles.ts";
import { largestDifference, sectionOf, traceOf } from "../support/sections.ts";

const first = async (files, options = {}) => (await readRecording(files, options)).channels[0];
const cut = ({ name, bytes }, length) => ({ name, bytes: bytes.subarray(0, length) });
const edited = ({ name, bytes }, change) => ({
  name,
  bytes: new Uint8Array(Buffer.from(change(Buffer.from(bytes).toString()))),
});

describe("DZT", () => {
  test.each([8, 16, 32])("%i bits, three channels, with marks and range gain", async (bits) => {
    const value = (trace, sample, channel) => sample - 3 * trace + 20 * channel;
    const { channels } = await readRecording([
      dztFile({ bits, channels: 3, traces: 9, samples: 16, marks: [0, 5], gainDb: [0, 12], value }),
    ]);
    expect(channels.map(({ axis }) => axis.step)).toEqual([2, 4, 6]);
    expect(describeSection(channels[2])).toMatchObject({
      traces: 9,
      traceSpacingM: 0.02,
      antennaMhz: 400,
      markTraces: [0, 5],
      rangeGainDb: [0, 12],
    });
    expect([...traceOf(channels[2], 5).subarray(0, 5)]).toEqual([27, 27, 27, 28, 29]);
    expect(traceOf(channels[0], 8)[2]).toBe(-22);
  });

  test("a line recorded by time has no spacing", async () => {
    expect(describeSection(await first([dztFile({ scansPerM: 0 })]))).toMatchObject({
      traceSpacingM: null,
      traceIntervalS: 1 / 24,
    });
  });

  test("antenna names", () => {
    expect(
      ["1.5/1.6GHz", "5106A", "D50800", "350HS", "SS MINI #454", "3200", "none"].map(gssiAntennaMhz),
    ).toEqual([1600, 200, 800, 350, null, null, null]);
  });
});

describe("DT1", () => {
  test("feet cover positions and separation", async () => {
    const section = await first(dt1Files({ unit: "ft", step: 2, marks: [7] }));
    expect(describeSection(section)).toMatchObject({
      sampleIntervalNs: 0.4,
      traceSpacingM: 0.6096,
      antennaSeparationM: 0.3048,
      markTraces: [7],
      recordedAt: "2020-03-04",
    });
    expect(traceOf(section, 60)[130]).toBe(radarCounts(60, 130));
  });

  test("the header of another line is refused", async () => {
    await expect(first([dt1Files()[0], dt1Files({ samples: 100 })[1]])).rejects.toThrow(
      /256 samples per trace, but XLINE00.HD says 100/,
    );
  });
});

describe("RD3", () => {
  test("the sampling frequency wins over a stale time window", async () => {
    const { channels, warnings } = await readRecording(rd3Files({ extra: { TIMEWINDOW: 64 } }));
    expect(describeSection(channels[0])).toMatchObject({
      sampleIntervalNs: 0.125,
      traceSpacingM: 0.02,
      antennaMhz: 500,
    });
    expect(warnings[0]).toMatch(/32 ns by SAMPLES and FREQUENCY, but 64 ns by TIMEWINDOW/);
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each(
    Object.entries({
      "a byte-order mark": (text) => `\ufeff${text}`,
      "UTF-16": (text) => utf16(`\ufeff${text}`),
      "UTF-16 without a mark": (text) => utf16(text).swap16(),
      "Windows-1252": (text) => Buffer.from(`SITE:Malå\r\n${text}`, "latin1"),
      "CR line ends": (text) => text.replaceAll("\n", ""),
      "decimal commas": (text) => text.replaceAll(".", ","),
      "lower case and padding": (text) =>
        text.toLowerCase().replaceAll(":", " :\t").replaceAll("\n", "\n\n "),
    }),
  )("a header with %s reads the same", async (_, change) => {
    const [data, header] = rd3Files();
    const facts = async (rad) => ({ ...describeSection(await first([data, rad])), header: [] });
    expect(await facts(edited(header, change))).toEqual(await facts(header));
  });

  test.each([
    [(text) => text.replace("SAMPLES:256", ""), /profile.rad has no SAMPLES line/],
    [(text) => text.replace("8000.0", "8,000.0"), /FREQUENCY is "8,000.0", which is not a number/],
    [(text) => `${text}SAMPLES:128`, /both 256 and 128/],
  ])("a broken header names its fault", async (change, message) => {
    const [data, header] = rd3Files();
    await expect(first([data, edited(header, change)])).rejects.toThrow(message);
  });
});

describe("SU", () => {
  test("write, then read, keeps samples, axes and marks in either byte order", async () => {
    const size = fc.integer({ min: 2, max: 300 });
    const order = fc.constantFrom("big" as const, "little" as const);
    await fc.assert(
      fc.asyncProperty(
        size,
        size,
        fc.constantFrom(0.0390625, 0.09375, 0.8),
        order,
        async (traces, samples, dtNs, byteOrder) => {
          const mark = new Uint8Array(traces).map((_, trace) => Number(trace % 7 === 1));
          const section = sectionOf(
            { traces, samples, dtNs, startNs: -1.5, dxM: 0.00125, columns: { mark } },
            uniformNoise(samples),
          );
          const { channels, warnings } = await readRecording(
            writeSection(section, "a.su", { byteOrder }).files,
          );
          expect(largestDifference(channels[0].data, section.data)).toBe(0);
          expect(channels[0]).toMatchObject({
            axis: section.axis,
            columns: { mark, distanceM: section.columns.distanceM },
          });
          expect(warnings).toEqual([]);
        },
      ),
      { numRuns: 25 },
    );
  });

  test("a depth axis survives", async () => {
    const section = sectionOf(
      { traces: 2, samples: 4, axis: { domain: "depth", start: 0, step: 0.005 } },
      () => 1,
    );
    expect((await first(writeSection(section, "a.su").files)).axis).toEqual(section.axis);
  });

  test("an interval of unknown unit is a warning, unless the unit is given", async () => {
    const [file] = writeSection(
      sectionOf({ samples: 4, dtNs: 2 }, () => 1),
      "a.su",
    ).files;
    file.bytes.fill(0, 180, 184);
    expect((await readRecording([file])).warnings[0]).toMatch(/Picoseconds are assumed, giving 2 ns/);
    expect(await readRecording([file], { intervalUnit: "us" })).toMatchObject({
      channels: [{ axis: { step: 2e6 } }],
      warnings: [],
    });
  });
});

describe("bad input", () => {
  const junk = new Uint8Array(5000).map((_, i) => (i * 7919) % 251);
  test.each([
    [[cut(dztFile(), 0)], /LINE.DZT is empty/],
    [[cut(dztFile(), 500)], /LINE.DZT is truncated/],
    [[cut(dztFile(), 1100)], /LINE.DZT is truncated/],
    [[{ name: "a.dzt", bytes: junk }], /a.dzt is not a GSSI DZT file/],
    [[{ name: "a.su", bytes: junk }], /a.su is truncated, or is not a Seismic Unix file/],
    [[{ name: "a.docx", bytes: junk }], /a.docx is not in a format/],
    [
      [{ name: "profile.rd3", bytes: Buffer.from("%PDF-1.4 and so on") }, rd3Files()[1]],
      /profile.rd3 is a PDF document/,
    ],
    [[dt1Files()[0]], /without XLINE00.HD/],
    [[rd3Files()[1]], /without profile.rd3/],
  ])("is named with its cause: %#", async (files, message) => {
    await expect(readRecording(files)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });

  test("a recording cut off mid-trace yields its whole traces and a warning", async () => {
    const { channels, warnings } = await readRecording([cut(dztFile(), 1024 + 10.5 * 512)]);
    expect(channels[0].traces).toBe(10);
    expect(warnings[0]).toMatch(/LINE.DZT is truncated.*10 whole traces/);
  });
});

test("sidecars pair by folder and stem, in any letter case", () => {
  const files = ["a/L1.DT1", "b/l1.hd", "a/l1.hd", "b/L1.dt1", "x.rd3"].map((name) => ({
    name,
    bytes: new Uint8Array(1),
  }));
  const groups = groupRecordings(files);
  expect(groups.map((group) => group.map(({ name }) => name))).toEqual([
    ["a/L1.DT1", "a/l1.hd"],
    ["b/L1.dt1", "b/l1.hd"],
    ["x.rd3"],
  ]);
  expect(groups.map(missingCompanion)).toEqual([null, null, "x.rad"]);
});

test("CSV has a row per sample, and an empty cell for a missing one", () => {
  const section = sectionOf(
    { traces: 2, samples: 2, dxM: 0.5 },
    (trace, i) =>
      [
        [0.1, NaN],
        [-3, 4],
      ][trace][i],
  );
  expect(Buffer.from(writeSection(section, "a.csv").files[0].bytes).toString()).toBe(
    "timeNs,0 m,0.5 m\n0,0.1,-3\n0.1,,4\n",
  );
});
