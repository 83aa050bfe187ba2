import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { textLines } from "../../../src/io/bytes/text.ts";
import { fixesIn } from "../../../src/io/position/nmea.ts";
import { readGpsLog } from "../../../src/io/position/sidecars.ts";
import { readRecording } from "../../../src/io/reading/read.ts";
import { fieldPath, hasFieldData, truth } from "../../support/fieldData.ts";
import { dt1Files, dztFile, rd3Files } from "../../support/instrumentFiles.ts";
import { dzgFile, gga, rmc, textFile } from "../../support/positionFiles.ts";
import { largestDifference } from "../../support/sections.ts";

async function read(...files) {
  const { channels, warnings } = await readRecording(files.flat());
  return { ...channels[0], ...channels[0].columns, warnings };
}
const SIZE = { traces: 5, samples: 16 };
const near = (actual, expected) => expect(largestDifference(actual, expected)).toBeLessThan(1e-8);
const withDzg = (...lines) => read(dztFile(SIZE), textFile("LINE.DZG", lines.join("\r\n")));

test("an angle is degrees and minutes", () => {
  const [fix] = fixesIn("$GPGGA,000320,4739.2552,N,12218.5815,W,0,00,,,M,,M,,*46").fixes;
  expect(fix.longitude).toBeCloseTo(-122.3096917, 7);
  expect(fix).toMatchObject({ timeS: 200, valid: false });
});

test("a DZG is interpolated between its scans, in the south and west, and the odometer stays", async () => {
  const line = await read(
    dztFile(SIZE),
    dzgFile("line.dzg", 3, 2, (i) => [-33 - i / 1e3, -70]),
  );
  near(line.y, [-33, -33.0005, -33.001, -33.0015, -33.002]);
  near(line.x, Array(5).fill(-70));
  near(line.distanceM, [0, 0.02, 0.04, 0.06, 0.08]);
  expect([line.crs, line.z[2], line.warnings]).toEqual(["EPSG:4326", 100, []]);
});

test("midnight and the 180th meridian make no jump", async () => {
  const line = await read(
    dztFile(SIZE),
    dzgFile("LINE.DZG", 3, 2, (i) => [-17, [179.999, -179.999, -179.997][i]], 86399),
  );
  near(line.x, [179.999, 180, 180.001, 180.002, 180.003]);
  expect([...line.acquisition.gpsClock.timeS]).toEqual([86399, 86400, 86401]);
});

test("bad checksums and lost fixes are left out and counted, and RMC stands in", async () => {
  const line = await withDzg(
    `$GSSIS,0,-1\n${rmc(0, 9, 9)}\n${gga(0, 10, 20)}`,
    `$GSSIS,1,-1\n${gga(1, 11, 20).replace("1100", "1900")}`,
    `$GSSIS,2,-1\n${gga(2, 50, 50, { quality: 0 })}`,
    "$GSSIS,3,-1",
    `$GSSIS,4,-1\n$GPGSV,3,1,1${rmc(4, 10.004, 20)}`,
  );
  near(line.y, [10, 10.001, 10.002, 10.003, 10.004]);
  expect(line.warnings).toEqual([
    expect.stringMatching(/1 record cut off or with a bad checksum, and 1 record for which/),
  ]);
});

test("a fix logged twice is one fix, but the same place later is standing still", async () => {
  const log = (times) =>
    times.map((time, scan) => `$GSSIS,${scan},-1\n${gga(time, scan < 4 ? 10 : 10.00002, 20)}`);
  near((await withDzg(...log([0, 0, 0, 0, 4]))).y, [10, 10.000005, 10.00001, 10.000015, 10.00002]);
  near((await withDzg(...log([0, 1, 2, 3, 4]))).y, [10, 10, 10, 10, 10.00002]);
});

test.each([
  ["XLINE00.GPS", `Trace #1 at position 0.0\n${gga(0, 1, 2)}Trace #5 at position 1.0\n${gga(1, 1.004, 2)}`],
  [
    "XLINE00.GP2",
    `;Date=2025-Apr-04 02:08:52\ntraces,odo_tick,pos(m),time_elapsed(s),GPS\n1,0,0.0,0.1,"${gga(0, 1, 2)}"\n5,9,1.0,1.1,"${gga(1, 1.004, 2)}"\n5,9,1.0,2.1,"${gga(2, 1.005, 2)}"`,
  ],
  [
    "profile.cor",
    "1\t2020-01-01\t9:00:00\t1.0\tN\t2.0\tE\t5.0\tM\t0.8\n3\t2020-01-01\t9:0\n9\t2020-01-01\t9:00:02\t1.008\tN\t2.0\tE\t5.0\tM\t0.8",
  ],
  [
    "profile.cor",
    "1, 2020-01-01, 9:00:00, 1:00:00, N, 2.0, E, 5.0M\n5, 2020-01-01, 9:00:01:500, 1:00:14.4, N, 2.0, E, 5.0M",
  ],
  ["profile.cor", "1;2020-01-01;9:00:00;1,0;n;2,0;e;5,0;M\r5;2020-01-01;9:00:01;1,004;n;2,0;e;5,0;M"],
])("%s counts traces from 1, in UTF-8 or UTF-16", async (name, text) => {
  for (const bytes of [text, Buffer.from(`\ufeff${text}`, "utf16le")]) {
    const line = await read(name.endsWith("cor") ? rd3Files(SIZE) : dt1Files(SIZE), textFile(name, bytes));
    near(line.y, [1, 1.001, 1.002, 1.003, 1.004]);
  }
});

test.each([
  ["rubbish", /no valid GPS fix/],
  [gga(0, 1, 2), /names no traces/],
  [`$GSSIS,900,-1\n${gga(0, 1, 2)}`, /starts at trace 900, but the line has only 5/],
])("a useless sidecar is only a warning", async (text, message) => {
  const line = await withDzg(text);
  expect([line.x, line.crs]).toEqual([null, null]);
  expect(line.warnings.join()).toMatch(message);
});

describe.skipIf(!hasFieldData)("real recordings", () => {
  const disk = (path) => ({ name: path, bytes: readFileSync(fieldPath(path)) });
  const cases = truth.recordings.filter(({ sidecars }) => sidecars.length > 0);

  test.each(cases.map((each) => [each.path, each]))(
    "%s has its true fixes, or none",
    async (_, { path, sidecars, channels: [{ gps }] }) => {
      const name = sidecars.find((each) => /\.(dzg|gps|cor)$/i.test(each));
      expect(Boolean(name)).toBe(Boolean(gps));
      if (!gps) return;
      const invalid = gps.fix_quality === 0;
      // The true count is of sentences that fill a line.
      const whole = textLines(disk(name)).filter(
        (line) => name.endsWith("cor") || /^\$[^$*]*\*\w\w$/.test(line),
      );
      const fixes = readGpsLog(textFile(name, whole.join("\n"))).fixes.filter(
        (fix) => ["GGA", "COR"].includes(fix.from) && fix.valid !== invalid,
      );
      expect(fixes.length).toBe(gps.fixes);
      near(
        [fixes[0], fixes.at(-1)].flatMap((fix) => [fix.latitude, fix.longitude]),
        [...gps.first, ...gps.last],
      );

      const line = await read([path, ...sidecars.filter((each) => !/dzx$/i.test(each))].map(disk));
      if (invalid)
        expect([line.x, line.warnings.join()]).toEqual([null, expect.stringMatching(/had no fix/)]);
      // 1e-4° is 11 m: a garbled log's first whole sentence is not of its first trace.
      else
        expect(
          largestDifference(
            [line.y[0], line.x[0], line.y.at(-1), line.x.at(-1)],
            [...gps.first, ...gps.last],
          ),
        ).toBeLessThan(1e-4);
    },
  );

  test("sentences that start mid-line are recovered from a garbled log", () => {
    const { fixes } = readGpsLog(disk("dt1/flagogna-gps/XLINE001.GPS"));
    expect(fixes.filter(({ from, valid }) => from === "GGA" && valid).length).toBe(172);
  });
});
