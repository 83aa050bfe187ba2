import { describe, expect, test } from "vitest";
import { uniformNoise } from "../../src/dsp/statistics/random.ts";
import { writeHdf5 } from "../../src/io/gprmax/hdf5File.ts";
import { describeSection } from "../../src/io/reading/describe.ts";
import { corFile, patched, readAll, ricker, segyLine, withLines } from "../support/fieldFaults.ts";
import { dt1Files, dztFile, rd3Files } from "../support/instrumentFiles.ts";
import { idsFile, iprbFiles, textFile } from "../support/otherFiles.ts";

async function info(files, options = {}) {
  const { section, warnings } = await readAll(files, { intervalUnit: "ps", ...options });
  return { ...describeSection(section), section, warnings };
}
const range = (count, step = 1) => Array.from({ length: count }, (_, index) => index * step);
const about = (value, digits = 2) => expect.closeTo(value, digits);

describe("a length against its track", () => {
  /** 101 traces, with a fix on every fifth. `fix` gives what follows the trace in a COR row. */
  const walked = (spacingM, fix, traces = range(21, 5)) =>
    info([
      ...rd3Files({ traces: 101, samples: 8, spacingM }),
      corFile(
        "profile.cor",
        traces.map((trace) => [trace, ...fix(trace)]),
      ),
    ]);

  test("a DT1 whose step of 1 m only counts traces is as long as its GPS log", async () => {
    const log = range(11).flatMap((second) => [
      `Trace #${10 * second + 1} at position ${10 * second}`,
      `$GPGGA,1200${String(second).padStart(2, "0")}.00,${(4700 + (60 * second) / 111170.8).toFixed(8)},N,00800.0,E,1,10,0.8,500.0,M,47.0,M,,`,
    ]);
    expect(
      await info([
        ...dt1Files({ traces: 101, samples: 8, step: 1 }),
        textFile("XLINE00.GPS", log.join("\r\n")),
      ]),
    ).toMatchObject({
      lengthM: about(10),
      traceIntervalS: 0.1,
      warnings: expect.stringMatching(
        /^XLINE00.DT1: the length is 10 m by the track, but 100 m by the header.*10 m is used.*by time/,
      ),
    });
  });

  test("a timed line follows the walker's pace, and a badly calibrated wheel keeps its even steps", async () => {
    const timed = await walked(1, (trace) => [trace / 5, (trace / 10) ** 2 / 5 + trace / 5]);
    expect(timed.section.columns.distanceM[50]).toBeCloseTo(15, 1);
    const wheel = await walked(0.2, (trace) => [Math.round((trace / 10) ** 2) + trace, 0.6 * trace]);
    expect(wheel).toMatchObject({ traceSpacingM: about(0.6, 3), evenlySpaced: true, traceIntervalS: null });
    expect(wheel.warnings).toMatch(/60 m by the track, but 20 m/);
  });

  test.each([
    ["a sound wheel", 0.5, (trace) => [trace, 0.52 * trace], undefined],
    ["a log that ends early", 0.5, (trace) => [trace, 0.5 * trace], range(8, 5)],
    ["a slope of 40°", 1, (trace) => [trace, 0.766 * trace, 0, 0.643 * trace], undefined],
    ["a receiver that never moves", 0.5, (trace) => [trace, 0], undefined],
  ])("%s is not contradicted", async (_, spacingM, fix, traces) => {
    const got = await walked(spacingM, fix, traces);
    expect(got.traceSpacingM).toBe(spacingM);
    expect(got.warnings).not.toMatch(/by the track/);
  });

  test("a receiver that drifts over a short scan does not stretch it", async () => {
    expect(await walked(0.01, (trace) => [trace, 0.15 * trace])).toMatchObject({
      lengthM: 1,
      warnings: expect.stringMatching(/1 m by the header's spacing, but 15 m by the track. 1 m is used/),
    });
  });

  test("a stop position that belies the spacing is reported", async () => {
    const { warnings } = await info(rd3Files({ traces: 101, extra: { "STOP POSITION": 20.2 } }));
    expect(warnings).toMatch(/2 m by DISTANCE INTERVAL, but 20.2 m by STOP POSITION/);
  });
});

describe("the data's own spectrum", () => {
  // At 0.125 ns, 0.05 cycles a sample is 400 MHz. A Ricker pulse's band is centred within 5% of its peak.
  const value = (trace, sample) =>
    Math.round(9000 * ricker(sample, 40, 0.05) + 3000 * ricker(sample, 120 + trace / 4, 0.05));
  const near400 = expect.toSatisfy((mhz) => Math.abs(mhz - 400) <= 20);

  test("is shown as an estimate where no antenna is named", async () => {
    const got = await info([dztFile({ antenna: "none", value })]);
    expect(got).toMatchObject({ antennaMhz: null, estimatedMhz: near400, warnings: "" });
    expect(got.header.at(-1)).toMatchObject({ value: got.estimatedMhz, unit: "MHz", assumed: true });
  });

  test.each(["25MHz", "2600MHz", "9GHz"])("overrules an antenna of %s, with both values", async (antenna) => {
    expect(await info([dztFile({ antenna, value })])).toMatchObject({
      antennaMhz: near400,
      warnings: expect.stringMatching(
        /4\d0 MHz by the data's spectrum, but (25|2600|9000) MHz by the header/,
      ),
    });
  });

  const noise = uniformNoise(1);
  test.each([
    ["a band that the ground has lowered", "1200MHz", value],
    ["noise", "100MHz", () => Math.round(1000 * noise())],
    ["a transmitter's tone", "100MHz", (_, sample) => Math.round(9000 * Math.sin(sample))],
    ["an envelope", "2000MHz", (_, sample) => Math.round(9000 * Math.exp(-(((sample - 50) / 12) ** 2)))],
  ])("%s does not", async (_, antenna, samples) => {
    expect(await info([dztFile({ antenna, value: samples })])).toMatchObject({
      antennaMhz: Number.parseInt(antenna, 10),
      estimatedMhz: null,
      warnings: "",
    });
  });

  test.each([1e5, 0.01])(
    "rules out %d scans a metre, and Import can then supply the spacing",
    async (scansPerM) => {
      const file = dztFile({ scansPerM, value });
      expect(await info([file])).toMatchObject({
        traceSpacingM: null,
        warnings: expect.stringMatching(
          /spacing is (1e-5|100) m by the header, but .*0.25 m in typical ground.*not used.*\n.*traceSpacingM/,
        ),
      });
      expect((await info([file], { traceSpacingM: 0.02 })).traceSpacingM).toBe(0.02);
    },
  );

  test("doubts a step of several wavelengths only if neighbours are alike, and keeps it", async () => {
    expect(await info([dztFile({ scansPerM: 1, value })])).toMatchObject({
      traceSpacingM: 1,
      warnings: expect.stringMatching(/as alike as .* It is kept/),
    });
    const sparse = (trace, sample) => value(((trace * 37) % 101) * 4, sample);
    expect((await info([dztFile({ scansPerM: 1, value: sparse })])).warnings).toBe("");
  });
});

describe("a wheel's ticks", () => {
  const placed = (millimetres) =>
    segyLine({
      fill(view, at, trace) {
        view.setInt16(at + 70, -1000, true);
        view.setInt32(at + 72, millimetres(trace), true);
      },
    });

  test.each([
    [20, 11],
    [5, 11],
    [50, 7],
  ])("a spacing of %i mm is found from ticks of %i mm", async (spacing, tick) => {
    const got = await info([placed((trace) => tick * Math.round((trace * spacing) / tick))]);
    expect(got).toMatchObject({ traceSpacingM: spacing / 1000, evenlySpaced: true });
  });

  test.each([
    ["a skipped trace", (trace) => 20 * (trace + Number(trace > 20))],
    ["a change of pace", (trace) => 11 * (trace + Math.max(0, trace - 20))],
  ])("%s stays where it is", async (_, millimetres) => {
    const { section } = await info([placed(millimetres)]);
    expect([...section.columns.distanceM]).toEqual(range(40).map((trace) => millimetres(trace) / 1000));
  });
});

describe("DT1", () => {
  const [data, hd] = dt1Files({
    traces: 31,
    samples: 110,
    windowNs: 11,
    step: 0.0333333,
    unit: "ft",
    marks: [4],
  });
  const withField = (field, value) =>
    patched(data, (view) => {
      for (const trace of range(31)) view.setFloat32(trace * 348 + 4 * (field - 1), value + trace / 7, true);
    });

  test.each([1, 3, 4, 6, 26])(
    "field %i of the trace header means nothing once the HD redefines it",
    async (field) => {
      const got = await info([withField(field, 53.7), withLines(hd, `TRACEHEADERDEF_${field} = PCDF@A`)]);
      expect(got).toMatchObject({
        traces: 31,
        samples: 110,
        sampleIntervalNs: 0.1,
        traceSpacingM: about(0.01016, 7),
        markTraces: [4],
      });
      expect(got.section.columns.z).toBeNull();
      expect(got.warnings).not.toMatch(/samples|size/);
    },
  );

  test("where the second trace lies settles the count and the size of samples", async () => {
    expect(await info([withField(3, 500), withLines(hd, "DATA TYPE = F*4")])).toMatchObject({
      traces: 31,
      warnings: expect.stringMatching(
        /110 by .*, but 500 by the first trace header.*\n.*2 bytes by .*, but 4 bytes by DATA TYPE/,
      ),
    });
  });
});

describe("a key that changes the layout", () => {
  const sets = { rad: rd3Files({ traces: 4 }), hd: dt1Files({ traces: 4 }), iprh: iprbFiles() };
  const withKey = (kind, line) => info([sets[kind][0], withLines(sets[kind][1], line)]);

  test.each([
    ["rad", "CHANNELS:2"],
    ["rad", "BITS PER SAMPLE:24"],
    ["rad", "BYTE_ORDER:big"],
    ["rad", "DATA VERSION:32"],
    ["hd", "DATA TYPE = I*4"],
    ["hd", "NUMBER OF CHANNELS = 2"],
    ["iprh", "COMPRESSION: lz4"],
    ["iprh", "NUMBER_OF_CH: 8"],
  ])("in a %s, %s is refused by name", async (kind, line) => {
    await expect(withKey(kind, line)).rejects.toThrow(
      RegExp(`\\.${kind} gives ${line.split(/ ?[:=]/)[0]} as .*Export SEG-Y`, "i"),
    );
  });

  test.each([
    ["rad", "CHANNELS:1"],
    ["rad", "BITS PER SAMPLE:16"],
    ["hd", "DATA TYPE = I*2"],
    ["iprh", "CHANNEL CONFIGURATION: 3"],
  ])("in a %s, %s changes nothing", async (kind, line) => {
    expect((await withKey(kind, line)).traces).toBe(kind === "iprh" ? 3 : 4);
  });
});

describe("SEG-Y", () => {
  test.each([0x20, 0x40, 0xff, 0x03])("revision 2 with bytes of %i in its new fields", async (junk) => {
    const file = patched(segyLine({ traces: 101, samples: 128 }), (_, bytes) => {
      bytes.fill(junk, 3260, 3296).fill(junk, 3506, 3532)[3500] = 2;
    });
    const got = await info([file]);
    expect(got).toMatchObject({ traces: 101, samples: 128, sampleIntervalNs: 0.5 });
    expect(got.section.data[100 * 128]).toBe(100);
    expect(got.warnings).not.toMatch(/truncated|number of/);
  });

  test("two intervals are both named", async () => {
    const { warnings } = await info([patched(segyLine(), (view) => view.setUint16(3216, 250, true))]);
    expect(warnings).toMatch(/500 by the first trace header, but 250 by the binary header/);
  });

  test.each([true, false])("elevations as floats, with Radar Systems' fixes: %s", async (located) => {
    const fill = (view, at, trace) => {
      view.setFloat32(at + 40, 500 + trace / 39, true);
      if (!located || trace === 7) return;
      view.setFloat64(at + 182, 830, true);
      view.setFloat64(at + 190, 4700 + trace / 1e4, true);
    };
    const { section, firstPosition } = await info([segyLine({ fill })]);
    expect([section.columns.z[0], section.columns.z[39]]).toEqual([500, 501]);
    expect(firstPosition).toEqual(located ? { x: 8.5, y: 47, z: 500 } : null);
  });

  test("impossible elevations are left out", async () => {
    const { section, warnings } = await info([
      segyLine({ fill: (view, at) => view.setInt32(at + 40, 9999999, true) }),
    ]);
    expect([section.columns.z, warnings]).toEqual([
      null,
      expect.stringMatching(/elevations of up to 9999999 m/),
    ]);
  });
});

test("IDS takes the wheel's true step, and a GPS tick is no mark", async () => {
  const file = patched(idsFile(), (_, bytes) => {
    for (const [at, text] of [
      [128, "7.68E-03"],
      [144, "8.00E-03"],
      [176, "5.00E-02"],
    ])
      bytes.set(Buffer.from(text), 260 + at);
    bytes[3 * 260 + 1] = 7;
  });
  expect(await info([file])).toMatchObject({ traceSpacingM: 0.00768, markTraces: [1], warnings: "" });
});

test.each(["attribute", "dataset"])(
  "an early merged gprMax file has its Positions in a root %s",
  async (kind) => {
    const bytes = await writeHdf5((root) => {
      const positions = Float64Array.from(
        range(4).flatMap((trace) => [0.2 + 0.05 * trace, 0.8, 0, 1, 0.02 * trace, 0]),
      );
      root.create_attribute("dt", 1e-10, [], "<d");
      if (kind === "attribute") root.create_attribute("Positions", positions, [4, 2, 3]);
      else root.create_dataset({ name: "Positions", data: positions, shape: [4, 2, 3] });
      const receivers = root.create_group("rxs");
      for (const name of ["rx1", "rx2"])
        receivers
          .create_group(name)
          .create_dataset({ name: "Ez", data: new Float32Array(32).fill(1), shape: [8, 4] });
    });
    const { channels } = await readAll([{ name: "merged.out", bytes }]);
    expect(channels.map((each) => describeSection(each).traceSpacingM)).toEqual([0.05, 0.02]);
  },
);
