import { describe, expect, test } from "vitest";
import { markedTraces } from "../../src/data/section.ts";
import { splitInline } from "../../src/dsp/parallel/blocks.ts";
import { correlationLags } from "../../src/dsp/picking/align.ts";
import { runNode } from "../../src/graph/execute.ts";
import { arithmetic } from "../../src/nodes/amplitude/arithmetic.ts";
import { editTraces } from "../../src/nodes/filters/editTraces.ts";
import { stack } from "../../src/nodes/filters/stack.ts";
import { alignTraces } from "../../src/nodes/time/alignTraces.ts";
import { crop } from "../../src/nodes/time/crop.ts";
import { mute } from "../../src/nodes/time/mute.ts";
import { resample } from "../../src/nodes/time/resample.ts";
import { zeroTime } from "../../src/nodes/time/zeroTime.ts";
import { expectClose, pulses, through } from "../support/processing.ts";
import { largestSize, ricker, rowWith, sectionOf, traceOf, traceWith } from "../support/sections.ts";

/** Trace n holds 10n + sample, lies at x = 100 + n, and was trace 50 + n of its file. Traces 1 and 4 are marked. */
const line = sectionOf(
  {
    traces: 7,
    samples: 4,
    dtNs: 2,
    startNs: -2,
    dxM: 0.5,
    acquisition: { traceIntervalS: 0.25 },
    columns: {
      x: Float64Array.of(100, 101, 102, 103, 104, 105, 106),
      mark: Uint8Array.of(0, 1, 0, 0, 1, 0, 0),
      sourceTrace: Int32Array.of(50, 51, 52, 53, 54, 55, 56),
    },
  },
  (trace, i) => 10 * trace + i,
);

function expectTraces(section, traces, marks, sample = 0) {
  const { distanceM, x, sourceTrace } = section.columns;
  expect(traces.map((_, i) => [traceOf(section, i)[0], distanceM[i], x[i], sourceTrace[i]])).toEqual(
    traces.map((trace) => [10 * trace + sample, trace / 2, 100 + trace, 50 + Math.floor(trace)]),
  );
  expect([section.traces, markedTraces(section)]).toEqual([traces.length, marks]);
}

describe("crop", () => {
  test("keeps a window, with its positions and marks", async () => {
    const kept = await through(crop, line, { fromM: 1, toM: 2.1, fromNs: 0, toNs: "2 samples" });
    expectTraces(kept, [2, 3, 4], [2], 1);
    expect([kept.axis.start, kept.samplesPerTrace]).toEqual([0, 2]);
  });

  test("removes the traces inside a window", async () => {
    expectTraces(
      await through(crop, line, { fromM: "1 traces", toM: "3 traces", remove: "inside" }),
      [0, 4, 5, 6],
      [1],
    );
  });

  test("crops by elevation, and a line walked backwards", async () => {
    const columns = { ...line.columns, distanceM: line.columns.distanceM.toReversed() };
    const section = { ...line, columns, axis: { domain: "elevation", start: 10, step: -1 } };
    const kept = await through(crop, section, { fromLevelM: 8, toLevelM: 9, toM: 0.5 });
    expect([kept.axis.start, ...kept.data]).toEqual([9, 51, 52, 61, 62]);
    await expect(through(crop, section, { toNs: 3 })).rejects.toThrow(/no positions in ns/);
  });

  test.each([
    [{ fromNs: 100 }, /No sample lies/],
    [{ fromM: 2, toM: 1 }, /No trace lies/],
    [{ remove: "inside" }, /no trace would be left/],
    [{ toLevelM: 2 }, /in time/],
  ])("refuses %j", (params, message) => expect(through(crop, line, params)).rejects.toThrow(message));
});

test("stacking averages samples and positions, and keeps marks", async () => {
  const stacked = await through(stack, line);
  expectTraces(stacked, [0.5, 2.5, 4.5], [0, 2]);
  expect(stacked.acquisition.traceIntervalS).toBe(0.5);
  expectTraces(await through(stack, line, { widthM: 1000 }), [3], [0]);
  expect((await runNode(stack, { section: line }, { widthM: 2 })).warnings).toEqual([
    expect.stringMatching(/mark is lost/),
  ]);
  expect([...(await through(stack, rowWith([1, NaN, NaN, NaN]))).data]).toEqual([1, NaN]);
});

describe("edit traces", () => {
  const rows = (...traces) => traces.map((sourceTrace) => ({ sourceTrace }));
  const edits = { toggledMarks: rows(51, 56), deletedTraces: rows(52, 50) };

  test("goes by the file's trace numbers", async () => {
    expectTraces(
      await through(editTraces, line, { ...edits, pickedOn: "synthetic" }),
      [1, 3, 4, 5, 6],
      [2, 4],
    );
  });

  test.each([
    [{ ...edits, pickedOn: "abc" }, /another file/],
    [{ deletedTraces: rows(3) }, /do not reach this node/],
  ])("skips %j", async (params, message) => {
    const { outputs, warnings } = await runNode(editTraces, { section: line }, params);
    expectTraces(outputs.section, [0, 1, 2, 3, 4, 5, 6], [1, 4]);
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });

  test("copies of one trace get one mark, and the last trace cannot go", async () => {
    const copies = rowWith([1, 1, 1], { columns: { sourceTrace: new Int32Array(3) } });
    expect(markedTraces(await through(editTraces, copies, { toggledMarks: rows(0) }))).toEqual([1]);
    await expect(through(editTraces, copies, { deletedTraces: rows(0) })).rejects.toThrow(/Every trace/);
  });
});

describe("resample", () => {
  test.each([0.037, 0.15, "511 samples"])("to %s gives the analytic wavelet", async (intervalNs) => {
    const { data, axis } = await through(resample, pulses(), { intervalNs });
    expect(axis.step).toBeCloseTo(typeof intervalNs === "number" ? intervalNs : 0.05, 12);
    expectClose(
      data,
      data.map((_, i) => ricker(i * axis.step - 10, 500)),
      2e-5,
    );
  });

  test("a tone above the new Nyquist frequency is not folded down", async () => {
    const section = sectionOf({ samples: 401, antennaMhz: 2600 }, (_, i) => Math.cos(2 * Math.PI * 0.26 * i));
    const { outputs, warnings } = await runNode(resample, { section }, { intervalNs: 0.2 });
    expect(largestSize(outputs.section.data)).toBeLessThan(2e-5);
    expect(warnings).toEqual([expect.stringMatching(/cuts into the signal/)]);
  });

  test("a gap keeps its extent", async () => {
    const { data } = await through(resample, traceWith([5, 5, NaN, 5, 5], { dtNs: 1 }), { intervalNs: 0.5 });
    expect([...data]).toEqual([5, 5, 5, NaN, NaN, 5, 5, 5, 5]);
  });
});

describe("time zero", () => {
  const delays = [0, 0.237, 0, -0.61, 0];
  const jittered = pulses({ traces: 5 }, (trace) => delays[trace]);

  test("correlation measures each delay", async () => {
    const lags = await correlationLags(splitInline, jittered, 20, 10);
    expectClose(
      lags.map((lag) => 0.1 * lag),
      delays,
      0.002,
    );
  });

  // The wavelet's steepest slope is 3.1 per ns, so these are errors of 0.002 and 0.01 ns.
  test.each([
    ["correlation", 0.006],
    ["first-break", 0.03],
  ])("alignment by %s restores the wavelet, on an offset", async (method, tolerance) => {
    const { data } = await through(
      alignTraces,
      { ...jittered, data: jittered.data.map((value) => value + 3) },
      { method },
    );
    expectClose(
      data.map((value) => value - 3),
      pulses({ traces: 5 }).data,
      tolerance,
    );
  });

  test("a dead trace and a shift out of reach are reported", async () => {
    const section = pulses({ traces: 7 }, (trace) => delays[trace] ?? 0);
    traceOf(section, 6).fill(0);
    const { warnings } = await runNode(alignTraces, { section }, { maxShiftNs: 0.4 });
    expect(warnings).toEqual([
      expect.stringMatching(/too small for 1 trace/),
      expect.stringMatching(/No direct wave was found in 1 trace/),
    ]);
  });

  test.each([1, -1])(
    "the peak of polarity %i is found between samples, and not a stronger echo's",
    async (sign) => {
      const section = sectionOf(
        { samples: 256, antennaMhz: 500, acquisition: { antennaSeparationM: 0.299792458 } },
        (_, i) => sign * ricker(0.1 * i - 10.03, 500) + 2 * ricker(0.1 * i - 20, 500),
      );
      expect((await runNode(zeroTime, { section }, { feature: "peak" })).derived.timeZeroNs).toBeCloseTo(
        9.03,
        2,
      );
    },
  );
});

test("a mute tapers on the kept side, and follows its slope", async () => {
  const ones = sectionOf({ traces: 2, samples: 5, dtNs: 1, dxM: 0.5 }, () => 1);
  const before = await through(mute, ones, { timeNs: 1, taperNs: 2, slopeNsPerM: 2 });
  expectClose(before.data, [0, 0, 0.5, 1, 1, 0, 0, 0, 0.5, 1]);
  expectClose(
    traceOf(await through(mute, ones, { side: "after", timeNs: 2, taperNs: 0 }), 1),
    [1, 1, 1, 0, 0],
  );
  expect(largestSize((await through(mute, pulses())).data)).toBeLessThan(1e-3);
});

describe("arithmetic", () => {
  const combine = (a, b, params = {}) => runNode(arithmetic, { a, b }, params);

  test.each([
    ["subtract", [-1, -4, 1, -2]],
    ["add", [3, 8, 5, 10]],
    ["multiply", [2, 12, 6, 24]],
  ])("%s, with one trace for all", async (operation, expected) => {
    const a = sectionOf({ traces: 2, samples: 2 }, (trace, i) => 1 + 2 * trace + i);
    expect([...(await combine(a, traceWith([1, 3]), { operation, weight: 2 })).outputs.section.data]).toEqual(
      expected,
    );
  });

  test("sections must match", async () => {
    await expect(combine(line, { ...line, axis: { ...line.axis, start: 0 } })).rejects.toThrow(
      /from -2 to 4 ns, but B .* from 0 to 6 ns/,
    );
    const { warnings } = await combine(rowWith([1, 2], { dxM: 1 }), rowWith([1, 2], { dxM: 2 }));
    expect(warnings).toEqual([expect.stringMatching(/different distances/)]);
  });
});
