import { expect, test } from "vitest";
import { runNode } from "../../../src/graph/execute.ts";
import { previewTable, samplePositions } from "../../../src/io/position/preview.ts";
import { elevations } from "../../../src/nodes/geometry/elevations.ts";
import { importTable } from "../../../src/nodes/sources/importTable.ts";
import { importLibrary } from "../../../src/nodes/uxo/importLibrary.ts";
import { readText, textFile } from "../../support/positionFiles.ts";
import { rowWith } from "../../support/sections.ts";

const FEET = "+proj=utm +zone=18 +datum=WGS84 +units=ft";

test.each([
  ["distance,height,elevation\n0,1.8,1200.5\n1,1.8,1201.5", { z: [1200.5, 1201.5] }, '"height"'],
  ["N,Easting,Northing,Elevation\n1,500100.25,4178496.5,1206", { y: [4178496.5] }, '"N"'],
  ["x,y,Easting,Northing\n1,2,500100,4178496", { x: [500100], y: [4178496] }, '"x", "y"'],
  ["dist,Elevation (error),Z\n0,0.02,7", { z: [7] }, '"Elevation \\(error\\)"'],
  ["x,y,Antenna height,Ground elevation\n1,2,1.8,77", { z: [77] }, '"Antenna height"'],
])("the most exact heading wins, and the others are named (%#)", (text, columns, unused) => {
  expect(readText(text)).toMatchObject({
    columns,
    warnings: [expect.stringMatching(`not used: ${unused}\\.`)],
  });
});

test("a tie is asked about, with an answer that works", () => {
  const text = "id,x,y,z,altitude (ft)\n7,1,2,3,100";
  expect(() => readText(text)).toThrow(/"z" and "altitude \(ft\)" could each be the z.*"-, x, y, z, -"/);
  expect(readText(text, { columns: "-, x, y, z, -" })).toMatchObject({ columns: { z: [3] }, warnings: [] });
  expect(readText(text, { columns: "-, x, y, -, z" }).columns.z).toEqual([30.48]);
});

test("the node names every column that it did not use", async () => {
  const files = [textFile("a.csv", "Point,x,y,Remark\n#1,1,2,kerb\n#2,3,4,")];
  expect(await runNode(importTable, {}, {}, { files })).toMatchObject({
    notes: { Read: "2 rows of x, y", "Not used": "Point, Remark" },
    warnings: [],
  });
});

test.each([
  ["Elevation (m asl)", 1206],
  ["Elev. [m a.s.l.]", 1206],
  ["Altitude_masl", 1206],
  ["Height above sea level", 1206],
  ["Ortho height (NAVD88 m)", 1206],
  ["Z (cm)", 12.06],
  ["Elevation (US ft)", (1206 * 1200) / 3937],
])("%s is an elevation", (heading, z) => {
  expect(readText(`x,y,${heading}\n1,2,1206`).columns.z[0]).toBeCloseTo(z, 9);
});

test("coordinates are brought to their system's unit, and heights beside feet are doubted", () => {
  expect(readText("x (m),y (m)\n3.048,6.096", { crs: FEET }).columns.x[0]).toBeCloseTo(10, 9);
  expect(readText("x (ft),y (ft)\n10,20", { crs: "32618" }).columns.x[0]).toBeCloseTo(3.048, 9);
  expect(readText("x,y,z\n10,20,30", { crs: FEET })).toMatchObject({
    columns: { x: [10] },
    warnings: [expect.stringMatching(/zFt/)],
  });
  expect(readText("x,y,z\n10,20,100", { crs: FEET, columns: "x y zFt" })).toMatchObject({
    columns: { z: [30.48] },
    warnings: [],
  });
});

test.each([
  "latitude,NS,longitude,EW,elevation\n33.9,S,70.6,W,500",
  "lat;lon;N/S;E/W\n33,9;70,6;s;w",
  "lat,N,lon,E\n33.9,South,70.6,West",
  "lat,lon,z,trace\n33.9° S,W70.6,1,0",
  "Latitude (°S),Longitude W\n33.9,70.6",
  "lat,NS,lon,EW\n-33.9,S,-70.6,W",
])("the hemisphere is read: %j", (text) => {
  expect(readText(text)).toMatchObject({ columns: { x: [-70.6], y: [-33.9] }, warnings: [] });
});

test.each(["-9999", "-999.25", "-32768", "9999", "1.70141e38", "-3.4028235e+38"])(
  "%s is no elevation",
  (code) => {
    expect(readText(`distance,elevation\n0,100.5\n1,${code}\n2,100.9`)).toMatchObject({
      columns: { z: [100.5, null, 100.9] },
      warnings: [expect.stringMatching(/1 value of z such as .* is taken as missing/)],
    });
  },
);

test("such a number among its like is a value, and as a coordinate it takes its row out", () => {
  expect(readText("distance,z\n0,-998\n1,-999\n2,-1000")).toMatchObject({
    columns: { z: [-998, -999, -1000] },
    warnings: [],
  });
  expect(readText("x,y\n500100,41784\n-9999,-9999\n500102,41786").columns.x).toEqual([500100, 500102]);
});

test.each([
  [
    "distance;elevation\n0;998,5\n0,5;999,5\n1;1.000",
    /line 4: the point in "1.000".*"998,5" on line 2 has the other mark/,
  ],
  ["distance;elevation\n0;998\n1;999\n2;1.001", /line 4: the point in "1.001"/],
  ["distance\televation\n0\t1,001\n1\t999", /line 2: the comma in "1,001"/],
])("a mark that may group thousands is refused (%#)", (text, message) => {
  expect(() => readText(text)).toThrow(message);
});

test("a row of means is left out, as are rows without a fix", () => {
  expect(readText("name,x,y,Fix quality\na,1,2,4\nb,9,9,6\nc,3,4,5\nMean,4.3,5,5")).toMatchObject({
    columns: { x: [1, 3], quality: [4, 5] },
    warnings: [
      expect.stringMatching(/line 5: left out the row "Mean"/),
      expect.stringMatching(/1 row for which/),
    ],
  });
});

test("a total under a table of line ends is no line", () => {
  expect(readText("line,x0,y0,x1,y1\nL1,1,0,1,9\nTotal,1,0,1,9")).toMatchObject({
    columns: { line: ["L1", "L1"] },
    warnings: [expect.stringMatching(/left out the row "Total"/)],
  });
});

test("rows beyond those that show the layout are read and checked alike", () => {
  const text = `x,y\n${Array.from({ length: 3000 }, (_, i) => `${i},0.5`).join("\n")}`;
  expect(readText(text).columns.x).toEqual([...Array(3000).keys()]);
  expect(() => readText(`${text}\n1,2,3`)).toThrow(/line 3002, has 3 cells/);
});

test("a very long table gives the same heights through a shared column", async () => {
  const rows = Array.from({ length: 500_001 }, (_, i) => `${i},${i === 7 ? "" : i % 10}`);
  const table = readText(`trace,z\n${rows.join("\n")}`).table;
  const section = rowWith([0, 0, 0], { columns: { sourceTrace: Int32Array.of(3, 7, 499_999) } });
  expect([...(await runNode(elevations, { section, table })).outputs.section.columns.z]).toEqual([3, 7, 9]);
}, 60_000);

test.each(["utf8", "utf16le"] as const)(
  "a sample of a long table in %s is its start, with any tie settled",
  (encoding) => {
    const bytes = Buffer.from(`\ufeffdistance,z,alt\n${"1,2,3\n".repeat(60_000)}spoilt,9`, encoding);
    const { columns } = samplePositions(textFile("a.csv", bytes), {}, () => {});
    expect(columns.map(({ name, values }) => [name, values.at(-1)])).toEqual([
      ["distanceM", 1],
      ["z", 2],
    ]);
  },
);

test("only a plain table has a preview", () => {
  expect(previewTable(textFile("a.csv", "Site\nx;y\n1,5;2"))).toMatchObject({
    heading: ["x", "y"],
    head: [{ line: 3, cells: ["1,5", "2"] }],
  });
  expect(previewTable(textFile("a.cor", "1 2020-01-01 9:00:00 1.0 N 2.0 E 5.0 M 0.8"))).toBe(null);
});

async function library(...rows) {
  const files = [textFile("lib.csv", ["name,static1,static2,static3", ...rows].join("\r\n"))];
  const { outputs, warnings } = await runNode(importLibrary, {}, {}, { files });
  return [outputs.table.columns[0].values, warnings];
}

test("a library keeps names that start with # or hold a line break or an inch mark", async () => {
  expect(
    await library(
      " #4 rod ,6,1.5,1.5",
      '"60 mm mortar\r\nM49A4",6,1.5,1.5',
      '4" pipe,2,2,1',
      '"#B, ""big""",1,1,1',
      "# a remark",
      "-----",
    ),
  ).toEqual([["#4 rod", "60 mm mortar\nM49A4", '4" pipe', '#B, "big"'], []]);
  await expect(library('"a\nb",1,1,1', "c,1,x,1")).rejects.toThrow(/line 4: static2 is "x"/);
});

test("a library's total and its rows in comments are left out aloud", async () => {
  expect(await library("Plate,2,2,0.5", "# Rod,6,1,1", "Ball,1,1,1", "Total,3,3,1.5")).toEqual([
    ["Plate", "Ball"],
    [
      expect.stringMatching(/line 5: left out the row "Total"/),
      expect.stringMatching(/1 row marked as a comment, from line 3/),
    ],
  ]);
});

test.each([
  [
    "E N Z\n2622172.5 1256908.2 346.7",
    "-, y, x, z",
    /names 4 columns, but the table has 3.*"Z" as x.*"auto"/,
  ],
  ["1 2\n3 4", "-, x, y", /names 3 columns, but the table has 2/],
])("roles that were meant for another table are refused (%#)", (text, columns, message) => {
  expect(() => readText(text, { columns })).toThrow(message);
});

test.each([
  ["X,Y,Z\n1,2,3", "y, x, z", { x: [2], y: [1], z: [3] }, /"X" as y, "Y" as x/],
  ["E,N,Z,Code\n1,2,3,4", "-, y, x, z", { x: [3], y: [2], z: [4] }, /"Z" as x/],
  ["1,2\n3,4", "x, y, z", { x: [1, 3], y: [2, 4] }, /names 3 columns, but the table has 2/],
  ["X,Y\n1,2", "y, x, z", { x: [2], y: [1] }, /the table has 2, and reads "X" as y/],
])(
  "roles that may be right against the table are followed, with a warning (%#)",
  (text, given, columns, message) => {
    expect(readText(text, { columns: given })).toMatchObject({
      columns,
      warnings: [expect.stringMatching(message)],
    });
  },
);

test.each([
  ["Pt,A,B,C\n1,2,3,4", "-, y, x, z"],
  ["x,y\n9.5,46.5", "longitude, latitude"],
  ["x,z\n1,2", "distance, z"],
])("roles that the headings allow pass without a word (%#)", (text, columns) => {
  expect(readText(text, { columns }).warnings).toEqual([]);
});
