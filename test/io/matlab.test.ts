import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { describeSection } from "../../src/io/reading/describe.ts";
import { readAll } from "../support/fieldFaults.ts";
import { dztFile } from "../support/instrumentFiles.ts";
import { mat5File, mat73File, matrix } from "../support/matFiles.ts";
import { ramp, textFile } from "../support/otherFiles.ts";
import { lacksPython, pythonJson } from "../support/python.ts";
import { folderWith } from "../support/scratch.ts";

const list = (count, value) => Array.from({ length: count }, (_, index) => value(index));
const data = matrix([6, 4], (sample, trace) => ramp(trace, sample) + 0.5);
const impdar = {
  data,
  snum: 6,
  tnum: 4,
  dt: 4e-9,
  travel_time: list(6, (sample) => 0.004 * sample - 0.008),
  dist: list(4, (trace) => 0.002 * trace),
  lat: list(4, (trace) => -77.5 + 1.8e-5 * trace),
  long: list(4, () => 166.25),
  elev: list(4, (trace) => 1200.5 + trace),
  decday: list(4, () => 737791.5),
  flags: { bpass: [0, 0, 0] },
};
const IMPDAR_LINE = {
  traces: 4,
  samples: 6,
  sampleIntervalNs: 4,
  traceSpacingM: 2,
  crs: "EPSG:4326",
  firstPosition: { x: 166.25, y: -77.5, z: 1200.5 },
};

describe.each([
  ["5", (variables) => mat5File(variables)],
  ["5, big-endian", (variables) => mat5File(variables, { big: true })],
  ["7", (variables) => mat5File(variables, { packed: true })],
  ["7.3", mat73File],
])("MAT version %s", (_, save) => {
  const read = async (variables, options = {}) => readAll([await save(variables)], options);

  test("ImpDAR's variables give the axes and places", async () => {
    const { section, format, warnings } = await read(impdar);
    expect(describeSection(section)).toMatchObject({ ...IMPDAR_LINE, recordedAt: "2020-01-01T12:00:00" });
    expect([format, warnings, section.axis.start, [...section.data]]).toEqual(["mat", "", -8, data.values]);
  });

  test("a structure's matrix takes the axes beside it, and says what it assumed", async () => {
    const { section, warnings } = await read({ dt: 9, line: { d: data, dt: 0.25, dx: 0.05 } });
    expect(describeSection(section)).toMatchObject({
      traces: 4,
      sampleIntervalNs: 0.25,
      traceSpacingM: 0.05,
    });
    expect(warnings).toMatch(/line.dt is taken as ns.*\n.*line.dx is taken as metres/);
  });

  test("a third dimension is channels, and a rival matrix is named and can be chosen", async () => {
    const variables = {
      raw: matrix([6, 4, 2], (sample, trace, page) => ramp(trace, sample) + 100 * page),
      filtered: data,
    };
    const { channels, warnings } = await read(variables);
    expect(channels.map((each) => each.data[7])).toEqual([9, 109]);
    expect(warnings).toMatch(/raw is read, and not filtered \(6 × 4\)/);
    expect((await read(variables, { variable: "filtered", tracesIn: "rows" })).section.data[1]).toBe(10.5);
    await expect(read(variables, { variable: "x" })).rejects.toThrow(
      /no matrix named "x".*raw \(6 × 4 × 2\)/,
    );
  });

  test("a mutated file gives a result or a clear error", async () => {
    const { name, bytes: whole } = await save(impdar);
    const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 6 });
    const property = fc.asyncProperty(
      edits,
      fc.option(fc.nat(whole.length), { freq: 2 }),
      async (changes, cut) => {
        const bytes = whole.slice();
        for (const [at, value] of changes) bytes[at] = value;
        const outcome = await readAll([{ name, bytes: bytes.subarray(0, cut ?? undefined) }]).catch(
          (error) => error,
        );
        expect(outcome.section?.kind ?? String(outcome)).toMatch(/^section$|^InputError: .*line\.mat/);
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });
});

test("ImpDAR's stand-ins for positions are not positions, and a dt that its times belie is reported", async () => {
  const counts = list(4, (trace) => trace);
  const { section, warnings } = await readAll([
    mat5File({ ...impdar, dt: 8e-9, lat: counts, long: counts, dist: counts, elev: [0, 0, 0, 0] }),
  ]);
  expect(section.columns).toMatchObject({ x: null, z: null, distanceM: null });
  expect(warnings).toMatch(/4 ns by travel_time, but 8 ns by dt/);
});

test("a time vector shows that the traces are rows, and Import's values come before a guess", async () => {
  const file = mat5File({ bscan: matrix([4, 6], ramp), t: list(6, (sample) => sample * 2e-10) });
  expect((await readAll([file])).section).toMatchObject({ traces: 4, axis: { step: 0.2 } });
  expect((await readAll([file], { sampleIntervalNs: 3 })).section.axis.step).toBe(3);
});

test.each([
  [mat5File({ data: { ...data, complex: true } }), /data is complex. Save its real part/],
  [mat5File({ dt: 1 }), /holds no matrix/],
  [textFile("line.mat", Buffer.alloc(200, 1)), /save -v7/],
])("what is no line is refused with the way out: %#", async (file, message) => {
  await expect(readAll([file])).rejects.toThrow(message);
});

test("in a folder, MAT files are lines only where there are no instrument files", async () => {
  const linesBeside = async (file) => {
    const { channels } = await readAll(await readInputFiles([folderWith([mat5File(impdar), file]).path()]));
    return channels.map(({ source }) => source?.format);
  };
  expect(await linesBeside(dztFile({ traces: 2 }))).toEqual(["dzt"]);
  expect(await linesBeside(textFile("topo.txt", "0 1.5\n1 1.6\n2 1.7\n"))).toEqual(["mat"]);
});

test.skipIf(lacksPython("scipy"))("a file that SciPy saved as ImpDAR does is read", async () => {
  const path = folderWith().path("line.mat");
  const script = `
import json, sys, numpy, scipy.io
saved = json.loads(sys.argv[2])
saved["data"] = numpy.array(saved["data"]["values"], dtype="float32").reshape(4, 6).T
scipy.io.savemat(sys.argv[1], {**saved, "fn": "a name"}, do_compression=True)
print(0)`;
  pythonJson(script, path, JSON.stringify(impdar));
  const { section } = await readAll([{ name: "line.mat", bytes: readFileSync(path) }]);
  expect([describeSection(section), [...section.data]]).toMatchObject([IMPDAR_LINE, data.values]);
});
