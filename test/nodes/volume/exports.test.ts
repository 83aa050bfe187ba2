import { execFileSync, spawnSync } from "node:child_process";
import { decode } from "fast-png";
import { unzipSync } from "fflate";
import jpeg from "jpeg-js";
import { describe, expect, test } from "vitest";
import { provideFigureAssets } from "../../../src/figures/rasterise.ts";
import { setParam } from "../../../src/graph/edits.ts";
import { loadFigureAssets } from "../../../src/headless/figureAssets.ts";
import { catalogue } from "../../../src/nodes/index.ts";
import { Runtime } from "../../../src/runtime/runtime.ts";
import { recipe } from "../../support/pipelines.ts";
import { folderWith } from "../../support/scratch.ts";
import { run, volumeOf } from "../../support/volumes.ts";

provideFigureAssets(loadFigureAssets);

const ORIGIN = [500000, 4000000];
/** Each value tells its place, and the north-east cell is empty. */
const site = (crs: string | null = "EPSG:32633") =>
  volumeOf(
    {
      origin: ORIGIN,
      crs,
      signed: false,
      ground: { layers: [{ thicknessM: Infinity, velocityMPerNs: 0.1 }], separationM: 0 },
    },
    (x, y, t) => (x === 5 && y === 4 ? NaN : x + 10 * y + 100 * t),
  );
const text = ({ bytes }) => new TextDecoder().decode(bytes);
const filesOf = async (type, inputs, params) => (await run(type, inputs, params)).files.files;
const sliceFiles = (params, slices = site()) => filesOf("export-slices", { slices }, params);

const FEATURES = {
  kind: "features",
  crs: "EPSG:32633",
  features: [
    { shape: "point", label: "Mur é <1>", places: [[500000, 4000001]] },
    {
      shape: "line",
      label: "Pipe",
      places: [
        [500000, 4000000],
        [500003, 4000004],
      ],
    },
    {
      shape: "area",
      label: "",
      places: [
        [500000, 4000000],
        [500000, 4000002],
        [500003, 4000000],
      ],
    },
  ].map((feature) => ({ ...feature, timeNs: 20, depthM: 1.25, elevationM: null })),
};

test("XYZ CSV has a row for each cell that is not empty", async () => {
  const files = await sliceFiles({ format: "csv" });
  expect(files.map(({ name }) => name)).toEqual(["slice-01-0ns.csv", "slice-02-1ns.csv", "slice-03-2ns.csv"]);
  const rows = text(files[2]).trim().split("\n");
  expect([rows.length, rows[0], rows[1]]).toEqual([
    99,
    "x,y,value,timeNs,depthM",
    "500000,4000004,240,2,0.1",
  ]);
});

test("slices high on a hill are named to the centimetre", async () => {
  const slices = { ...site(), axis: { domain: "elevation", start: 1234.56, step: -0.05 } };
  expect((await filesOf("export-slices", { slices }, { slice: 2 }))[0].name).toBe("slice-02-1234.51m.tif");
});

test("NPY is [rows, columns, levels], with its axes beside it", async () => {
  const [npy, axes] = await filesOf("export-volume", { volume: site() }, {});
  expect(text(npy)).toContain("'shape': (9, 11, 3)");
  const [y, x, t] = JSON.parse(text(axes)).axes.map(
    ({ start, step }, axis) => start + [2, 7, 1][axis] * step,
  );
  expect(Buffer.from(npy.bytes).readFloatLE(128 + 4 * ((2 * 11 + 7) * 3 + 1))).toBe(
    x - ORIGIN[0] + 10 * (y - ORIGIN[1]) + 100 * t,
  );
});

test("VTK runs east, then north, then up from the deepest level, big-endian", async () => {
  const bytes = Buffer.from(
    (await filesOf("export-volume", { volume: site() }, { format: "vtk", zScale: 0.05 }))[0].bytes,
  );
  const start = bytes.indexOf("default\n") + 8;
  expect(bytes.toString("ascii", 0, start)).toContain(
    "DIMENSIONS 11 9 3\nORIGIN 500000 4000000 -0.1\nSPACING 0.5 0.5 0.05\nPOINT_DATA 297",
  );
  expect([0, 1, 11, 99, 296].map((point) => bytes.readFloatBE(start + 4 * point))).toEqual([
    200,
    200.5,
    205,
    100,
    NaN,
  ]);
});

test("a JPEG figure shows what the PNG does, and the animation has every slice", async () => {
  const params = { slice: 3, sizePx: 640 };
  const png = decode((await sliceFiles({ ...params, format: "png" }))[0].bytes);
  const jpg = jpeg.decode((await sliceFiles({ ...params, format: "jpg" }))[0].bytes);
  expect([jpg.width, jpg.height]).toEqual([png.width, png.height]);
  expect(
    jpg.data.reduce((sum, byte, i) => sum + Math.abs(byte - png.data[i]), 0) / png.data.length,
  ).toBeLessThan(2);
  // The top of viridis is yellow.
  const middle = 4 * ((png.height >> 1) * png.width + (png.width >> 1));
  expect([png.data[middle] > 150, png.data[middle + 1] > 200, png.data[middle + 2] < 80]).toEqual([
    true,
    true,
    true,
  ]);
  const gif = Buffer.from((await sliceFiles({ format: "gif", sizePx: 640, slicesPerS: 4 }))[0].bytes);
  expect(gif.toString("ascii", 0, 6)).toBe("GIF89a");
  expect(gif.toString("hex").match(/21f904..1900..002c/g)).toHaveLength(3);
});

test("a local grid is written with a warning, or refused where it needs the Earth", async () => {
  expect((await run("export-slices", { slices: site(null) })).warnings.join()).toContain("local grid");
  await expect(sliceFiles({ format: "kmz" }, site(null))).rejects.toThrow(/two corners/);
  await expect(sliceFiles({ slice: 4 })).rejects.toThrow(/only 3/);
});

describe.skipIf(
  process.env.GROUNDWIRE_REQUIRE_GDAL !== "1" && spawnSync("gdalinfo", ["--version"]).status !== 0,
)("GDAL", () => {
  const gdal = (program, ...args) =>
    execFileSync(program, args.map(String), { encoding: "utf8", maxBuffer: 1 << 26 });
  const onDisk = (files, index = 0) => folderWith(files).path(files[index].name);
  const valueAt = (path, x, y, ...more) =>
    gdal("gdallocationinfo", "-valonly", ...(more.length ? more : ["-geoloc"]), path, x, y).trim();

  test("finds the recipe's target at its coordinates in the GeoTIFF", async () => {
    const bodies = [{ fromXM: 2.5, fromYM: 0.8, toXM: 2.5, toYM: 0.8, depthM: 0.5, widthM: 0, amplitude: 1 }];
    const pipeline = Object.entries({ bodies, lengthM: 4, widthM: 3, windowNs: 15 }).reduce(
      (edited, [name, value]) => setParam(edited, catalogue, `site.${name}`, value),
      recipe("time-slices"),
    );
    const files = [];
    await new Runtime({ catalogue })
      .evaluate(pipeline)
      .exportFiles("geotiff", new Set(), (file) => void files.push(file));
    const path = folderWith(files).path("slice-08-10ns.tif");
    const cells = gdal("gdal_translate", "-q", "-of", "XYZ", path, "/vsistdout/")
      .trim()
      .split("\n")
      .map((row) => row.split(" ").map(Number));
    const [x, y, peak] = cells.reduce((best, cell) => (cell[2] > best[2] ? cell : best));
    expect(Math.hypot(x - 400002.5, y - 5000000.8)).toBeLessThan(0.051);
    // GDAL's own projection takes the target to longitude and latitude, and back through the file's system.
    const degrees = execFileSync("gdaltransform", ["-s_srs", "EPSG:32633", "-t_srs", "EPSG:4326"], {
      input: `${x} ${y}`,
      encoding: "utf8",
    }).split(" ");
    expect(Number(valueAt(path, degrees[0], degrees[1], "-wgs84"))).toBeCloseTo(peak, 3);
  });

  test("reads a GeoTIFF's system, no-data, cells and depth without complaint", async () => {
    const path = onDisk(await sliceFiles({}), 2);
    const { stdout, stderr } = spawnSync("gdalinfo", ["-json", path], { encoding: "utf8" });
    const info = JSON.parse(stdout);
    expect(stderr).toBe("");
    expect(info.coordinateSystem.wkt).toContain('ID["EPSG",32633]]');
    expect(info.geoTransform).toEqual([499999.75, 0.5, 0, 4000004.25, 0, -0.5]);
    expect(info.bands[0]).toMatchObject({
      type: "Float32",
      noDataValue: "NaN",
      description: "2 ns, 0.1 m deep at 0.1 m/ns",
    });
    expect(info.metadata[""]).toMatchObject({ timeNs: "2", depthM: "0.1" });
    expect([valueAt(path, 500001.5, 4000003), valueAt(path, 500005, 4000004)]).toEqual(["231.5", "nan"]);
  });

  test.each(["tif", "map-png"])("takes a system without an EPSG code from beside a %s", async (format) => {
    const path = onDisk(
      await sliceFiles({ format }, site("+proj=tmerc +lon_0=11.5 +x_0=500000 +ellps=GRS80 +units=m")),
    );
    const info = JSON.parse(gdal("gdalinfo", "-json", path));
    expect(info.geoTransform).toEqual([499999.75, 0.5, 0, 4000004.25, 0, -0.5]);
    expect(info.wgs84Extent.coordinates[0][0][0]).toBeCloseTo(11.5, 4);
  });

  test.each(["ESRI:102093", "EPSG:102093"])("finds the system of a GeoTIFF in %s", async (crs) => {
    const info = JSON.parse(gdal("gdalinfo", "-json", onDisk(await sliceFiles({}, site(crs)))));
    expect(info.coordinateSystem.wkt).toMatch(/Gauss_Boaga_Est[^]*"False easting",2520000/);
  });

  test("reads the Surfer grid", async () => {
    const path = onDisk(await sliceFiles({ format: "grd" }), 1);
    expect([valueAt(path, 500001.5, 4000003), valueAt(path, 500005, 4000004)]).toEqual([
      "131.5",
      "1.70141e+38",
    ]);
  });

  test("places the KMZ's pictures where the GeoTIFF lies", async () => {
    const files = await sliceFiles({ format: "kmz" });
    const corners = JSON.parse(gdal("gdalinfo", "-json", onDisk(await sliceFiles({})))).wgs84Extent
      .coordinates[0];
    const { features } = JSON.parse(gdal("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", onDisk(files), "Slices"));
    expect(features).toHaveLength(3);
    // GDAL's extent starts in the north-west, and a KML quadrilateral in the south-west.
    for (const [i, corner] of features[0].geometry.coordinates[0].slice(0, 4).entries())
      expect(corner.slice(0, 2)).toEqual(corners[i + 1].map((degrees) => expect.closeTo(degrees, 6)));
    const { data } = decode(unzipSync(files[0].bytes)[features[0].properties.icon]);
    expect([data[4 * 9 + 3], data[4 * 10 + 3]]).toEqual([255, 0]);
  });

  test("reads the features back from GeoJSON and DXF", async () => {
    const read = async (format, ...args) => {
      const path = onDisk(await filesOf("export-features", { features: FEATURES }, { format }));
      return JSON.parse(
        gdal("ogr2ogr", "-f", "GeoJSON", "-lco", "COORDINATE_PRECISION=3", ...args, "/vsistdout/", path),
      ).features;
    };
    const [point, line, area] = await read("geojson", "-t_srs", "EPSG:32633");
    expect(point.properties).toMatchObject({ label: "Mur é <1>", timeNs: 20, depthM: 1.25 });
    expect(line.geometry.coordinates).toEqual(FEATURES.features[1].places);
    expect(area.geometry.coordinates).toEqual([
      [
        [500003, 4000000],
        [500000, 4000002],
        [500000, 4000000],
        [500003, 4000000],
      ],
    ]);
    const drawn = await read("dxf");
    expect(drawn.map(({ properties }) => properties.Text ?? properties.Layer)).toEqual([
      "GPR_POINTS",
      "Mur é <1>",
      "GPR_LINES",
      "Pipe",
      "GPR_AREAS",
    ]);
    expect(drawn[2].geometry.coordinates).toEqual([
      [500000, 4000000, -1.25],
      [500003, 4000004, -1.25],
    ]);
    expect(drawn[4].geometry.coordinates).toHaveLength(4);
  });
});
