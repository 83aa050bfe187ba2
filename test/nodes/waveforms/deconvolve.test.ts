import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { deconvolveSignal } from "../../../src/dsp/signals/benniaRiad.ts";
import { signalOf } from "../../../src/dsp/signals/signal.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { readRecording } from "../../../src/io/reading/read.ts";
import { catalogue } from "../../../src/nodes/index.ts";
import { deconvolve } from "../../../src/nodes/waveforms/deconvolve.ts";
import { Runtime } from "../../../src/runtime/runtime.ts";
import { groundwire } from "../../support/commandLine.ts";
import { bound, recipe } from "../../support/pipelines.ts";
import { folderWith } from "../../support/scratch.ts";
import { peakOf, sectionOf, traceOf, traceWith } from "../../support/sections.ts";
import {
  expectNear,
  gaussianNoise,
  rk,
  testNoise,
  through,
  timeAt,
  valueAt,
  wave,
} from "../../support/waveforms.ts";

const EDGES = { passMhz: 200, stopMhz: 400 };

/** The tallest local extremes, as [time, height], in order of time. */
function echoesIn(rows: number[][], count) {
  const size = (i) => Math.abs(rows[i]?.[1]);
  return rows
    .filter((_, i) => size(i) > size(i - 1) && size(i) >= size(i + 1))
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .slice(0, count)
    .sort((a, b) => a[0] - b[0]);
}
const rowsOf = (section) => [...section.data].map((value, i) => [timeAt(section, i), value]);
const parseCsv = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));

test("the filter gives its known values", () => {
  const respond = (y, x, options) => {
    const [signal, reference] = [y, x].map((values) => signalOf(traceWith(values, { dtNs: 1 })));
    return deconvolveSignal(signal, reference, { passMhz: 100, stopMhz: 250, ...options }).response;
  };
  const exact = respond([0, 2, 1], [1, 0.5], { gamma: 0, lambda: 0 });
  expect(exact.startNs).toBe(-1);
  expectNear(exact.values, [0, 0, 2, 0], 1e-9);
  expectNear(
    respond([1, 0], [1, 0], { gamma: 0.25, lambda: 1 }).values,
    [0.185507, 0.436715, 0.185507],
    1e-6,
  );
});

test.each([
  [0, 0, 1e-8, 0, 0.7098, -0.5],
  [0.01, 0, 2.609e-4, 0, 0.5077, -0.572],
  [0.01, 0.01, 6.243e-4, 1.876e-2, 0.4443, -0.562],
])(
  "with noise of %f and %f, γ is %f and λ is %f, at any scale",
  async (onY, onX, gamma, lambda, height, ratio) => {
    const noise = testNoise();
    const section = wave((t) => rk(35)(t) - 0.5 * rk(55)(t) + onY * noise(), 256);
    const reference = wave((t) => rk(15)(t) + onX * noise(), 256);
    const { outputs, derived } = await runNode(deconvolve, { section, reference }, EDGES);
    const [first, second] = [20, 40].map((ns) => valueAt(outputs.section, ns));
    const expected = [gamma, lambda, height, ratio];
    const tolerances = expected.map((value) => Math.abs(0.01 * value));
    expectNear([derived.gamma, derived.lambda, first, second / first], expected, tolerances);
    expect([Math.max(...outputs.section.data), Math.min(...outputs.section.data)]).toEqual([first, second]);

    const louder = { ...section, data: section.data.map((value) => 4096 * value) };
    expect((await runNode(deconvolve, { section: louder, reference }, EDGES)).derived).toEqual(derived);
    expect((await runNode(deconvolve, { section, reference })).derived).toMatchObject({
      passMhz: 218.75,
      stopMhz: 437.5,
    });
  },
);

// The Ricker is 20 ns long, and 7.8 ns between its two troughs.
test.each([1, 2, 3, 4, 5])(
  "two echoes 5 ns apart are separated at one per cent of noise (seed %i)",
  async (seed) => {
    const noise = gaussianNoise(seed);
    const pulse = (t) => (t > 0 ? (t / 5) * Math.exp(1 - t / 5) * Math.sin(0.2 * Math.PI * t) : 0);
    for (const shape of [rk(15), pulse]) {
      const section = wave((t) => shape(t - 30) + 0.8 * shape(t - 35) + 0.01 * noise(), 256);
      const response = await through(deconvolve, section, {}, { reference: wave(shape, 256) });
      const [a, b] = echoesIn(
        rowsOf(response).map(([t, value]) => [t, Math.max(0, value)]),
        2,
      );
      expectNear([a[0], b[0], b[1] / a[1]], [30, 35, 0.8], [0.5, 0.5, 0.15]);
      expect(valueAt(response, 32.5)).toBeLessThan(0.5 * b[1]);
    }
  },
);

test("a whole section goes through one filter, and echo strength is that of the echo", async () => {
  const section = sectionOf(
    { traces: 5, samples: 200, dtNs: 0.5 },
    (trace, i) => (trace - 5) * rk(30 + 4 * trace)(i / 2),
  );
  const result = await through(deconvolve, section, { scale: "echo" }, { reference: wave(rk(15)) });
  for (let trace = 0; trace < 5; trace++) {
    const { sample, value } = peakOf(traceWith(traceOf(result, trace)));
    expectNear([timeAt(result, sample), value], [15 + 4 * trace, trace - 5], 1e-3);
  }
});

test("an empty reference, a line as the reference and crossed edges are refused", async () => {
  const section = wave(rk(35));
  const run = (reference, params = {}) => through(deconvolve, section, params, { reference });
  await expect(run(wave(() => 0))).rejects.toThrow(/zero throughout/);
  await expect(run(sectionOf({ traces: 2, samples: 9 }, () => 1))).rejects.toThrow(/Take trace/);
  await expect(run(section, { passMhz: 400, stopMhz: 200 })).rejects.toThrow(/must be below stopMhz/);
});

describe("the recipe, on two-column text", () => {
  const ECHOES = [
    [12, 1],
    [31, -0.6],
  ];
  function textOf(
    at,
    {
      dtNs = 0.5,
      startNs = 0,
      lengthNs = 128,
      noise = 0,
      unit = 1,
      head = "",
      gap = " ",
      level = 0,
      gain = 1,
      seed = 7,
    },
  ) {
    const next = gaussianNoise(seed);
    const rows = Array.from({ length: Math.round(lengthNs / dtNs) }, (_, i) => {
      const t = startNs + i * dtNs;
      return [t * unit, gain * (at(t) + level + noise * next())]
        .map((value) => value.toExponential(6))
        .join(gap);
    });
    return new TextEncoder().encode(`${head}${rows.join("\n")}\n`);
  }
  const filesOf = (signal, reference) => [
    {
      name: "signal.txt",
      bytes: textOf((t) => ECHOES.reduce((sum, [ns, a]) => sum + a * rk(20 + ns)(t), 0), signal),
    },
    { name: "reference.txt", bytes: textOf(rk(20), { seed: 8, ...reference }) },
  ];
  function expectEchoes(text, toleranceNs) {
    expect(text).toMatch(/^timeNs,amplitude\n/);
    const [a, b] = echoesIn(
      parseCsv(text).filter(([t]) => Math.abs(t - 12) > 5 || Math.abs(t - 12) < 1.5),
      2,
    );
    expectNear([a[0], b[0], b[1] / a[1]], [12, 31, -0.6], [toleranceNs, toleranceNs, 0.1]);
    expect(a[1]).toBeGreaterThan(0);
  }

  test.each([
    ["whole nanoseconds from 0", { dtNs: 1 }, { dtNs: 1 }],
    ["a finer reference", { noise: 0.01 }, { dtNs: 0.13, lengthNs: 50 }],
    ["a coarser reference", { dtNs: 0.1, noise: 0.01 }, { dtNs: 0.8, lengthNs: 60 }],
    ["a coarser, noisy reference", { dtNs: 0.1, noise: 0.01 }, { dtNs: 0.8, lengthNs: 60, noise: 0.01 }],
    ["other start times", { startNs: 17.3, noise: 0.01 }, { startNs: -40.1, noise: 0.002 }],
    ["a reference longer than the signal", { lengthNs: 70 }, { lengthNs: 600 }],
    ["5 % noise on both", { noise: 0.05, dtNs: 0.25 }, { noise: 0.05, dtNs: 0.25 }],
    [
      "seconds against picoseconds",
      { unit: 1e-9, noise: 0.01 },
      { unit: 1e3, head: "time (ps),volts\n", gap: "," },
    ],
    [
      "prose and numbers above",
      { head: "Sand box, shot 3\nDepth 2 m\n256 samples\n" },
      { head: "# air shot\n", gap: "\t" },
    ],
    ["an offset on both", { level: 0.3, noise: 0.01 }, { level: -0.2, noise: 0.002 }],
    ["counts against volts", { gain: 2e4, noise: 0.01 }, { gain: 1e-6 }],
  ])("finds both echoes with %s", async (_, signal, reference) => {
    const [first, second] = filesOf(signal, reference);
    const bindings = new Map([...(await bound([first], "signal")), ...(await bound([second], "reference"))]);
    const { files } = await new Runtime({ catalogue })
      .evaluate(recipe("deconvolve"), bindings)
      .member("save", 0);
    expectEchoes(new TextDecoder().decode(files[0].bytes), 0.51);
  });

  test("reads time from the second column if the headings say so", async () => {
    const bytes = new TextEncoder().encode("volts,time (ps)\n1.5,200\n-2.5,300\n0.5,400\n");
    const [{ axis, data }] = (await readRecording([{ name: "scope.csv", bytes }])).channels;
    expect([axis, [...data]]).toEqual([{ domain: "time", start: 0.2, step: 0.1 }, [1.5, -2.5, 0.5]]);
  });

  test("writes response.csv from the command line, with files and without", () => {
    const folder = folderWith(filesOf({ noise: 0.01, startNs: 5 }, { dtNs: 0.2 }));
    const inputs = ["signal", "reference"].flatMap((slot) => [
      "--input",
      `${slot}=${folder.path(`${slot}.txt`)}`,
    ]);
    const responseOf = (out, ...args) => {
      expect(groundwire("run", "pipelines/deconvolve.json", "--out", folder.path(out), ...args).status).toBe(
        0,
      );
      return readFileSync(folder.path(out, "response.csv"), "utf8");
    };
    expectEchoes(responseOf("own", ...inputs), 0.01);
    expect(echoesIn(parseCsv(responseOf("bare")), 3).map(([ns]) => ns)).toEqual([20, 29, 62]);
  });
});
