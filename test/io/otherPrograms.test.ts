// What other programs need of our files. ImpDAR and readgssi are not run: these are the needs that their source shows.

import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { loadEpsgIndex } from "../../src/io/crs/epsgIndex.ts";
import { writeSection } from "../../src/io/writing/write.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { readAll } from "../support/fieldFaults.ts";
import { ramp } from "../support/otherFiles.ts";
import { lacksPython, pythonJson } from "../support/python.ts";
import { folderWith } from "../support/scratch.ts";
import { sectionOf } from "../support/sections.ts";
import { linesOver, run, volumeOf } from "../support/volumes.ts";

const lineWith = (more = {}) =>
  sectionOf({ traces: 3, samples: 20, dtNs: 0.125, dxM: 0.05, antennaMhz: 400, ...more }, ramp);
/** As Python splits a text file, where a lone carriage return ends a line. */
const linesOf = ({ bytes }) =>
  Buffer.from(bytes)
    .toString()
    .split(/\r\n|\r/);
const headerOf = (section, name) => linesOf(writeSection(section, name).files[1]);

test("a RAD has its numbers on the lines where ImpDAR looks for them", () => {
  const lines = headerOf(lineWith(), "a.rd3");
  expect([0, 1, 2, 9, 22].map((line) => lines[line])).toEqual([
    "SAMPLES:20",
    "FREQUENCY:8000.000000",
    "FREQUENCY STEPS:1",
    "TIME INTERVAL: 0.000000",
    "LAST TRACE:3",
  ]);
});

test.each([
  ["2024-06-01T10:00:00", "2024-06-01", "2024-06-01"],
  [null, "1980-01-01", null],
])(
  "an HD of %s has a date on its fifth line, and the words that ImpDAR seeks once each",
  async (recordedAt, shown, back) => {
    const { files } = writeSection(lineWith({ acquisition: { recordedAt } }), "a.dt1");
    const lines = linesOf(files[1]);
    expect(lines[4].trim()).toBe(shown);
    const valuesOf = (word) =>
      lines.filter((line) => line.includes(word)).map((line) => line.trim().split(" ").at(-1));
    expect(["TRACES", "PTS", "WINDOW", "TIMEZERO"].map(valuesOf)).toEqual([
      ["3"],
      ["20"],
      ["2.500"],
      ["1.00"],
    ]);
    expect((await readAll(files)).section.acquisition.recordedAt).toBe(back);
  },
);

test.skipIf(!hasFieldData).each([
  ["rd3/utility/utility_example.rd3", "a.rd3", ":", 38],
  ["dt1/yosemite/XLINE00.DT1", "a.dt1", "=", 14],
])(
  "the header of %s, written again, starts with the instrument's own keys",
  async (path, name, separator, count) => {
    const files = await readInputFiles([fieldPath(path)]);
    const keys = (lines) =>
      lines
        .filter((line) => line.includes(separator))
        .map((line) => line.split(separator)[0])
        .slice(0, count);
    expect(keys(headerOf((await readAll(files)).section, name))).toEqual(
      keys(linesOf(files.find((file) => /\.(rad|hd)$/i.test(file.name)))),
    );
  },
);

test.each([null, 0.1])(
  "a DZT's depth range gives its sample interval, as readgssi derives it, at %s m/ns",
  (velocitySettingMPerNs) => {
    const bytes = Buffer.from(
      writeSection(lineWith({ acquisition: { velocitySettingMPerNs } }), "a.dzt").files[0].bytes,
    );
    const [permittivity, top, depth] = [54, 58, 62].map((at) => bytes.readFloatLE(at));
    expect((2 * (depth - top) * Math.sqrt(permittivity)) / 0.299792458 / 20).toBeCloseTo(0.125, 6);
  },
);

const placed = {
  distanceM: Float64Array.of(0, 0.3048, 0.6096),
  x: Float64Array.of(1640000, 1640001, 1640002),
  y: new Float64Array(3).fill(12000000),
  z: Float64Array.of(304.8, 609.6, 914.4),
};

test.each([
  ["ft", 2, 1000, 2],
  ["us-ft", 2, 1000, 2],
  ["m", 1, 304.8, 0.6],
])(
  "SEG-Y in %s declares its unit, and keeps elevations and antennas in it",
  async (unit, code, elevation, gap) => {
    const crs = `+proj=utm +zone=12 +datum=WGS84 +units=${unit}`;
    const { files } = writeSection(
      lineWith({ crs, columns: placed, acquisition: { antennaSeparationM: 0.6096 } }),
      "a.sgy",
    );
    const bytes = Buffer.from(files[0].bytes);
    const scaled = (at, scalarAt) => bytes.readInt32BE(3600 + at) / -bytes.readInt16BE(3600 + scalarAt);
    expect([bytes.readUInt16BE(3254), scaled(40, 68), scaled(80, 70) - scaled(72, 70)]).toEqual([
      code,
      elevation,
      expect.closeTo(gap, 1),
    ]);
    const { section } = await readAll(files);
    expect(section).toMatchObject({ crs, columns: { x: placed.x, y: placed.y } });
    expect([...section.columns.z]).toEqual([...placed.z].map((z) => expect.closeTo(z, 6)));
  },
);

test.each(["rd3", "dt1", "dzt", "sgy"])(
  "a %s that release 0.1.0 wrote is read as it was meant",
  async (extension) => {
    const { section, warnings } = await readAll(
      await readInputFiles([`test/frozen/exports/v1.${extension}`]),
    );
    expect([
      section.axis,
      section.data[11],
      section.columns.distanceM[2],
      [...section.columns.mark],
      warnings,
    ]).toEqual([
      { domain: "time", start: -1.5, step: expect.closeTo(0.1, 7) },
      1.5,
      expect.closeTo(0.6096, 6),
      [0, 1, 0],
      "",
    ]);
    if (extension === "sgy") expect([section.columns.x[2], section.columns.z[2]]).toEqual([1640002, 301]);
  },
);

test("a volume's history runs on from its lines'", async () => {
  const section = linesOver({ history: [{ type: "dewow", version: 1, params: {} }] }, () => 1);
  const { volume: slices } = await run("slices", { volume: (await run("volume", { section })).volume });
  expect(slices.history.map(({ type }) => type)).toEqual(["dewow", "volume", "slices"]);
});

describe.skipIf(lacksPython("xarray"))("NetCDF", () => {
  beforeAll(loadEpsgIndex, 60_000);
  const XARRAY = `
import json, sys, xarray, pyproj
def described(engine):
    with xarray.open_dataset(sys.argv[1], engine=engine) as data:
        told = {name: {"dims": each.dims, "values": each.fillna(-999).values.tolist(), "units": each.attrs.get("units")}
            for name, each in data.variables.items()}
        return {**told, "coordinates": sorted(data.amplitude.coords), "epsg": pyproj.CRS.from_cf(data.crs.attrs).to_epsg(), "attributes": data.attrs}
both = [json.dumps(described(engine), default=lambda array: array.tolist(), sort_keys=True) for engine in ["netcdf4", "scipy"]]
assert both[0] == both[1]
print(both[0])`;
  const history = [{ type: "dewow", version: 1, params: { windowNs: 5 } }];
  const ground = { layers: [{ thicknessM: Infinity, velocityMPerNs: 0.085 }], origin: "fit" };

  test("xarray opens a section with its axes, coordinates, units and history", () => {
    const section = {
      ...lineWith({ crs: "EPSG:2227", startNs: -1, columns: placed, history }),
      line: "Malå",
      ground,
      migrated: true,
    };
    section.data[21] = NaN;
    const got = pythonJson(XARRAY, folderWith(writeSection(section, "a.nc").files).path("a.nc"));
    expect(got).toMatchObject({
      amplitude: { dims: ["trace", "time"] },
      time: { units: "ns", values: Array.from({ length: 20 }, (_, sample) => sample / 8 - 1) },
      distance: { units: "m", values: [...placed.distanceM] },
      x: { units: "US_survey_foot", values: [...placed.x] },
      surface_elevation: { units: "m", values: [...placed.z] },
      coordinates: ["distance", "mark", "source_trace", "surface_elevation", "time", "x", "y"],
      epsg: 2227,
      attributes: {
        title: "Malå",
        history: "dewow v1 windowNs=5",
        antenna_mhz: 400,
        velocity_m_per_ns: 0.085,
        migrated: "yes",
      },
    });
    expect(got.amplitude.values[1].slice(0, 3)).toEqual([10, -999, 8]);
  });

  async function volumePath(params = {}) {
    const shape = { columns: 4, rows: 3, levels: 2, origin: [500000, 4180000], crs: "EPSG:32610", history };
    const volume = volumeOf(shape, (x, y, timeNs) => x + 10 * y + 100 * timeNs);
    const { files } = (await run("export-volume", { volume }, { format: "nc", ...params })).files;
    return folderWith(files).path("volume.nc");
  }

  test("xarray opens a volume, with each value at its place", async () => {
    const got = pythonJson(XARRAY, await volumePath());
    expect(got).toMatchObject({
      amplitude: { dims: ["time", "y", "x"] },
      x: { units: "m" },
      epsg: 32610,
      attributes: { history: "dewow v1 windowNs=5" },
    });
    expect(got.amplitude.values).toEqual(
      [0, 1].map((timeNs) =>
        got.y.values.map((y) => got.x.values.map((x) => x - 500000 + 10 * (y - 4180000) + 100 * timeNs)),
      ),
    );
  });

  test("a volume can be delivered in feet", async () => {
    expect(pythonJson(XARRAY, await volumePath({ crs: "2227" }))).toMatchObject({
      x: { units: "US_survey_foot" },
      epsg: 2227,
    });
  });

  test.skipIf(!process.env.GROUNDWIRE_REQUIRE_GDAL && spawnSync("gdalinfo", ["--version"]).status !== 0)(
    "GDAL places a volume",
    async () => {
      const found = spawnSync("gdallocationinfo", [
        "-valonly",
        "-l_srs",
        "EPSG:32610",
        await volumePath(),
        "500001.5",
        "4180000.5",
      ]);
      expect(String(found.stdout).trim().split("\n")).toEqual(["6.5", "106.5"]);
    },
  );
});
