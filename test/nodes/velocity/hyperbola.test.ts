import { describe, expect, test } from "vitest";
import { uniformNoise } from "../../../src/dsp/statistics/random.ts";
import { robustFit } from "../../../src/dsp/statistics/robustFit.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { syntheticLine } from "../../../src/nodes/sources/syntheticLine.ts";
import { zeroTime } from "../../../src/nodes/time/zeroTime.ts";
import { velocityFit } from "../../../src/nodes/velocity/velocityFit.ts";
import { echoTimeNs, fitHyperbola } from "../../../src/physics/velocity/hyperbola.ts";
import { gaussianNoise, pipeLine, shortestPathM } from "../../support/pipes.ts";
import { ricker, sectionOf } from "../../support/sections.ts";

const POINT = { separationM: 0, radiusM: 0 };
const steps = (count, from, to) =>
  Array.from({ length: count }, (_, i) => from + (i * (to - from)) / (count - 1));
const fit = (section, params = {}) => runNode(velocityFit, { section }, params);
// oxlint-disable-next-line no-explicit-any -- a summary's cells are of several types
const summaryOf = async (section, params = {}): Promise<any> =>
  (await fit(section, params)).outputs.table.summary;
const column = ({ outputs }, name) => outputs.table.columns.find((each) => each.name === name).values;

describe("the gprMax cylinder's geometry", () => {
  const cylinder = {
    xM: 0,
    centreM: 0.09,
    velocityMPerNs: 0.299792458 / Math.sqrt(6),
    separationM: 0.04,
    radiusM: 0.01,
  };

  test("the time is that of the shortest path", () => {
    expect(echoTimeNs(cylinder, cylinder, 0)).toBeCloseTo(1.3475, 3);
    expect(echoTimeNs(cylinder, cylinder, 0.06)).toBeCloseTo(1.6273, 3);
  });

  test.each([
    [0, 0, false, 0.1317],
    [0.04, 0, false, 0.1292],
    [0.04, 0.01, false, 0.1224],
    [0, 0, true, 0.1494],
  ])("separation %s, radius %s, time zero on the ground wave: %s", (separationM, radiusM, late, expected) => {
    const xs = steps(61, -0.06, 0.06);
    const times = xs.map((x) => (shortestPathM(x, cylinder) - (late ? 0.04 : 0)) / cylinder.velocityMPerNs);
    expect(fitHyperbola(cylinder, { separationM, radiusM }, xs, times, 0.005).velocityMPerNs).toBeCloseTo(
      expected,
      3,
    );
  });

  test.each([
    [0, 0.1228],
    [0.04, 0.1377],
  ])(
    "the usual formula, which takes the radius off each ray, with time zero %s m late",
    (lateM, expected) => {
      const usual = ([x0, d, v]: readonly number[], x) =>
        (Math.hypot(x - x0 - 0.02, d) + Math.hypot(x - x0 + 0.02, d) - 0.02) / v;
      const xs = steps(61, -0.06, 0.06);
      const times = xs.map((x) => (shortestPathM(x, cylinder) - lateM) / cylinder.velocityMPerNs);
      expect(robustFit(usual, [0, 0.09, 0.12], xs, times, 0.005).params[2]).toBeCloseTo(expected, 3);
    },
  );
});

test("stray picks get no weight", () => {
  const [random, xs, strays] = [uniformNoise(1), steps(41, -1, 1), [3, 10, 17, 30]];
  const times = xs.map((x, i) => 20 * Math.hypot(x, 1) + 0.1 * random() + (strays.includes(i) ? 3 : 0));
  const found = fitHyperbola({ xM: 0.1, centreM: 1.1, velocityMPerNs: 0.11 }, POINT, xs, times, 0.1);
  expect(found.velocityMPerNs).toBeCloseTo(0.10016, 4);
  expect(found.centreM).toBeCloseTo(1.002, 3);
  expect(found.errors[2]).toBeCloseTo(0.00019, 4);
  expect(found.weights.flatMap((weight, i) => (weight === 0 ? [i] : []))).toEqual(strays);
});

test("a click beside a noisy apex snaps to it", async () => {
  const random = uniformNoise(1);
  const section = sectionOf(
    { traces: 101, samples: 400, dxM: 0.02, antennaMhz: 500 },
    (trace, i) => ricker(0.1 * i - 20 * Math.hypot(0.02 * trace - 1, 1), 500) + 0.3 * random(),
  );
  const found = await summaryOf(section, { apexTrace: 53, apexTimeNs: 20.4 });
  expect(Math.abs(found.velocityMPerNs - 0.1)).toBeLessThan(0.001);
  expect(Math.abs(found.distanceM - 1)).toBeLessThan(0.005);
  expect(found.permittivity).toBeCloseTo((0.299792458 / found.velocityMPerNs) ** 2, 2);
});

describe("pipes with radius and separation, under 10 % noise", () => {
  const TRIALS = Number(process.env.GROUNDWIRE_TRIALS ?? 120);

  /** `doubtNs` is the 95 % bound of an error in time zero that the fit is told of, but not given. */
  async function trial(doubtNs) {
    const [random, normal] = [uniformNoise(12345), gaussianNoise(777)];
    const between = (low, high) => low + ((random() + 1) / 2) * (high - low);
    let [covered, depthCovered, worst] = [0, 0, 0];
    for (let run = 0; run < TRIALS; run++) {
      const pipe = {
        velocity: between(0.07, 0.14),
        centreM: between(0.6, 1.2),
        radiusM: between(0, 0.12),
        separationM: between(0, 0.2),
      };
      const { section, apexNs } = pipeLine({
        ...pipe,
        seed: Math.floor(between(1, 2e9)),
        lateNs: (doubtNs * normal()) / 1.96,
      });
      const click = { apexTrace: between(122, 128), apexTimeNs: apexNs + between(-0.3, 0.3) };
      const found = await summaryOf(section, { ...click, radiusM: pipe.radiusM, timeZeroDoubtNs: doubtNs });
      const error = Math.abs(found.velocityMPerNs - pipe.velocity);
      worst = Math.max(worst, error / pipe.velocity);
      covered += Number(error <= found.velocityUncertaintyMPerNs) / TRIALS;
      depthCovered +=
        Number(Math.abs(found.depthM - pipe.centreM + pipe.radiusM) <= found.depthUncertaintyM) / TRIALS;
    }
    if (process.env.GROUNDWIRE_TRIALS)
      process.stdout.write(`${JSON.stringify({ doubtNs, covered, depthCovered, worst })}\n`);
    return { covered, depthCovered, worst };
  }

  test.each([0, 0.5])(
    "the 95 percent interval covers the truth that often, with a doubt of %s ns in time zero",
    { timeout: 600_000 },
    async (doubtNs) => {
      const { covered, depthCovered, worst } = await trial(doubtNs);
      // Two and a half standard errors of a binomial count.
      const slack = 2.5 * Math.sqrt((0.95 * 0.05) / TRIALS);
      expect(Math.abs(covered - 0.95)).toBeLessThan(slack);
      expect(Math.abs(depthCovered - 0.95)).toBeLessThan(slack);
      if (doubtNs === 0) expect(worst).toBeLessThan(0.02);
    },
  );
});

describe("no hyperbola here", () => {
  const random = gaussianNoise(5);
  const lineOf = (timesAt, noise = 0.1) =>
    sectionOf({ traces: 201, samples: 400, dxM: 0.02, antennaMhz: 500 }, (trace, i) =>
      timesAt(0.02 * trace - 2).reduce((sum, time) => sum + ricker(0.1 * i - time, 500), noise * random()),
    );

  test.each(
    Object.entries({
      noise: () => lineOf(() => []),
      silence: () => lineOf(() => [], 0),
      "a flat layer": () => lineOf(() => [20]),
      "a dipping layer": () => lineOf((x) => [20 + 3 * x]),
      "crossing layers": () => lineOf((x) => [20 + 6 * x, 20 - 6 * x]),
      "a trough": () => lineOf((x) => [20 - 4 * x * x]),
    }),
  )("on %s", async (_, make) => {
    const section = make();
    for (const apexTrace of [60, 100, 103])
      await expect(fit(section, { apexTrace, apexTimeNs: 20 })).rejects.toThrow(/^No hyperbola here/);
    await expect(fit(section)).rejects.toThrow(/No clear hyperbola/);
  });

  test("on a flank, or off the section", async () => {
    const { section } = pipeLine({ velocity: 0.1, centreM: 1 });
    await expect(fit(section, { apexTrace: 165, apexTimeNs: 25.6 })).rejects.toThrow(/^No hyperbola here/);
    await expect(fit(section, { apexTrace: 900, apexTimeNs: 20 })).rejects.toThrow(
      /does not have that trace/,
    );
    await expect(fit(section, { apexTrace: 125, apexTimeNs: 900 })).rejects.toThrow(/record ends/);
    await expect(fit(section, { apexTrace: 125 })).rejects.toThrow(/needs both/);
  });
});

describe("a line of three pipes", async () => {
  const diffractors = [2, 5, 8].map((xM, i) => ({ xM, depthM: 0.8 + 0.2 * i, amplitude: (-1) ** i }));
  const raw = (
    await runNode(
      syntheticLine,
      {},
      { diffractors, velocityMPerNs: 0.12, delayNs: 5, directWave: 3, noise: 0.1 },
    )
  ).outputs.section;
  const zeroed = async (timeZeroNs) =>
    (await runNode(zeroTime, { section: raw }, { timeZeroNs })).outputs.section;
  const section = await zeroed(5);

  test("is fitted without a click", async () => {
    const found = await fit(section);
    expect(
      column(found, "apexTrace")
        .map(Math.round)
        .sort((a, b) => a - b),
    ).toEqual([100, 250, 400]);
    expect(found.outputs.velocity).toMatchObject({
      kind: "number",
      unit: "m/ns",
      ground: { origin: "fit" },
      value: expect.closeTo(0.12, 2.5),
    });
    expect(found.outputs.section.overlays).toHaveLength(3);
  });

  test("takes its apex on the file's axes, and allows for a time zero at the first break", async () => {
    for (const timeZeroNs of [5, "auto"]) {
      const found = await summaryOf(await zeroed(timeZeroNs), { apexTrace: 250, apexTimeNs: 21.5 });
      expect(found.apexTimeNs).toBeCloseTo(21.4, 0);
      expect(Math.abs(found.velocityMPerNs - 0.12)).toBeLessThan(found.velocityUncertaintyMPerNs);
      expect(Math.abs(found.velocityMPerNs / 0.12 - 1)).toBeLessThan(0.02);
    }
  });

  test("adds no pulse delay to a time zero at the direct wave's peak", async () => {
    const { outputs } = await runNode(zeroTime, { section: raw }, { feature: "peak" });
    const found = await summaryOf(outputs.section, { apexTrace: 250, apexTimeNs: 21.5 });
    expect(Math.abs(found.velocityMPerNs / 0.12 - 1)).toBeLessThan(0.02);
    expect(found.pulseDelayNs).toBe(0);
  });

  test("adds no pulse delay when Zero-time found no direct wave", async () => {
    const { outputs } = await runNode(syntheticLine, {}, { noise: 0.2 });
    const found = await summaryOf((await runNode(zeroTime, outputs)).outputs.section, {
      apexTrace: 250,
      apexTimeNs: 20,
    });
    expect(Math.abs(found.velocityMPerNs / 0.1 - 1)).toBeLessThan(0.02);
  });

  test("keeps a curve set by hand, and reports a miss beside it", async () => {
    const fits = [
      { trace: 250, timeNs: 25, velocityMPerNs: 0.09 },
      { trace: 20, timeNs: 45, velocityMPerNs: 0 },
    ];
    const found = await fit(section, { fits });
    expect(found.outputs.table.summary).toMatchObject({
      velocityMPerNs: 0.09,
      velocityUncertaintyMPerNs: null,
      depthM: 0.9,
      fits: 1,
    });
    expect(column(found, "velocityMPerNs")).toEqual([0.09, null]);
    expect(found.warnings).toEqual([expect.stringMatching(/^No hyperbola here \(trace 20/)]);
  });

  test("skips clicks made on another file, and searches", async () => {
    const found = await fit(section, {
      fits: [{ trace: 9, timeNs: 25, velocityMPerNs: 0.05 }],
      pickedOn: "abc",
    });
    expect(found.outputs.velocity.value).toBeCloseTo(0.12, 2);
    expect(found.warnings).toEqual([expect.stringMatching(/another file/)]);
  });

  test("survives dead and missing traces, and a line walked backwards", async () => {
    const data = section.data
      .slice()
      .fill(NaN, 252 * section.samplesPerTrace, 254 * section.samplesPerTrace)
      .fill(0, 240 * section.samplesPerTrace, 241 * section.samplesPerTrace);
    const columns = { ...section.columns, distanceM: section.columns.distanceM.map((at) => 20 - at) };
    expect(
      await summaryOf({ ...section, data, columns }, { apexTrace: 250, apexTimeNs: 21.5 }),
    ).toMatchObject({ velocityMPerNs: expect.closeTo(0.12, 2.5), distanceM: expect.closeTo(15, 1) });
  });
});

describe("a search among four pipes at 0.8 m", () => {
  /** The last has a pulse and a velocity of its own. */
  function pipes(usual, odd, oddVelocity = 0.1) {
    const echo = (pulse, velocity, offM, ns) => {
      const pathM = 2 * Math.hypot(offM, 0.8);
      return (1.6 / pathM) ** 3 * pulse(ns - pathM / velocity);
    };
    const shape = { traces: 400, samples: 160, dtNs: 0.2, dxM: 0.03, antennaMhz: 500 };
    return sectionOf({ ...shape, acquisition: { antennaSeparationM: 0 } }, (trace, i) =>
      [1.5, 4.5, 7.5].reduce(
        (sum, atM) => sum + echo(usual, 0.1, 0.03 * trace - atM, 0.2 * i),
        echo(odd, oddVelocity, 0.03 * trace - 10.5, 0.2 * i),
      ),
    );
  }
  const plain = (ns) => ricker(ns, 500);

  test("follows the stronger of two swings, in either polarity", async () => {
    const pulse = (ns) => Math.exp(-6 * ns ** 2) - 0.8 * Math.exp(-6 * (ns - 1) ** 2);
    const section = pipes(pulse, (ns) => -pulse(ns));
    expect(column(await fit(section), "apexTimeNs")).toEqual(Array(4).fill(expect.closeTo(16, 1)));
  });

  test("names a stray velocity, and labels each curve with its unit", async () => {
    const { warnings, outputs } = await fit(pipes(plain, plain, 0.12));
    expect(warnings).toEqual([expect.stringMatching(/^Over 10 % from the median: 0.12 m\/ns/)]);
    expect(outputs.section.overlays.map(({ label }) => label)).toContain("0.12 m/ns");
  });
});

test("labels a hyperbola from the air", async () => {
  const section = sectionOf({ traces: 301, samples: 400, dxM: 0.05, antennaMhz: 500 }, (trace, i) =>
    ricker(0.1 * i - Math.hypot(0.05 * trace - 7.5, 3) / 0.15, 500),
  );
  expect(await summaryOf(section, { apexTrace: 150, apexTimeNs: 20 })).toMatchObject({
    velocityMPerNs: expect.closeTo(0.3, 2),
    status: "probably in the air",
  });
});
