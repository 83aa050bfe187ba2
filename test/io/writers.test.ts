import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { writeSection } from "../../src/io/writing/write.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import {
  gprMax2File,
  gprMaxScan,
  idsFile,
  iprbFiles,
  ramp,
  segyFile,
  textFile,
} from "../support/otherFiles.ts";
import { lacksPython, pythonJson } from "../support/python.ts";
import { folderWith } from "../support/scratch.ts";
import { largestDifference, largestSize, sectionOf } from "../support/sections.ts";

const EXTENSIONS = ["su", "sgy", "dzt", "dt1", "rd3", "rd7", "csv", "npy"];
const back = async (section, name, options = {}) =>
  (await readRecording(writeSection(section, name, options).files)).channels[0];
const located = sectionOf(
  {
    traces: 3,
    samples: 20,
    dtNs: 0.09375,
    antennaMhz: 400,
    crs: "EPSG:32633",
    acquisition: { antennaSeparationM: 0.2 },
    history: Array.from({ length: 40 }, (_, step) => ({
      type: "dewow",
      version: 1,
      params: { windowNs: step },
    })),
    columns: {
      distanceM: Float64Array.of(0, 0.5, 2),
      x: Float64Array.of(500000.25, 500000.75, 500002.25),
      y: new Float64Array(3).fill(5100000.5),
      z: Float64Array.of(101.5, 101.25, 99),
    },
  },
  ramp,
);

test.each(EXTENSIONS)("%s: write, then read, keeps the samples, axes and marks", async (extension) => {
  const size = fc.integer({ min: 3, max: 40 });
  const cases = fc.record({
    traces: size,
    samples: size,
    dtNs: fc.constantFrom(0.0390625, 0.1, 1.125),
    dxM: fc.constantFrom(0.00125, 0.25),
    peak: fc.constantFrom(1e-9, 1, 4e4, 1e12),
    byteOrder: fc.constantFrom("big", "little"),
  });
  const property = fc.asyncProperty(cases, async ({ peak, byteOrder, ...shape }) => {
    const noise = uniformNoise(shape.samples);
    const mark = new Uint8Array(shape.traces).map((_, trace) => Number(trace % 3 !== 1));
    // DZT has no room for samples 0 and 1.
    const section = sectionOf(
      { ...shape, startNs: -1.5, columns: { mark } },
      (trace, i) => peak * (i < 3 ? trace / 40 : noise()),
    );
    const got = await back(section, `a.${extension}`, { byteOrder });
    // A scale of a power of two uses at least half of the range, and rounding costs half a count.
    const rounding = { dt1: 1 / 32767, rd3: 1 / 32767, dzt: 2 ** -30, rd7: 2 ** -30 }[extension] ?? 0;
    expect(largestDifference(got.data, section.data)).toBeLessThanOrEqual(
      rounding * largestSize(section.data),
    );
    if (extension === "npy") return;
    expect(got.axis).toEqual({ domain: "time", start: -1.5, step: expect.closeTo(shape.dtNs, 7) });
    expect(largestDifference(got.columns.distanceM, section.columns.distanceM)).toBeLessThan(1e-6);
    if (extension !== "csv") expect(got.columns.mark).toEqual(mark);
  });
  await fc.assert(property, { numRuns: 15 });
});

test("integer formats keep counts that fit, and state the scale of those that do not", () => {
  const write = (top) =>
    writeSection(
      sectionOf({ samples: 2 }, (_, i) => [-32768, top][i]),
      "a.rd3",
    );
  expect(write(32767).warnings).toEqual([]);
  expect([...new Int16Array(write(32767).files[0].bytes.buffer)]).toEqual([-32768, 32767]);
  expect([...new Int16Array(write(40000).files[0].bytes.buffer)]).toEqual([-16384, 20000]);
  expect(write(40000).warnings[0]).toMatch(/one count is 2\./);
  expect(Buffer.from(write(40000).files[1].bytes).toString()).toContain("AMPLITUDE PER COUNT:2\r\n");
});

test("SEG-Y and SU keep places and uneven distances, and SEG-Y the CRS and a long history", async () => {
  const segy = await back(located, "a.sgy");
  expect(segy).toMatchObject({
    columns: located.columns,
    crs: located.crs,
    acquisition: located.acquisition,
  });
  expect(segy.source.header.at(-1).value).toBe("STEP 40: dewow v1 windowNs=39");
  expect((await back(located, "a.su")).columns).toEqual(located.columns);
  expect(writeSection(located, "a.dzt").warnings.join()).toMatch(/cannot hold coordinates.*mean of 1 m/);
});

test("DT1 keeps longitude and latitude, and a depth axis goes only where it fits", async () => {
  const columns = {
    ...located.columns,
    x: Float64Array.of(-70.1, -70.2, -70.3),
    y: Float64Array.of(-33.1, -33.2, -33.3),
  };
  expect(await back({ ...located, columns, crs: "EPSG:4326" }, "a.dt1")).toMatchObject({
    columns,
    crs: "EPSG:4326",
  });
  const deep = { ...located, axis: { domain: "elevation", start: 100, step: -0.005 } };
  for (const name of ["a.sgy", "a.csv"]) expect((await back(deep, name)).axis).toEqual(deep.axis);
  expect(() => writeSection(deep, "a.dzt")).toThrow(/only hold a section in time/);
});

const SEGYIO = `
import json, sys, segyio
path, endian = sys.argv[1:]
with (segyio.su.open if path.endswith("su") else segyio.open)(path, ignore_geometry=True, endian=endian) as f:
    middle = lambda h, a, b: (h[a] + h[b]) / 2 / -h[71]
    print(json.dumps({"data": f.trace.raw[:].ravel().tolist(), "ps": [h[117] for h in f.header], "step": float(f.samples[1]),
        "x": [middle(h, 73, 81) for h in f.header], "y": [middle(h, 77, 85) for h in f.header]}))`;

describe.skipIf(lacksPython("segyio"))("segyio", () => {
  test.each(["a.su big", "a.su little", "a.sgy big", "a.sgy little"])("reads %s", (which) => {
    const [name, byteOrder] = which.split(" ");
    const got = pythonJson(
      SEGYIO,
      folderWith(writeSection(located, name, { byteOrder }).files).path(name),
      byteOrder,
    );
    const { x, y } = located.columns;
    expect(got).toEqual({
      data: [...located.data],
      ps: [94, 94, 94],
      step: expect.closeTo(0.094, 6),
      x: [...x],
      y: [...y],
    });
  });
});

describe("a mutated file gives a result or a clear error", async () => {
  const small = dztFile({ name: "a.dzt", traces: 3, samples: 16 });
  const dzx = textFile("a.dzx", "<DZX><WayPt><scan>1</scan><mark>User</mark></WayPt></DZX>");
  const sets = [
    ...EXTENSIONS.map((extension) => writeSection({ ...located, history: [] }, `a.${extension}`).files),
    [dzx, small],
    iprbFiles(),
    [idsFile()],
    [{ ...segyFile(), name: "ibm.segy" }],
    [gprMax2File()],
    [await gprMaxScan("a.h5", 1)],
    [{ name: "a.zip", bytes: zipSync({ "a.dzt": small.bytes }) }],
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(0, 0x7f, 0xff), fc.nat(255))), {
    maxLength: 12,
  });
  test.each(sets.map((files) => [files[0].name, files] as const))("%s", async (_, files) => {
    const property = fc.asyncProperty(
      fc.nat(files.length - 1),
      edits,
      fc.option(fc.nat(), { freq: 2 }),
      async (which, changes, cut) => {
        const bytes = files[which].bytes.slice();
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        const mutated = files.with(which, {
          ...files[which],
          bytes: bytes.subarray(0, cut === null ? undefined : cut % bytes.length),
        });
        const outcome = await readRecording(mutated).catch((error) => error);
        if (outcome instanceof Error)
          expect(`${outcome.name}: ${outcome.message}`).toMatch(/^InputError: .*\w\.\w/);
        else
          for (const { axis } of outcome.channels)
            expect(Number.isFinite(axis.start + axis.step) && axis.step !== 0).toBe(true);
      },
    );
    await fc.assert(property, { numRuns: 300 });
  });
});
