import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/data/errors.ts";
import { withSidecarPositions } from "../../../src/io/position/sidecars.ts";
import { importTable } from "../../../src/nodes/sources/importTable.ts";
import { gga, readText, rmc, textFile } from "../../support/positionFiles.ts";
import { rowWith } from "../../support/sections.ts";

const CLEAN = "x,y,z\n500000.25,4178496.5,12.5\n500001.75,4178497.125,-3\n";
const POINTS = { x: [500000.25, 500001.75], y: [4178496.5, 4178497.125], z: [12.5, -3] };
const european = (delimiter) => CLEAN.replaceAll(",", delimiter).replaceAll(".", ",");
const GPX = `<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="1" lon="1"/><trk><name>a &amp; b</name>
<trkseg><trkpt lat="-33.5" lon="151.25"><ele>4.5</ele><time>2024-01-01T23:59:59Z</time></trkpt></trkseg>
<trkseg><trkpt lat="-33.6" lon="151.26"><time>2024-01-02T10:00:01.5+10:00</time></trkpt></trkseg></trk></gpx>`;
const MARKS = "GPR Workbench Mark File v.1.0\nMR\n0.000\t0.000\t0.000\n3.000\t4.000\t1.500\n";
const SITE =
  "GPRWorkbench Import File v. 1.0\nLatitudeReference=32.5\nLongitudeReference=114.5\nLatitudeFactor=108474.8\nLongitudeFactor=-96491.387\nNorthingOffset=1.5\nEastingOffset=2.5\n";
const NMEA = [rmc(86399, 1, 2), gga(86399, 1, 2), gga(86399, 1, 2), gga(86400, 1.5, 2)].join("\n");

test.each(
  Object.entries({
    clean: CLEAN,
    "a byte-order mark and CR LF": `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "Windows-1252 and CR": Buffer.from(`Höhen\n${CLEAN}`.replaceAll("\n", "\r"), "latin1"),
    "semicolons and decimal commas": european(";"),
    "tabs and decimal commas": european("\t"),
    "spaces and decimal commas": european("   "),
    "commas with spaces": CLEAN.replaceAll(",", ", "),
    quotes: european(";")
      .replace(/[^;\n]+/g, '"$&"')
      .replaceAll(";", ","),
    "titles and blank rows": `Site 12,,\n\n${CLEAN.replaceAll("\n", "\n,,\n")}`,
    "a title with numbers": `Line 12 of 2024\n${CLEAN.replaceAll(",", " ")}`,
    "a heading in a comment": `# made by hand\n# ${CLEAN}`,
    "other names and order":
      "Point Northing (m) EASTING (m) Elev_m\nP1 4178496.5 500000.25 12.5\nP2 4178497.125 500001.75 -3",
  }),
)("a table with %s", (_, text) => {
  expect(readText(text)).toMatchObject({ columns: POINTS, warnings: [], table: { crs: null } });
});

test("columns without headings are assumed aloud, or named", () => {
  expect(readText("0\t18.749\n0.5\t18.678")).toMatchObject({
    columns: { distanceM: [0, 0.5], z: [18.749, 18.678] },
    warnings: [expect.stringMatching(/taken as distance, elevation/)],
  });
  const named = readText("1 7 46.5 9.5\n3 7 46.6 9.5", {
    columns: "trace, -, latitude, longitude",
    firstTrace: 1,
  });
  expect(named).toMatchObject({
    columns: { trace: [0, 2], x: [9.5, 9.5], y: [46.5, 46.6] },
    table: { crs: "EPSG:4326" },
  });
});

test("feet become metres, a row without coordinates is left out, and a height may be missing", () => {
  expect(readText("distance,height\nft,ft\n0,10\n10,20").columns).toEqual({
    distanceM: [0, 3.048],
    z: [3.048, 6.096],
  });
  expect(readText("x,y,z\n1,2,\n,,5\n3,4,6")).toMatchObject({
    columns: { x: [1, 3], z: [null, 6] },
    warnings: [expect.stringMatching(/left out 1 row/)],
  });
});

test("a first row with a value missing is reported, like any other", () => {
  const { columns, warnings } = readText("distance,elevation\n,18.6\n2,18.7\n4,18.9");
  expect(columns.distanceM).toEqual([2, 4]);
  expect(warnings).toEqual([expect.stringMatching(/left out 1 row/)]);
});

test.each([
  ["", /no row of two or more numbers/],
  ["1,5,2,5\n3,5,4,5", /4 columns and no headings/],
  ["x,y\n1,5,2,5", /line 2, has 4 cells for 2 columns.*decimal marks/],
  ['x,y\n"1,250",2.5', /line 2: the comma in "1,250"/],
  ["x,y\n1,2\n3,4O", /line 3: "4O" is not a plain number/],
  ["x,y\n1,2O\n3,4", /line 2: "2O" is not a plain number/],
  ["x,y\n1,2\n#VALUE!,3\n4,5", /line 3: "#VALUE!" is not a plain number/],
  ["a,b\n1,2", /"a, b" hold no pair of coordinates/],
  ["lat,lon\n151,-33", /latitude 151 are no place on Earth/],
  [MARKS.replace("MR", "XX"), /must be one of HR, MR, TR, GR, FH/],
  [SITE.replace(/Lat\w+Factor.*/, ""), /no usable LatitudeFactor/],
  [GPX.slice(0, 200), /not well-formed GPX/],
  [`<gpx>${"<a>".repeat(5000)}${"</a>".repeat(5000)}</gpx>`, /not well-formed GPX/],
])("a doubtful file is refused with its cause (%#)", (text, message) => {
  expect(() => readText(text)).toThrow(message);
});

test("times that are bare numbers count only if they are called seconds", () => {
  expect(readText("timeS,x,y\n36001.5,1,2").columns.timeS).toEqual([36001.5]);
  const { columns, warnings } = readText("time,x,y\n45355.41,1,2");
  expect([columns.timeS, warnings[0]]).toEqual([undefined, expect.stringMatching(/times are not used/)]);
});

test("GPX and NMEA run on past midnight", () => {
  expect(readText(GPX).columns).toEqual({
    timeS: [86399, 86401.5],
    x: [151.25, 151.26],
    y: [-33.5, -33.6],
    z: [4.5, null],
  });
  expect(readText(NMEA).columns).toEqual({
    timeS: [86399, 86400],
    x: [2, 2],
    y: [1, 1.5],
    z: [100, 100],
    quality: [1, 1],
  });
});

test.each([MARKS, SITE])(
  "the manual's files read the same in any case, with decimal commas and blank rows",
  (text) => {
    const saved = text
      .toLowerCase()
      .replace(/(\d)\.(\d)/g, "$1,$2")
      .replaceAll("\n", "\r\n\r\n")
      .replaceAll("=", " = ");
    expect(readText(Buffer.from(saved, "utf16le")).table).toEqual(readText(text).table);
  },
);

test.each([
  ["a.csv", CLEAN],
  ["a.gpx", GPX],
  ["a.xyz", MARKS],
  ["Import.txt", SITE],
  ["a.nmea", NMEA.replace(/\*\w\w/g, "")],
  ["a.dzg", `$GSSIS,0,-1\n${gga(0, 1, 2)}\n$GSSIS,2,-1\n${gga(1, 1.1, 2)}`],
  ["a.gp2", `1,0,0,0,"${gga(0, 1, 2)}"\n3,0,0,0,"${gga(1, 1.1, 2)}"`],
  ["a.cor", "1 2020-01-01 9:00:00 1.0 N 2.0 E 5.0 M 0.8\n3 2020-01-01 9:00:01 1.1 N 2.0 E 5.0 M 0.8"],
])("a mutated %s gives finite numbers or a clear error", (name, text) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09e,;.-"\n\t $*<>#:')));
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), fc.array(byte, { maxLength: 3 })), {
    maxLength: 5,
  });
  const holds = (changes) => {
    const list = [...Buffer.from(text)];
    for (const [at, cut, added] of changes) list.splice(at, cut, ...added);
    const file = textFile(name, Uint8Array.from(list));
    const { x, y, z } = withSidecarPositions(rowWith([1, 2, 3]), { sidecar: () => file, warn() {} }).columns;
    expect([x, y, z].every((column) => column?.every(Number.isFinite) ?? true)).toBe(true);
    try {
      const cells = Object.values(readText(file.bytes, {}, name).columns).flat();
      expect(cells.filter((cell) => typeof cell === "number" && !Number.isFinite(cell))).toEqual([]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain(name);
    }
  };
  fc.assert(fc.property(edits, holds), { seed: 3, numRuns: 400 });
});

test("a GPS sidecar is read without the recording that came with it", () => {
  const files = ["a.DT1", "A.GPS", "a.HD", "b.csv"].map((name) => ({ ...textFile(name, ""), sha256: "" }));
  expect(importTable.source.group(files).map(([{ name }]) => name)).toEqual(["A.GPS", "b.csv"]);
});
