import { describe, expect, test } from "vitest";
import { butterworthGain, notchGain } from "../../src/dsp/filters/butterworth.ts";
import { autocorrelation, spikingTaps } from "../../src/dsp/filters/deconvolve.ts";
import { splitInline } from "../../src/dsp/parallel/blocks.ts";
import { hilbert } from "../../src/dsp/transforms/analytic.ts";
import { runNode } from "../../src/graph/execute.ts";
import { envelope } from "../../src/nodes/attributes/envelope.ts";
import { butterworth } from "../../src/nodes/filters/butterworth.ts";
import { deconvolution } from "../../src/nodes/filters/deconvolution.ts";
import { dipFilter } from "../../src/nodes/filters/dipFilter.ts";
import { energy, expectClose, pulses, through } from "../support/processing.ts";
import {
  halfWidth,
  largestSize,
  peakOf,
  ricker,
  sectionOf,
  traceOf,
  traceWith,
} from "../support/sections.ts";

const tone = (mhz, i) => Math.cos(2 * Math.PI * mhz * 1e-4 * i);

describe("Butterworth", () => {
  const frequencies = [50, 100, 200, 400, 800, 1600];
  const gains = [0.00389, 0.5, 0.99609, 0.99609, 0.5, 0.00389];

  test("scales each tone by its response, with no delay", async () => {
    expectClose(
      frequencies.map((mhz) => butterworthGain({ lowMhz: 100, highMhz: 800 }, 4, mhz)),
      gains,
      1e-5,
    );
    const tones = sectionOf({ traces: 6, samples: 2001 }, (trace, i) => tone(frequencies[trace], i));
    const { data } = await through(butterworth, tones, { lowCutMhz: 100, highCutMhz: 800 });
    expectClose(
      data,
      tones.data.map((value, i) => value * gains[Math.floor(i / 2001)]),
      1e-5,
    );
  });

  test.each([100, 101])(
    "an offset of %i samples goes without ringing, or stays if the low cut is off",
    async (samples) => {
      const level = sectionOf({ samples }, () => 1);
      expect(
        largestSize((await through(butterworth, level, { lowCutMhz: 100, highCutMhz: 0 })).data),
      ).toBeLessThan(1e-6);
      expectClose((await through(butterworth, level, { lowCutMhz: 0, highCutMhz: 800 })).data, level.data);
    },
  );

  test("a notch finds a tone beside stronger echoes, and lowers it by 40 dB", async () => {
    expectClose(
      [80, 100, 125].map((mhz) => notchGain(100, 45, 4, mhz)),
      [0.5, 0, 0.5],
    );
    const echo = (i) => ricker(0.1 * i - 100, 300);
    const section = sectionOf({ samples: 2001 }, (_, i) => echo(i) + 0.005 * tone(1200, i));
    const { outputs, derived, warnings } = await runNode(butterworth, { section }, { mode: "notch" });
    expect(Math.abs(Number(derived.notchMhz) - 1200)).toBeLessThan(1.3);
    expect(warnings).toEqual([]);
    expectClose(
      outputs.section.data,
      section.data.map((_, i) => echo(i)),
      0.005 / 100,
    );
    const clean = await runNode(butterworth, { section: pulses() }, { mode: "notch" });
    expect(clean.warnings).toEqual([expect.stringMatching(/is a guess/)]);
  });

  test.each([{ highCutMhz: 6000 }, { mode: "notch", notchMhz: 5000 }])("refuses %j", (params) =>
    expect(through(butterworth, pulses(), params)).rejects.toThrow(/Nyquist frequency of 5000 MHz/),
  );
});

describe("f-k filter", () => {
  const dipping = (nsPerM, traces = 128) =>
    sectionOf({ traces, samples: 256, dxM: 0.02 }, (trace, i) => {
      const edge = Math.min(1, Math.min(trace, traces - 1 - trace) / (0.2 * traces));
      return (
        (0.5 - 0.5 * Math.cos(Math.PI * edge)) *
        ricker(0.1 * i - 12.8 - nsPerM * 0.02 * (trace - traces / 2), 500)
      );
    });
  const kept = async (section, reject) =>
    energy((await through(dipFilter, section, { reject })).data) / energy(section.data);

  test.each([
    ["steep", [0], [6, -6]],
    ["positive", [0, -6], [6]],
    ["negative", [0, 6], [-6]],
    ["flat", [6, -6], [0]],
  ])("removing %s events keeps %j ns/m and not %j", async (reject, passed, stopped) => {
    for (const dip of passed) expect(Math.abs((await kept(dipping(dip), reject)) - 1)).toBeLessThan(0.01);
    // The flat mask is the steep one's complement, so it can leave as much as that one loses.
    const left = reject === "flat" ? 1 - (await kept(dipping(0), "steep")) : 0.003;
    for (const dip of stopped) expect(await kept(dipping(dip), reject)).toBeLessThan(left);
  });

  test("a line of several blocks keeps its flat event in place", async () => {
    const flat = dipping(0, 1100);
    expectClose((await through(dipFilter, flat)).data, flat.data, 1e-3);
  });

  test("warns of aliasing, and refuses a fan that is inside out", async () => {
    const { warnings } = await runNode(dipFilter, { section: pulses({ traces: 8, dxM: 0.5 }) });
    expect(warnings).toEqual([expect.stringMatching(/over 2 ns\/m/)]);
    await expect(through(dipFilter, dipping(0), { gentleNsPerM: 5 })).rejects.toThrow(/must be below/);
  });
});

describe("analytic signal", () => {
  test("a cosine's is a sine", async () => {
    const cosine = sectionOf({ samples: 64 }, (_, i) => Math.cos((Math.PI * i) / 4));
    expectClose(
      await hilbert(splitInline, cosine, 64),
      cosine.data.map((_, i) => Math.sin((Math.PI * i) / 4)),
    );
  });

  test("the envelope of a Ricker wavelet", async () => {
    const { data, quantity } = await through(envelope, pulses());
    expectClose(
      [data[100], data[105], data[110], 0.1 * halfWidth([...data])],
      [1, 0.757, 0.336, 1.586],
      1e-3,
    );
    expect(quantity).toEqual({ label: "Envelope" });
  });

  test.each([1250, 3750])(
    "a burst at %i MHz has that frequency, and is masked where it is faint",
    async (mhz) => {
      const burst = sectionOf(
        { samples: 256 },
        (_, i) => tone(mhz, i - 128) * Math.exp(-(((i - 128) / 20) ** 2)),
      );
      const { data } = await through(envelope, burst, { attribute: "frequency" });
      expectClose([data[10], data[110], data[128]], [0, mhz, mhz], 0.01);
      const phase = await through(envelope, burst, { attribute: "phase" });
      expectClose([phase.data[10], phase.data[129]], [0, 2 * Math.PI * mhz * 1e-4], 1e-5);
    },
  );
});

describe("deconvolution", () => {
  test("spiking a two-sample wavelet", async () => {
    const section = traceWith([1, -0.5, 0, 0]);
    expectClose(spikingTaps(autocorrelation(section, [0, 3], 3), 0), [1, 0.47619, 0.19048], 1e-5);
    const { data } = await through(deconvolution, section, {
      lengthNs: "3 samples",
      fromNs: 0,
      whitening: 0,
    });
    expectClose(data, [1, -0.02381, -0.04762, -0.09524], 1e-5);
    await expect(through(deconvolution, section, { lengthNs: 50 })).rejects.toThrow(/longer than the design/);
  });

  test("spiking turns a minimum-phase ringing into one spike", async () => {
    const ringing = sectionOf({ samples: 400 }, (_, i) =>
      i < 50 ? 0 : (0.9 ** (i - 50) * Math.sin(0.6 * (i - 49))) / Math.sin(0.6),
    );
    const { data } = await through(deconvolution, ringing, { lengthNs: 1, fromNs: 0, whitening: 0 });
    expectClose(
      data,
      data.map((_, i) => Number(i === 50)),
      1e-5,
    );
  });

  const wiener = async (section, wavelet, params = {}) =>
    (await runNode(deconvolution, { section, wavelet }, { method: "wiener", ...params })).outputs.section;

  test("Wiener, with a two-sample wavelet", async () => {
    const { data } = await wiener(
      sectionOf({ samples: 32 }, (_, i) => [0, 0, 0, 1, -0.5][i] ?? 0),
      traceWith([1, -0.5]),
    );
    expectClose(data.subarray(2, 5), [-0.0139, 0.9714, -0.0139], 1e-4);
  });

  test("Wiener puts the spike at the wavelet's own time zero, and smoothing widens it", async () => {
    const wavelet = sectionOf({ samples: 80, startNs: -3.03 }, (_, i) => ricker(0.1 * i - 3.03, 500));
    const [sharp, smooth] = [
      await wiener(pulses(), wavelet),
      await wiener(pulses(), wavelet, { smoothing: 0.1 }),
    ];
    expect(peakOf(sharp).sample).toBe(100);
    expect(sharp.data[99]).toBeCloseTo(sharp.data[101], 5);
    expect(halfWidth([...smooth.data])).toBeGreaterThan(1.2 * halfWidth([...sharp.data]));
    await expect(wiener(pulses(), traceWith([1], { dtNs: 1 }))).rejects.toThrow(/Resample the wavelet/);
  });
});

test.each([butterworth, envelope, deconvolution].map((node) => [node.type, node] as const))(
  "%s leaves a dead trace dead",
  async (_, node) => {
    const section = pulses({ traces: 8 });
    traceOf(section, 2).fill(0);
    expect(largestSize(traceOf(await through(node, section), 2))).toBe(0);
  },
);
