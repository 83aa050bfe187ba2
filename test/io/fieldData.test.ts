import { describe, expect, test } from "vitest";
import { readInputFiles } from "../../src/headless/inputs.ts";
import { describeSection } from "../../src/io/describe.ts";
import { readRecording } from "../../src/io/read.ts";
import { fieldPath, hasFieldData, truth } from "../support/fieldData.ts";

const near = (value) =>
  value === null ? null : expect.toSatisfy((actual) => Math.abs(actual / value - 1) < 1e-6, `near ${value}`);

describe.skipIf(!hasFieldData)("real recordings", () => {
  const recordings = truth.recordings.filter(({ format }) => ["dzt", "dt1", "rd3", "su"].includes(format));

  test("are listed", () => expect(recordings.length).toBeGreaterThan(40));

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
      for (const { trace, sample, value } of expected.probes)
        expect(section.data[trace * expected.samples + sample]).toBe(Math.fround(value));
    });
  });
});
