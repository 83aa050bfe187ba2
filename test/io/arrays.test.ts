import { describe, expect, test } from "vitest";
import { describeSection } from "../../src/io/reading/describe.ts";
import { groupRecordings } from "../../src/io/reading/pairing.ts";
import {
  corFile,
  METRES_EAST,
  METRES_NORTH,
  patched,
  readAll,
  ricker,
  withLines,
} from "../support/fieldFaults.ts";
import { dztFile, rd3Files } from "../support/instrumentFiles.ts";
import { iprbFiles, textFile } from "../support/otherFiles.ts";

/** Three channels of 41 scans. A sample is 1000 times its channel, plus its scan. */
const mira = (extra = {}, stem = "swath_001") =>
  rd3Files({
    stem,
    traces: 123,
    samples: 8,
    value: (record) => 1000 * (record % 3) + Math.floor(record / 3),
    extra: {
      NUMBER_OF_CH: 3,
      CH_X_OFFSETS: "-0.100 0.000 0.100 ",
      CH_Y_OFFSETS: "0.5 0.5 0.5",
      "STOP POSITION": 0.8,
      ...extra,
    },
  });
const raptor = () =>
  [-0.35, 0.35].flatMap((rightM, channel) => {
    const [data, header] = iprbFiles(`P_001_A0${channel + 1}`);
    return [data, withLines(header, "CHANNELS: 2", `CH_X_OFFSET: ${rightM}`, "CH_Y_OFFSET: 0.2")];
  });

describe("MALÅ MIRA", () => {
  test.each([
    [{}, "swath_001"],
    [{ "LAST TRACE": 41 }, "swath_001"],
    [{ CH_X_OFFSETS: "-0,1 0,0 0,1" }, "swath_001"],
    [{ CH_X_OFFSETS: "-0.1,0,0.1" }, "swath_A1"],
  ])("has a channel for each antenna, with its offset and the marks: %j", async (extra, stem) => {
    const { channels, warnings } = await readAll([
      ...mira(extra, stem),
      textFile(`${stem}.mrk`, "11\t0\t200\tM1"),
    ]);
    expect(warnings).toBe("");
    expect(channels.map((each) => ({ ...describeSection(each), last: each.data.at(-1) }))).toMatchObject(
      [-0.1, 0, 0.1].map((rightM, channel) => ({
        line: stem,
        channel: String(channel),
        traces: 41,
        lengthM: 0.8,
        markTraces: [10],
        arrayOffset: { rightM, aheadM: 0.5 },
        last: 1000 * channel + 40,
      })),
    );
  });

  test("offsets that do not match the channels are refused, and missing ones are a warning", async () => {
    await expect(readAll(mira({ CH_X_OFFSETS: "0 0.1" }))).rejects.toThrow(
      /CH_X_OFFSETS.*each of 3 channels/,
    );
    expect((await readAll(mira({ CH_X_OFFSETS: "", CH_Y_OFFSETS: "" }))).warnings).toMatch(
      /all lie on one track/,
    );
  });

  test("a file for each channel is not split again", async () => {
    const { channels, warnings } = await readAll(mira({ "STOP POSITION": 2.46 }, "swath_001_A001"));
    expect([channels.length, warnings]).toEqual([1, expect.stringMatching(/named like one channel/)]);
  });

  test("its POS goes with it", () => {
    const names = ["s_001.rd3", "s_001.rad", "s_001_G01.pos", "s_002.rd3", "s_002.rad", "S_002_g01.POS"];
    expect(
      groupRecordings(names.map((name) => ({ name }))).map((group) => group.map(({ name }) => name)),
    ).toEqual([names.slice(0, 3), names.slice(3)]);
  });
});

test("ImpulseRadar's files are the channels of one swath", async () => {
  expect((await readAll(raptor())).channels.map(describeSection)).toMatchObject([
    { line: "P_001", channel: "0", arrayOffset: { rightM: -0.35, aheadM: 0.2 } },
    { line: "P_001", channel: "1", arrayOffset: { rightM: 0.35, aheadM: 0.2 } },
  ]);
});

test("each channel lies beside a track that runs north, from a shared COR or a POS", async () => {
  const cor = corFile(
    "P_001.cor",
    [0, 1, 2].map((trace) => [trace, trace, 5 * trace]),
  );
  const { channels } = await readAll([...raptor(), cor]);
  expect(
    channels.map(({ columns: { x, y } }) => [(x[1] - 8) * METRES_EAST, (y[1] - 47) * METRES_NORTH]),
  ).toEqual([-0.35, 0.35].map((eastM) => [expect.closeTo(eastM, 3), expect.closeTo(5.2, 3)]));
  const pos = textFile("swath_001_G01.pos", "UNITS:m\n1 5100000 500000 12\n41 5100000.8 500000 12\n");
  expect((await readAll([...mira(), pos])).channels.map(({ columns: { x, y } }) => [x[20], y[20]])).toEqual(
    [-0.1, 0, 0.1].map((eastM) => [expect.closeTo(500000 + eastM, 4), expect.closeTo(5100000.9, 4)]),
  );
});

describe("DZT", () => {
  const withFlags = (file, channels, flag) =>
    patched(file, (view) => {
      for (let record = 0; record < 140 * channels; record++)
        view.setUint16(
          1024 * channels + 32 * record + 2,
          flag(Math.floor(record / channels), record % channels),
          true,
        );
    });
  const marksOf = async (channels, flag) =>
    (
      await readAll([withFlags(dztFile({ traces: 140, samples: 16, channels }), channels, flag)])
    ).channels.map((each) => describeSection(each).markTraces);
  const marks = [0, 20, 50, 70, 110, 130];

  test("the marks of one channel apply to all", async () => {
    expect(await marksOf(2, (scan, channel) => (channel === 0 && marks.includes(scan) ? 0x6400 : 0))).toEqual(
      [marks, marks],
    );
  });

  test("marks stand out from the level of rest, and a muted signal does not", async () => {
    expect(await marksOf(1, (scan) => (marks.includes(scan) ? 0xe800 : 0x8000))).toEqual([marks]);
    expect(await marksOf(1, (scan) => 0x8000 + (marks.includes(scan) ? scan : 0))).toEqual([[]]);
  });

  test.each([
    [
      [32, 80],
      [800, 300],
    ],
    [
      [80, 32],
      [300, 800],
    ],
    [
      [40, 40],
      [300, 800],
    ],
    [[32], [800]],
  ])("a 300/800D with ranges of %j ns has %j MHz", async (ranges, frequencies) => {
    const value = (_, sample, channel) =>
      Math.round(9000 * ricker(sample, 60, (frequencies[channel] * ranges[channel]) / 256e3));
    const file = patched(
      dztFile({ traces: 4, channels: ranges.length, antenna: "300/800D", value }),
      (view, bytes) => {
        for (const [channel, rangeNs] of ranges.entries())
          view.setFloat32(1024 * channel + 26, rangeNs, true);
        if (ranges.length > 1) bytes.set(Buffer.from("none\0"), 1024 + 98);
      },
    );
    const { channels, warnings } = await readAll([file]);
    expect([channels.map(({ acquisition }) => acquisition.antennaMhz), warnings]).toEqual([frequencies, ""]);
  });

  test("channels of different lengths are refused", async () => {
    const file = patched(dztFile({ traces: 4, channels: 2 }), (view) => view.setUint16(1024 + 4, 128, true));
    await expect(readAll([{ ...file, bytes: file.bytes.subarray(0, 2048 + 3 * 768) }])).rejects.toThrow(
      /channel 1 has 128/,
    );
  });
});
