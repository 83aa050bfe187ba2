import { expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { writeHdf5 } from "../../src/io/gprmax/hdf5File.ts";
import { describeSection } from "../../src/io/reading/describe.ts";
import { fieldPath, hasFieldData } from "../support/fieldData.ts";
import { readAll } from "../support/fieldFaults.ts";
import { ramp } from "../support/otherFiles.ts";

const cluster = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<String>\r\n<Name>${name}</Name>\r\n<Val>${String(value)}</Val>\r\n</String>`)
    .join("\r\n");

/** Lines of 12 traces. `change` may alter a trace's samples, digitizer or GPS. */
async function iceFile({ name = "ice.h5", lines = 1, change = (_line, _trace) => ({}) } = {}) {
  const bytes = await writeHdf5((root) => {
    for (let line = 0; line < lines; line++) {
      const group = root.create_group(`line_${line}`);
      for (let trace = 0; trace < 12; trace++) {
        const { samples = 8, digitizer = {}, gps = {} } = change(line, trace) as Record<string, never>;
        const echogram = group
          .create_group(`location_${trace}`)
          .create_group("datacapture_0")
          .create_dataset({
            name: "echogram_0",
            data: new Float64Array(samples).map((_, i) => ramp(trace, i)),
          });
        echogram.create_attribute(
          "Digitizer-MetaData_xml",
          cluster({ " Sample Rate": 2.5e8, relativeInitialX: "-8.0E-9", ...digitizer }),
        );
        const fix = {
          Lat_N: 6030 + 0.006 * trace,
          "Long_ W": 13915,
          Alt_asl_m: 3000 + trace,
          "GPS Fix valid": 1,
          "GPS Message ok": 1,
        };
        echogram.create_attribute("GPS Cluster- MetaData_xml", cluster({ ...fix, ...gps }));
      }
    }
  });
  return { name, bytes };
}

test("traces come in their own order, a garbled fix is bridged, and a short trace is padded", async () => {
  const change = (_, trace) => (trace === 10 ? { samples: 6, gps: { Lat_N: 2, "GPS Message ok": 0 } } : {});
  const { format, section, warnings } = await readAll([await iceFile({ change })]);
  expect([format, section.axis]).toEqual(["iceradar", { domain: "time", start: -8, step: 4 }]);
  expect([...section.data.subarray(84, 89)]).toEqual([96, 95, NaN, NaN, 110]);
  const { x, y, z } = section.columns;
  expect([x[10], y[10], z[10]]).toEqual([-139.25, expect.closeTo(60.501, 9), 3010]);
  expect(warnings).toMatch(/1 trace shorter.*\n.*11 of its 12.*\n.*north and west/);
});

test("numbered files stay apart, and a line whose sample rate changes is left out by name", async () => {
  const change = (line, trace) => (line === 0 && trace > 5 ? { digitizer: { " Sample Rate": 1e8 } } : {});
  const { channels, warnings } = await readAll([
    await iceFile({ name: "day1.h5" }),
    await iceFile({ name: "day2.h5", lines: 2, change }),
  ]);
  expect(channels.map(({ line }) => line)).toEqual(["day1-line_0", "day2-line_1"]);
  expect(warnings).toMatch(/Left out: line_0 of day2.h5 changes its sample rate/);
});

test.skipIf(!hasFieldData)("a real recording gives what h5py reads in it", async () => {
  const { channels } = await readAll(await readInputFiles([fieldPath("ice-radar/bsi_2023.h5")]));
  expect(channels.map(describeSection)).toMatchObject([
    { traces: 2, samples: 2400, sampleIntervalNs: 4 },
    {
      traces: 3,
      lastPosition: {
        x: expect.closeTo(-139 - 49.46051 / 60, 9),
        y: expect.closeTo(60 + 49.99246 / 60, 9),
        z: 3011.4,
      },
    },
  ]);
  expect([channels[1].axis.start, channels[1].data[2 * 2400 + 1]]).toEqual([
    -480,
    expect.closeTo(-0.00036306, 8),
  ]);
});
