import { describe, expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { describeSection } from "../../src/io/reading/describe.ts";
import { readRecording } from "../../src/io/reading/read.ts";
import { fieldPath, hasFieldData, truth } from "../support/fieldData.ts";

const near = (value) =>
  value === null ? null : expect.toSatisfy((actual) => Math.abs(actual / value - 1) < 1e-6, `near ${value}`);

describe.skipIf(!hasFieldData)("real recordings", () => {
  const recordings = truth.recordings;

  test("are listed", () => expect(recordings.length).toBeGreaterThan(65));

  test.each(recordings)("$path", async ({ path, format, channels, notes }) => {
    const options = { intervalUnit: notes.includes("Seismic") ? "us" : "auto" } as const;
    const recording = await readRecording(await readInputFiles([fieldPath(path)]), options);
    expect(recording.format).toBe(format);
    expect(recording.channels).toHaveLength(channels.length);
    channels.forEach((expected, index) => {
      const section = recording.channels[index];
      expect(describeSection(section)).toMatchObject({
        traces: expected.traces,
        samples: expected.samples,
        sampleIntervalNs: near(expected.sample_interval_ns),
        timeWindowNs: near(expected.time_window_ns),
        traceSpacingM: near(expected.trace_spacing_m),
        antennaMhz: expected.antenna_mhz,
        markTraces: expected.mark_traces,
      });
      if (expected.component)
        expect(section.source.header.find(({ name }) => name === "Component").value).toBe(expected.component);
      for (const { trace, sample, value } of expected.probes)
        expect(section.data[trace * expected.samples + sample]).toBe(Math.fround(value));
    });
  });

  test.each(recordings.filter(({ path }) => !/grid|rd3|iprb/.test(path)))(
    "$path is known without its extension",
    async ({ path, format }) => {
      const [data, ...sidecars] = await readInputFiles([fieldPath(path)]);
      const bare = { ...data, name: data.name.replace(/\.[^.]*$/, "").replaceAll(".", "_") };
      expect((await readRecording([bare, ...sidecars])).format).toBe(format);
    },
  );

  test("a DT1's own longitude and latitude lie on its GPS log", async () => {
    const { path, channels } = recordings.find((each) => each.path.includes("flagogna"));
    const files = (await readInputFiles([fieldPath(path)])).filter(({ name }) => !name.endsWith("GPS"));
    const { crs, lastPosition } = describeSection((await readRecording(files)).channels[0]);
    expect(crs).toBe("EPSG:4326");
    // 2e-5° is 2 m.
    expect(
      Math.hypot(lastPosition.y - channels[0].gps.last[0], lastPosition.x - channels[0].gps.last[1]),
    ).toBeLessThan(2e-5);
  });
});
