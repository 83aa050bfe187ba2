import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { describeSection } from "../../src/io/reading/describe.ts";
import { groupRecordings } from "../../src/io/reading/pairing.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { writeSection } from "../../src/io/writing/write.ts";
import { dt1Files, dztFile, rd3Files } from "../support/instrumentFiles.ts";
import {
  gprMax2File,
  gprMaxScan,
  idsFile,
  iprbFiles,
  ramp,
  rd7Files,
  segyFile,
  textFile,
} from "../support/otherFiles.ts";
import { folderWith } from "../support/scratch.ts";
import { sectionOf, traceOf } from "../support/sections.ts";

async function read(files, options = {}) {
  const { format, channels, warnings } = await readRecording(files, options);
  const [section] = channels;
  return {
    ...describeSection(section),
    format,
    section,
    channels,
    data: [...section.data],
    warnings: warnings.join("\n"),
  };
}
const zip = (name, files) => ({
  name,
  bytes: zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))),
});
const smallDzt = (name) => dztFile({ name, traces: 4, samples: 16 });

test("an RD7 wins over its RD3, takes its MRK, and is known by its header when it has no extension", async () => {
  const marks = textFile("PROFILE.MRK", "HEADER VERSION:100\n2\t945\t200\tO1\n9\t1\t200\tO2\n");
  const got = await read([rd3Files()[0], ...rd7Files(), marks]);
  expect(got).toMatchObject({
    format: "rd7",
    markTraces: [1],
    channels: { length: 1 },
    warnings: expect.stringMatching(/1 mark outside/),
  });
  expect(traceOf(got.section, 2)[3]).toBe(17e5);
  const [data, rad] = rd7Files();
  expect((await read([{ ...data, name: "profile" }, rad])).format).toBe("rd7");
});

test("IPRB of 16 bits by time, whose channels share a COR", async () => {
  expect(await read(iprbFiles())).toMatchObject({
    sampleIntervalNs: 0.25,
    traceSpacingM: null,
    traceIntervalS: 0.1,
    antennaMhz: 450,
  });
  const groups = groupRecordings([...iprbFiles(), ...iprbFiles("a_001_A02"), textFile("a_001.cor", "")]);
  expect(groups.map((group) => group[2].name)).toEqual(["a_001.cor", "a_001.cor"]);
});

test("IDS", async () => {
  const got = await read([{ ...idsFile(), name: "noname" }]);
  expect(got).toMatchObject({
    format: "ids",
    sampleIntervalNs: 0.5,
    traceSpacingM: 0.025,
    antennaMhz: 600,
    antennaSeparationM: 0.19,
    markTraces: [1],
  });
  expect(traceOf(got.section, 2)[127]).toBe(-107);
});

test("DZX marks are added, and a broken DZX is only a warning", async () => {
  const xml =
    '<DZX xmlns="x"><File><Profile><WayPt><scan>3</scan><mark>User</mark></WayPt><WayPt><scan>1</scan></WayPt></Profile></File></DZX>';
  expect(
    (await read([smallDzt("a.dzt"), textFile("A.DZX", Buffer.from(`\ufeff${xml}`, "utf16le"))])).markTraces,
  ).toEqual([3]);
  for (const broken of [xml.slice(0, 70), `<DZX>${"<a>".repeat(1e4)}${"</a>".repeat(1e4)}</DZX>`])
    expect((await read([smallDzt("a.dzt"), textFile("a.dzx", broken)])).warnings).toMatch(/a.dzx is damaged/);
});

test.each(["fna", "AQ1", "aq2", "h1m", "zzm", "2DP", "fdw"])(
  ".%s is refused with the way round",
  async (extension) => {
    await expect(read([smallDzt(`a.${extension}`)])).rejects.toThrow(/layout is not published.*GP Workbench/);
  },
);

test.each([200, 201, 202])("SU with trace id %i", async (trid) => {
  const [{ bytes }] = writeSection(sectionOf({ samples: 4 }, ramp), "a.su").files;
  bytes[29] = trid;
  expect(await read([{ name: "Cal.h1m.SU", bytes }])).toMatchObject({ format: "su", data: [0, -1, -2, -3] });
});

describe("SEG-Y", () => {
  test.each([
    [1, "42640000c276a000", [100, -118.625]],
    [6, "3ff8000000000000c000000000000000", [1.5, -2]],
    [7, "010002fffffe", [65538, -2]],
    [8, "7f80", [127, -128]],
    [11, "ffff0001", [65535, 1]],
  ])("format %i, after extended texts", async (format, hex, values) => {
    expect((await read([segyFile({ format, hex, texts: ["notes", "((SEG: EndText))"] })])).data).toEqual([
      ...values,
      ...values,
    ]);
  });

  test.each([
    [{ field: 100 }, 0.1, true],
    [{ field: 94, exact: 93.75 }, 0.09375, true],
    [{ field: 0, exact: 0.0004 }, 0.4, false],
    [{ field: 94, text: "C 1 Sample interval: 0.09375 ns" }, 0.09375, false],
    [{ field: 2, text: "C 1 SAMPLE INTERVAL IN NANOSECONDS" }, 2, false],
    [{ field: 4000, text: "C 1 SAMPLE RATE 4 MS" }, 4e6, false],
  ])("interval %o", async (options, ns, assumed) => {
    const { sampleIntervalNs, warnings } = await read([segyFile(options)]);
    expect([sampleIntervalNs, warnings.includes("Picoseconds are assumed")]).toEqual([ns, assumed]);
  });
});

describe("gprMax", () => {
  test("version 2 has a channel per receiver", async () => {
    const got = await read([gprMax2File()]);
    expect(got).toMatchObject({ format: "gprmax2", traces: 3, traceSpacingM: 0.02, antennaSeparationM: 0.1 });
    expect(got.channels.map((each) => traceOf(each, 2)[3])).toEqual([17, -17]);
    expect((await read([gprMax2File()], { component: "Hy" })).data[0]).toBe(8);
    await expect(read([gprMax2File()], { component: "Ex" })).rejects.toThrow(/has no Ex.*Ez, Hx, Hy/);
  });

  test("numbered A-scans make one line, and numbered B-scans do not", async () => {
    const scans = [];
    for (const step of [10, 8, 9]) scans.push(await gprMaxScan(`pipe${step}.out`, step));
    const got = await read(scans);
    expect(got).toMatchObject({ line: "pipe", traces: 3, traceSpacingM: 0.004, warnings: "" });
    expect([got.data[0], got.data[8], got.data[17]]).toEqual([80, 90, 99]);
    expect(
      (await read([1, 2].map((n) => gprMax2File({ name: `m${n}.out` })))).channels.map(({ line }) => line),
    ).toEqual(["m1", "m1", "m2", "m2"]);
  });
});

describe("NPY", () => {
  const npy = (dictionary, data) =>
    textFile(
      "a.npy",
      Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${dictionary.padEnd(118)}`, "latin1"), data]),
    );
  const fortran = npy(
    "{'descr': '>i2', 'fortran_order': True, 'shape': (2, 3), }",
    Buffer.from("000100040002000500030006", "hex"),
  );

  test("names the parameters that supply its axes", async () => {
    expect(await read([fortran])).toMatchObject({
      data: [1, 2, 3, 4, 5, 6],
      traces: 2,
      warnings: expect.stringMatching(/sampleIntervalNs.*\n.*traceSpacingM/),
    });
    const options = { sampleIntervalNs: 0.2, traceSpacingM: 0.5, tracesIn: "columns" };
    expect(await read([fortran], options)).toMatchObject({
      data: [1, 4, 2, 5, 3, 6],
      sampleIntervalNs: 0.2,
      traceSpacingM: 0.5,
      warnings: "",
    });
  });

  test("a shape larger than the file is refused", async () => {
    await expect(
      read([npy("{'descr': '<f4', 'fortran_order': False, 'shape': (90000, 90000), }", Buffer.alloc(64))]),
    ).rejects.toThrow(/truncated/);
  });
});

describe("text", () => {
  const clean = "timeNs,0 m,0.5 m\n-1,1.5,2\n-0.5,-3,\n0,5,6.25\n";
  const european = clean.replaceAll(",", ";").replaceAll(".", ",");
  test.each([
    clean,
    european,
    clean.replace("timeNs", "Time").replace("\n", "\n(ns),mV,mV\n"),
    Buffer.from(`\ufeff${european.replaceAll(";", "\t").replaceAll("\n", "\r\n")}`, "utf16le"),
    Buffer.from(`Malå, day 2\r\r${clean.toUpperCase().replaceAll("\n", "\r,,\r")}`, "latin1"),
    european.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ","),
    "# Time (s)  0m  0.5m\n -1e-9  1.5  2\n -5e-10  -3  NaN\n 0  5  6.25",
  ])("saved as %#", async (text) => {
    expect(await read([textFile("a.txt", text)])).toMatchObject({
      data: [1.5, -3, 5, 2, NaN, 6.25],
      section: { axis: { domain: "time", start: -1, step: 0.5 } },
      traceSpacingM: 0.5,
      warnings: "a.txt has 1 sample without a finite value, shown as missing.",
    });
  });

  test("a waveform without a unit says what it assumed", async () => {
    expect(await read([textFile("wave", "0 4\n2e-10 -1\n4e-10 3\n")])).toMatchObject({
      data: [4, -1, 3],
      sampleIntervalNs: 0.2,
      warnings: expect.stringMatching(/s is assumed/),
    });
  });

  test.each([
    ["1,5\n-2,25\n1,75", /two columns, or one with decimal commas/],
    ["1,234;5\n7;2,500", /thousands/],
    ["1 2 3\n4 x 6\n7 8 9", /line 2 has "x"/],
    ["1 2 3\n4 5\n7 8 9", /line 2 has 2 cells/],
    ["0 1.5\n1 1.6\n5 1.7", /does not rise in even steps/],
    ["timeNs,a\n#VALUE!,1\n1,2\n2,3", /line 2 has "#VALUE!"/],
    ["timeNs,a\n,1\n1,2\n2,3\n3,4", /does not rise in even steps/],
    ["timeNs,a\nbad,1\n1,2\n2,3", /line 2 has "bad"/],
    ["only words", /no rows of numbers/],
  ])("%j is refused", async (text, message) => {
    await expect(read([textFile("a.csv", text)])).rejects.toThrow(message);
  });
});

describe("folders and archives", () => {
  const members = [
    smallDzt("site/line10.DZT"),
    ...dt1Files({ stem: "site/line2", traces: 4 }),
    textFile("site/line3.dzt", "broken"),
    textFile("site/line10.txt", "0 1.5\n1 1.6\n2 1.7\n"),
    ...["README", "site/.DS_Store", "__MACOSX/site/._line10.DZT"].map((name) => textFile(name, "Some words")),
  ];
  const expected = {
    channels: [{ line: "line2" }, { line: "line10" }],
    warnings: expect.stringMatching(/Left out: .*line3.dzt is truncated/),
  };

  test("give their recordings in natural order, past strays and a bad member", async () => {
    expect(await read([zip("a.zip", [zip("project.gpz", members)])])).toMatchObject(expected);
    expect(await read(await readInputFiles([folderWith(members).path()]))).toMatchObject(expected);
  });

  test("a member with a wrong checksum is left out", async () => {
    const archive = zip("a.zip", [smallDzt("a.dzt"), smallDzt("b.dzt")]);
    archive.bytes[Buffer.from(archive.bytes).indexOf("PK\x01\x02") + 16] ^= 1;
    expect(await read([archive])).toMatchObject({
      line: "b",
      warnings: expect.stringMatching(/a.dzt in a.zip is damaged/),
    });
  });

  test("are refused past the limits", async () => {
    const archive = zip("a.zip", [smallDzt("a.dzt")]);
    archive.bytes[Buffer.from(archive.bytes).indexOf("PK\x01\x02") + 27] = 0xf0;
    await expect(read([archive])).rejects.toThrow(/unpacks past the limit/);
    await expect(read([zip("a.zip", [zip("b.zip", [zip("c.zip", members)])])])).rejects.toThrow(
      /nested past the limit/,
    );
    await expect(readInputFiles([folderWith([smallDzt(`${"d/".repeat(17)}a.dzt`)]).path()])).rejects.toThrow(
      /16 levels/,
    );
  });
});
