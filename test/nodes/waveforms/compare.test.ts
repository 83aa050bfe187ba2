import { describe, expect, test } from "vitest";
import { createSurvey } from "../../../src/data/value.ts";
import { interpolate } from "../../../src/dsp/resampling/interpolate.ts";
import { differencesOf, traceLength } from "../../../src/dsp/signals/compareSignals.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { compareWaveforms } from "../../../src/nodes/waveforms/compareWaveforms.ts";
import { moduleResponse } from "../../../src/nodes/waveforms/moduleResponse.ts";
import { removeResponse } from "../../../src/nodes/waveforms/removeResponse.ts";
import { waveformViewer } from "../../../src/nodes/waveforms/waveformViewer.ts";
import { largestDifference, ricker, traceWith } from "../../support/sections.ts";
import { column, expectNear, rk, through, wave } from "../../support/waveforms.ts";

const MEASURES = ["time", "envelope", "spectrum", "length"];

describe("Compare waveforms", () => {
  const measured = wave((t) => 2.5 * rk(33.3)(t), 256);
  async function compare(candidates, params = {}, others = {}) {
    const simulated = createSurvey(
      Object.entries(candidates).map(([line, section]) => ({ ...section, line })),
    );
    const { outputs, warnings } = await runNode(compareWaveforms, { measured, simulated, ...others }, params);
    const best = (names) => names.map((name) => column(outputs.table, name)[0]);
    return { ...outputs, warnings, best };
  }

  test.each(["correlation", "peak"])("finds the shift by %s, and the scale", async (synchronise) => {
    for (const candidate of [wave(rk(30), 256), wave(rk(30), 700, 0.11, -3)]) {
      const { best } = await compare({ candidate }, { synchronise });
      expectNear(best(["shiftNs", "scale"]), [3.3, 2.5], [0.01, 0.005]);
      expectNear(best(MEASURES), [0, 0, 0, 0], 0.002);
    }
  });

  test("gives the four known measures", async () => {
    const { best } = await compare({ a: wave(rk(30), 256) }, { synchronise: "none", scale: 2.5 });
    expectNear(best(MEASURES), [1.701, 0.6422, 0, 0.0067], 1e-4);
    const m = Float64Array.of(0, 1, 0, -1, 0);
    const against = (factor) =>
      Object.values(
        differencesOf(
          m,
          m.map((value) => factor * value),
          1,
        ).measures,
      );
    expect(traceLength(m, 1)).toBeCloseTo(4.123106, 6);
    expectNear(against(0.5), [0.5, 0.5, 0.5, 0.457674], 1e-6);
    expectNear(against(-1), [2, 0, 0, 0], 1e-9);
  });

  test("ranks many, leaves out a silent one, and turns one over when asked", async () => {
    const at = (mhz, sign = 1) => wave((t) => sign * ricker(t - 20, mhz));
    const candidates = { far: at(160), silent: wave(() => 0), opposed: at(100, -1), near: at(105) };
    const plain = await compare(candidates);
    expect(column(plain.table, "name")[0]).toBe("near");
    expect(plain.warnings.join()).toMatch(/upside down.*1 waveform left out\. silent/);
    const turned = await compare(candidates, { polarity: "auto" });
    expect(column(turned.table, "name")).toEqual(["opposed", "near", "far"]);
    expect(column(turned.table, "polarity")).toEqual(["inverted", "same", "same"]);
    expect(largestDifference(turned.aligned.sections[0].data, measured.data)).toBeLessThan(0.005);
  });

  test("swaps a simulation's pulse for the real one, and windows a late echo out", async () => {
    const simulatedPulse = (t) => ricker(t - 15, 130);
    const others = {
      measured: wave((t) => rk(40)(t) + 0.5 * rk(90)(t), 256),
      deconvolveBy: wave(simulatedPulse),
      convolveWith: wave(rk(15)),
    };
    const window = { windowed: true, fromNs: 10, toNs: 70, taperMhz: 125 };
    const { best } = await compare({ a: wave((t) => simulatedPulse(t - 20)) }, window, others);
    expectNear(best(["shiftNs", "scale", "time"]), [5, 1, 0], 0.01);
  });
});

describe("Amplitude response", () => {
  const amplified = (x) => (Math.sign(x) * Math.log1p(10 * Math.abs(x))) / Math.log(11);
  const sine = (n) => Math.sin((2 * Math.PI * n) / 97.3);
  const curveOf = (input, output, params = {}) => runNode(moduleResponse, { input, output }, params);

  test("merges points until the curve rises", async () => {
    const { table } = (await curveOf(traceWith([0, 1, 2, 3]), traceWith([0, 3, 2, 5]), { delayNs: 0 }))
      .outputs;
    expect(table.columns.map(({ values }) => values)).toEqual([
      [0, 1.5, 3],
      [0, 2.5, 5],
    ]);
  });

  test.each([
    [0, 1],
    [5, 1],
    [5, -1],
  ])("undoes a logarithmic amplifier with a delay of %i samples and a sign of %i", async (delay, sign) => {
    const output = wave((n) => sign * amplified(sine(n - delay)), 1000, 1);
    const { outputs, warnings } = await curveOf(wave(sine, 1000, 1), output);
    const curve = outputs.table;
    expect(warnings).toEqual([]);
    expect(sign * interpolate(column(curve, "input"), column(curve, "output"), 0.5)).toBeCloseTo(0.7469, 3);
    const restored = await through(
      removeResponse,
      wave((t) => sign * amplified(0.9 * rk(30)(t))),
      {},
      { curve },
    );
    expect(largestDifference(restored.data, wave((t) => 0.9 * rk(30)(t)).data)).toBeLessThan(0.003);
  });

  test("warns of a wrong delay, and of samples beyond the curve", async () => {
    const { outputs, warnings } = await curveOf(
      wave(sine, 1000, 1),
      wave((n) => amplified(sine(n - 5)), 1000, 1),
      { delayNs: 0 },
    );
    expect(warnings.join()).toMatch(/delay is wrong/);
    const removed = await runNode(removeResponse, { section: traceWith([0, 2, -3]), curve: outputs.table });
    expect(removed.warnings.join()).toMatch(/2 samples beyond/);
  });
});

describe("Waveform viewer", () => {
  const [a, b] = [wave(rk(15)), wave((t) => 0.1 * rk(25)(t), 300, 0.2, 10)].map((each) =>
    createSurvey([each]),
  );
  const shown = async (show) =>
    (await runNode(waveformViewer, { a, b }, { show, names: "A, B" })).outputs.table;
  const at = (table, name, x) => interpolate(table.columns[0].values, column(table, name), x);

  test("puts different samplings on one axis, with no curve where there is no record", async () => {
    const table = await shown("time");
    expectNear([at(table, "A", 15.2), at(table, "B", 25)], [rk(15)(15.2), 0.1], 1e-5);
    expect(column(table, "B")[0]).toBeNull();
  });

  test("gives amplitude, level and phase as the closed form does", async () => {
    expect(at(await shown("amplitude"), "A", 100)).toBeCloseTo(4.151075, 2);
    expect(at(await shown("db"), "B", 100)).toBeCloseTo(-20, 1);
    const phase = await shown("phase");
    expectNear([at(phase, "A", 100), at(phase, "B", 100)], [-540, -900], 0.01);
  });
});
