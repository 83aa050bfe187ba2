import { describe, expect, test } from "vitest";
import { bandPassTaps, firGain, tapsNeeded } from "../../../src/dsp/filters/fir.ts";
import { envelopeOf, signalOf, spectrumAt } from "../../../src/dsp/signals/signal.ts";
import { dft } from "../../../src/dsp/transforms/dft.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { convolve } from "../../../src/nodes/waveforms/convolve.ts";
import { cosineTaper } from "../../../src/nodes/waveforms/cosineTaper.ts";
import { fftFilter } from "../../../src/nodes/waveforms/fftFilter.ts";
import { generateWaveform } from "../../../src/nodes/waveforms/generate.ts";
import { linearOperator } from "../../../src/nodes/waveforms/linearOperator.ts";
import { movingAverage } from "../../../src/nodes/waveforms/movingAverage.ts";
import { reflectTransmit } from "../../../src/nodes/waveforms/reflectTransmit.ts";
import { resampleWindow } from "../../../src/nodes/waveforms/resampleWindow.ts";
import { shift } from "../../../src/nodes/waveforms/shift.ts";
import { subtractRamp } from "../../../src/nodes/waveforms/subtractRamp.ts";
import { takeTrace } from "../../../src/nodes/waveforms/takeTrace.ts";
import { largestDifference, largestSize, sectionOf, traceOf, traceWith } from "../../support/sections.ts";
import { expectNear, rk, testNoise, through, valueAt, wave } from "../../support/waveforms.ts";

const of = async (node, values, params = {}, options = {}) => [
  ...(await through(node, traceWith(values, { dtNs: 1, ...options }), params)).data,
];
const cosine = (mhz) => (t) => Math.cos((2 * Math.PI * mhz * t) / 1000);

test("a Ricker has its known spectrum and envelope", () => {
  const pulse = signalOf(wave(rk(15)));
  expectNear(spectrumAt(pulse, 100), [-20 / (Math.E * Math.sqrt(Math.PI)), 0], 1e-6);
  const envelope = envelopeOf(pulse.values);
  expectNear([envelope[30], envelope[34], envelope[38]], [1, 0.8366, 0.4939], 1e-4);
});

test.each([1, 2, 7, 64, 201])("a transform of length %i equals the plain sum", (size) => {
  const pairs = new Float64Array(2 * size).map(testNoise());
  const expected = pairs.map((_, at) => {
    let sum = 0;
    for (let n = 0; n < size; n++) {
      const angle = (-2 * Math.PI * (at >> 1) * n) / size - ((at % 2) * Math.PI) / 2;
      sum += pairs[2 * n] * Math.cos(angle) - pairs[2 * n + 1] * Math.sin(angle);
    }
    return sum;
  });
  expectNear(dft(pairs), expected, 1e-10);
});

test("Generate waveform adds echoes, and noise of the size asked for", async () => {
  const echoes = [
    { delayNs: 0, amplitude: 2 },
    { delayNs: 7.3, amplitude: -1 },
  ];
  const make = async (params) =>
    (await runNode(generateWaveform, {}, { echoes, ...params })).outputs.section.data;
  expectNear(await make({}), wave((t) => 2 * rk(15)(t) - rk(22.3)(t)).data, 1e-6);
  const [clean, noisy] = [await make({ lengthNs: 5000 }), await make({ lengthNs: 5000, noise: 0.1 })];
  const rms = Math.hypot(...noisy.map((value, i) => value - clean[i])) / Math.sqrt(clean.length);
  expect(rms / largestSize(clean)).toBeCloseTo(0.1, 2);
});

test("Take trace goes by distance or by number, and refuses a place off the line", async () => {
  const line = sectionOf({ traces: 9, samples: 2, dxM: 0.5 }, (trace, i) => trace ** 2 + i);
  expect([...(await through(takeTrace, line, { atM: 1.6 })).data]).toEqual([9, 10]);
  expectNear(
    (await through(takeTrace, line, { atM: "2 traces", neighbours: 1 })).data,
    [14 / 3, 17 / 3],
    1e-6,
  );
  await expect(through(takeTrace, line, { atM: 9 })).rejects.toThrow(/off this line/);
});

test("Subtract ramp zeroes both ends, and takes them inside any missing samples", async () => {
  expect(await of(subtractRamp, [1, 3, 2, 6, 5])).toEqual([0, 1, -1, 2, 0]);
  expect(await of(subtractRamp, [NaN, 1, 5, 3])).toEqual([NaN, 0, 3, 0]);
});

test.each([
  [40, 0],
  [45, 0.146447],
  [50, 0.5],
  [100, 1],
  [200, 0.5],
  [220, 0.146447],
])("FFT filter of 50 to 200 MHz passes %i MHz with a gain of %f", async (mhz, gain) => {
  const tone = wave(cosine(mhz), 400);
  for (const [band, expected] of Object.entries({ kept: gain, removed: 1 - gain })) {
    const { data } = await through(fftFilter, tone, { lowCutMhz: 50, highCutMhz: 200, band });
    expectNear(
      data,
      tone.data.map((value) => expected * value),
      2e-6,
    );
  }
});

test("the FIR design has its known taps and gains", () => {
  expectNear(bandPassTaps({ lowMhz: 0, highMhz: 250 }, 1, 5), [0, 0.203712, 0.592575, 0.203712, 0], 1e-6);
  const band = { lowMhz: 50, highMhz: 200 };
  expect(tapsNeeded(band, 0.5)).toBe(133);
  const gains = [0, 50, 100, 200, 300].map((mhz) => firGain(bandPassTaps(band, 0.5, 133), 0.5, mhz));
  expectNear(gains, [0, 0.4986, 1.0005, 0.4988, -0.0003], 1e-4);
});

test("Cosine taper rises over half a period, inside its window", async () => {
  const window = await through(
    cosineTaper,
    wave(() => 1),
    { fromNs: 10, toNs: 30, taperMhz: 125 },
  );
  const gains = [9, 10, 11, 12, 14, 26, 28, 30].map((ns) => valueAt(window, ns));
  expectNear(gains, [0, 0, 0.146447, 0.5, 1, 1, 0.5, 0], 1e-6);
});

describe("Resample to a window", () => {
  test("pads with the nearest sample", async () => {
    const params = { fromNs: -1, toNs: 3, intervalNs: 0.5, method: "linear" };
    expect(await of(resampleWindow, [0, 10, 4], params)).toEqual([0, 0, 0, 5, 10, 7, 4, 4, 4]);
  });

  test("keeps a pulse's shape, at another waveform's times", async () => {
    const like = wave(rk(15), 300, 0.25, 3.1);
    const moved = await through(resampleWindow, wave(rk(15), 100, 1), {}, { like });
    expect(moved.axis).toEqual(like.axis);
    expect(largestDifference(moved.data, like.data)).toBeLessThan(1e-3);
  });

  test("does not alias", async () => {
    const { data } = await through(resampleWindow, wave(cosine(900), 800, 0.25), { intervalNs: 1 });
    expect(largestSize(data.subarray(20, -20))).toBeLessThan(1e-3);
  });
});

test("Linear operator maps amplitudes, and only relabels times", async () => {
  expect(await of(linearOperator, [1, 2, 3], { factor: -2, offset: 10 })).toEqual([8, 6, 4]);
  const section = traceWith([1, 2, 3], { dtNs: 0.5, startNs: 1 });
  const { data, axis } = await through(linearOperator, section, { on: "time", factor: -2, offset: 10 });
  expect([[...data], axis.start, axis.step]).toEqual([[3, 2, 1], 6, 1]);
  await expect(through(linearOperator, section, { on: "time", factor: 0 })).rejects.toThrow(/factor of 0/);
});

test.each([0, -10, -10.2])(
  "R ↔ T at air over a permittivity of 9, in a record from %f ns",
  async (startNs) => {
    // The band-limited spike whose spectrum is −0.5 at every bin, for an odd number of samples.
    const spike = (t) =>
      Math.abs(t) < 1e-9 ? 1 : Math.sin(2 * Math.PI * t) / (101 * Math.sin((2 * Math.PI * t) / 101));
    const reflection = wave((t) => -spike(t), 101, 0.5, startNs);
    const mhz = (5 * 1000) / 50.5;
    for (const [normalised, expected] of [
      [false, 0.5],
      [true, 0.866025],
    ] as const) {
      const { outputs, notes } = await runNode(reflectTransmit, { section: reflection }, { normalised });
      expectNear(spectrumAt(signalOf(outputs.section), mhz), [expected, 0], 1e-5);
      expect(notes["Power balance"]).toMatch(/^1 at/);
      const back = await through(reflectTransmit, outputs.section, {
        normalised,
        direction: "to-reflection",
      });
      expectNear(back.data, reflection.data, 1e-6);
    }
  },
);

test("Shift repeats the end sample and interpolates; Rotate wraps both ways", async () => {
  expect(await of(shift, [1, 2, 3, 4, 10], { delayNs: 2 })).toEqual([1, 1, 1, 2, 3]);
  expect(await of(shift, [1, 2, 3, 4, 10], { delayNs: 2, mode: "rotate" })).toEqual([4, 10, 1, 2, 3]);
  expect(await of(shift, [1, 2, 3, 4, 10], { delayNs: -6, mode: "rotate" })).toEqual([2, 3, 4, 10, 1]);
  expectNear((await through(shift, wave(rk(25)), { delayNs: 3.3 })).data, wave(rk(28.3)).data, 1e-5);
});

test("Moving average stays centred for odd and even lengths", async () => {
  expectNear(await of(movingAverage, [1, 2, 3, 4, 10], { points: 3 }), [4 / 3, 2, 3, 17 / 3, 8], 1e-6);
  expectNear(await of(movingAverage, [1, 2, 3, 4, 10], { points: 2 }), [1.25, 2, 3, 5.25, 8.5], 1e-6);
});

describe("Convolve", () => {
  test("is the integral, and start times add", async () => {
    const kernel = traceWith([1, 1], { dtNs: 0.5, startNs: 2 });
    const whole = await through(
      convolve,
      traceWith([1, 2, 3], { dtNs: 0.5, startNs: 1 }),
      { keep: "all" },
      { kernel },
    );
    expectNear(whole.data, [0.5, 1.5, 2.5, 1.5], 1e-6);
    expect(whole.axis.start).toBe(3);
  });

  test("brings other sampling together, with a note: two Gaussians give a third", async () => {
    const bell = (centre, width) => (t) =>
      Math.exp(-(((t - centre) / width) ** 2) / 2) / (width * Math.sqrt(2 * Math.PI));
    const inputs = { section: wave(bell(30, 3)), kernel: wave(bell(5, 4), 300, 0.17, -20.03) };
    const { outputs, notes } = await runNode(convolve, inputs);
    expectNear(outputs.section.data, wave(bell(35, 5)).data, 1e-6);
    expect(notes["The response resampled"]).toBe("from 0.17 to 0.5 ns");
  });
});

test.each([
  [subtractRamp, {}],
  [fftFilter, { lowCutMhz: 50, highCutMhz: 200 }],
  [cosineTaper, { fromNs: 5, toNs: 20, taperMhz: 125 }],
  [resampleWindow, { intervalNs: 0.3 }],
  [shift, { delayNs: 1.2 }],
  [movingAverage, { points: 4 }],
])("$0.type treats each trace of a section as it treats a waveform", async (node, params) => {
  const line = sectionOf({ traces: 3, samples: 61, dtNs: 0.5 }, testNoise());
  const alone = await through(node, traceWith(traceOf(line, 2), { dtNs: 0.5 }), params);
  expect(traceOf(await through(node, line, params), 2)).toEqual(alone.data);
});
