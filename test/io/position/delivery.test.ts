import { expect, test } from "vitest";
import { createSection, timeAxis } from "../../../src/data/section.ts";
import { createSurvey } from "../../../src/data/value.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { exportFeatures } from "../../../src/nodes/volume/exportFeatures.ts";
import { exportSlices } from "../../../src/nodes/volume/exportSlices.ts";
import { volume } from "../../../src/nodes/volume/volume.ts";

/** Lines half a unit apart, whose samples rise by 1 for each unit of x and by 2 for each of y. */
async function sloping(crs, x0, y0) {
  const along = Float64Array.from({ length: 81 }, (_, i) => i / 8);
  const lines = Array.from({ length: 21 }, (_, line) =>
    createSection({
      line: `L${line}`,
      traces: 81,
      samplesPerTrace: 2,
      axis: timeAxis(1),
      crs,
      data: Float32Array.from({ length: 162 }, (__, i) => along[i >> 1] + line),
      columns: { x: along.map((at) => x0 + at), y: along.map(() => y0 + line / 2) },
    }),
  );
  return (await runNode(volume, { section: createSurvey(lines) }, { values: "amplitude" })).outputs.volume;
}
const written = async (node, inputs, params) =>
  (await runNode(node, inputs, params)).outputs.files.files[0].bytes;

function geoKeys(bytes) {
  const data = Buffer.from(bytes);
  const start = data.readUInt32LE(4);
  const entry = Array.from({ length: data.readUInt16LE(start) }, (_, i) => start + 2 + 12 * i).find(
    (at) => data.readUInt16LE(at) === 34735,
  );
  const at = data.readUInt32LE(entry + 8);
  return Object.fromEntries(
    Array.from({ length: data.readUInt32LE(entry + 4) / 4 }, (_, i) =>
      [0, 6].map((part) => data.readUInt16LE(at + 8 * i + part)),
    ),
  );
}

test.each([
  ["feet", 2263, 990000, 212000, 9003],
  ["a polar grid", 3031, 300000, -200000, 9001],
  ["westings and southings", 2048, 53600, 3755000, 9001],
])(
  "slices of lines in %s are written in that system, with each value in its place",
  async (_, code, x0, y0, unit) => {
    const slices = await sloping(`EPSG:${code}`, x0, y0);
    const rows = Buffer.from(await written(exportSlices, { slices }, { format: "csv", slice: 1 }))
      .toString()
      .trim()
      .split("\n")
      .slice(1);
    const inner = rows
      .map((row) => row.split(",").map(Number))
      .map(([x, y, value]) => [x - x0, y - y0, value])
      .filter(([x, y]) => Math.min(x, y) > 1 && Math.max(x, y) < 9);
    expect(inner.length).toBeGreaterThan(3000);
    const errors = inner.map(([x, y, value]) => value - x - 2 * y);
    // Gridding leans towards the nearest line, by under half the step between lines. That averages out, and a misplaced grid would not.
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.5);
    expect(Math.abs(errors.reduce((sum, error) => sum + error) / errors.length)).toBeLessThan(0.02);
    expect(geoKeys(await written(exportSlices, { slices }, { slice: 1 }))).toMatchObject({
      3072: code,
      3076: unit,
    });
  },
);

test("any projection can be asked for, but not degrees, nor of a local grid", async () => {
  const slices = await sloping("EPSG:32618", 586000, 4511000);
  expect(geoKeys(await written(exportSlices, { slices }, { crs: "2263" }))).toMatchObject({
    3072: 2263,
    3076: 9003,
  });
  await expect(written(exportSlices, { slices }, { crs: "4326" })).rejects.toThrow(/is in degrees/);
  await expect(written(exportSlices, { slices: await sloping(null, 0, 0) }, { crs: "2263" })).rejects.toThrow(
    /local grid/,
  );
});

test("a DXF in feet has its depths in feet too", async () => {
  const point = {
    shape: "point",
    label: "",
    places: [[304800, 3048000]],
    timeNs: 1,
    depthM: 0.6096,
    elevationM: null,
  };
  const features = {
    kind: "features",
    crs: "EPSG:32618",
    deliveryCrs: "+proj=utm +zone=18 +datum=WGS84 +units=ft",
    features: [point],
  };
  expect(Buffer.from(await written(exportFeatures, { features }, { format: "dxf" })).toString()).toContain(
    "10\r\n1000000\r\n20\r\n10000000\r\n30\r\n-2\r\n",
  );
});
