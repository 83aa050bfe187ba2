// What a student reads off each lesson's data must pass its checks, and what its text claims must be in that data.
import { describe, expect, test } from "vitest";
import { axisValue } from "../../src/data/section.ts";
import { lessonFaults } from "../../src/graph/lesson/read.ts";
import { loadPipeline } from "../../src/graph/load.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { COURSE, SOLUTIONS } from "../support/course.ts";
import { firstRow, humpsOf, peakAt, peakMhz, spotsOf, stepOf } from "./student.ts";

const LIGHT_M_PER_NS = 0.299792458;
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
const degrees = (slope) => (Math.atan(slope) * 180) / Math.PI;

/** The Cole-Cole law, from a Medium node's parameters. */
function waveIn(number, id, mhz) {
  const soil = COURSE.get(number).nodes.find((node) => node.id === id).params;
  const omega = (2 * Math.PI * mhz) / 1000;
  const [size, turn] = [(omega * soil.tauNs) ** soil.alpha, (soil.alpha * Math.PI) / 2];
  const [re, im] = [1 + size * Math.cos(turn), size * Math.sin(turn)];
  const share = (soil.permittivityLow - soil.permittivityHigh) / (re * re + im * im);
  const [real, loss] = [
    soil.permittivityHigh + share * re,
    share * im + (17.975 * soil.conductivityMsPerM) / mhz,
  ];
  const [index, damping] = [1, -1].map((sign) => Math.sqrt((Math.hypot(real, loss) + sign * real) / 2));
  return { velocity: LIGHT_M_PER_NS / index, dbPerM: (8.686 * omega * damping) / LIGHT_M_PER_NS };
}

test("there are twelve lessons that can be played, with help for every wrong choice", () => {
  expect([...COURSE.keys()]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  for (const [number, file] of COURSE) {
    expect(file.title).toMatch(`${number}. `);
    expect(lessonFaults(loadPipeline(file, catalogue), catalogue)).toEqual([]);
    const options = file.lesson.steps.flatMap(({ check }) => check?.options ?? []);
    expect(options.filter(({ right, hint }) => !right && !hint)).toEqual([]);
  }
});

describe("the answers can be read off the data", { timeout: 180_000 }, () => {
  test("1. A trace and a section", async () => {
    const [pipe, water, where] = [stepOf(1, 2), stepOf(1, 3), stepOf(1, 6)];
    await pipe.passes(peakAt(await pipe.see("wave.section"), 0, 5, 24, Math.abs).at);
    await water.passes(0.05 * peakAt(await water.see("wave.section"), 0, 5, 24, Math.abs).at);
    const line = await where.see("survey.section");
    const apex = [...line.columns.distanceM]
      .filter((xM) => xM > 2.8 && xM < 4)
      .map((xM) => ({ xM, ...peakAt(line, xM, 12, 21) }))
      .reduce((a, b) => (b.value > a.value ? b : a));
    await where.passes(apex.xM);
    await stepOf(1, 7).passes(0.05 * apex.at);
  });

  test("2. Frequency, resolution and depth", async () => {
    const bed = await stepOf(2, 2).see("wedge.section");
    const isParted = (xM) => {
      const middleNs = 10 + 0.4 * xM;
      return peakAt(bed, xM, middleNs - 0.03, middleNs + 0.03).value < 0.5 * peakAt(bed, xM, 0, 28).value;
    };
    await stepOf(2, 2).passes(0.04 * bed.columns.distanceM.find(isParted));
    await stepOf(2, 5).passes(waveIn(2, "soil", 800).dbPerM);
    const pipesAboveNoise = async (mhz) => {
      const { see } = stepOf(2, 4, { "line.antennaMhz": mhz });
      const [clean, noisy] = [await see("band.section"), await see("noise.section")];
      const noise = rms(noisy.data.map((value, i) => value - clean.data[i]));
      const echo = (xM, i) => peakAt(clean, xM, 7.3 + 10.9 * i, 12.3 + 10.9 * i, Math.abs).value;
      return [1, 2.7, 4.4, 6.1, 7.8].filter((xM, i) => echo(xM, i) > noise).length;
    };
    expect(await Promise.all([1000, 800, 400, 200].map(pipesAboveNoise))).toEqual([2, 2, 4, 5]);
  });

  test("3. Sampling and aliasing", async () => {
    const step = stepOf(3, 2, { "tone.intervalNs": 1 });
    await step.passes(peakMhz(await step.see("spectrum")));
    const [frequencies, amplitudes] = (await stepOf(3, 4).see("band")).columns;
    const beyond = amplitudes.values.filter((_, i) => frequencies.values[i] > 1200);
    expect(Math.max(...beyond) / Math.max(...amplitudes.values)).toBeLessThan(0.02);
  });

  test("4. Time zero, dewow and gain", async () => {
    const zeroNs = peakAt(await stepOf(4, 1).see("gain.section"), 4, 0, 64).at;
    await stepOf(4, 1, { "zero.timeZeroNs": zeroNs }).passes();
    expect(peakMhz(await stepOf(4, 3).see("spectrum"))).toBeLessThan(50);
    const strengths = async (step) => {
      const line = await stepOf(4, step).see("gain.section");
      return [1.5, 3.5, 5.5].map((xM, i) => peakAt(line, xM, 9 + 10 * i, 11 + 10 * i).value);
    };
    const [first, second] = await strengths(5);
    await stepOf(4, 5).passes(first / second);
    const evened = await strengths(8);
    expect(Math.min(...evened) / Math.max(...evened)).toBeGreaterThan(0.9);
  });

  test("5. Background removal and filters", async () => {
    const [raw, cleaned] = [await stepOf(5, 1).see("band.section"), await stepOf(5, 2).see("band.section")];
    const water = peakAt(raw, 1, 25, 33);
    await stepOf(5, 2).passes(0.05 * water.at);
    expect(peakAt(cleaned, 1, 29.5, 30.5).value).toBeLessThan(0.3 * water.value);
    await stepOf(5, 1).passes(spotsOf(cleaned, 5.9, 6.1, 0.99)[0]);
    await stepOf(5, 4).passes(peakMhz(await stepOf(5, 4).see("spectrum")));
  });

  test("6. Hyperbolas and velocity", async () => {
    const line = await stepOf(6, 2).see("line.section");
    const [apexNs, flankNs] = [3, 4].map((xM) => peakAt(line, xM, 0, 60).at);
    const velocity = 2 / Math.sqrt(flankNs ** 2 - apexNs ** 2);
    for (const [i, answer] of [apexNs, flankNs, velocity, (velocity * apexNs) / 2].entries())
      await stepOf(6, 2 + i).passes(answer);
    expect((await stepOf(6, 6).see("fit.velocity")).value).toBeGreaterThan(1.1 * velocity);
    await stepOf(6, 7, Object.fromEntries([SOLUTIONS["6.7"]])).passes();
  });

  test("7. Migration", async () => {
    const velocities = [0.1, 0.11, 0.12, 0.13, 0.14];
    const images = velocities.map((v) =>
      stepOf(7, 2, { "migrate.velocityMPerNs": v }).see("migrate.section"),
    );
    const peaks = (await Promise.all(images)).map((image) => peakAt(image, 1.8, 5, 20).value);
    await stepOf(7, 2, { "migrate.velocityMPerNs": velocities[peaks.indexOf(Math.max(...peaks))] }).passes();
    await stepOf(7, 3).passes(spotsOf(await stepOf(7, 3).see("migrate.section"), 22, 25, 0.5).length);
    for (const step of [stepOf(7, 5), stepOf(7, 6)]) {
      const bed = await step.see("focus.section");
      await step.passes(degrees(0.06 * (peakAt(bed, 2, 0, 76).at - peakAt(bed, 1, 0, 76).at)));
    }
  });

  test("8. Lossy ground and dispersive migration", async () => {
    await stepOf(8, 1).passes(waveIn(8, "loam", 400).velocity);
    expect(2 * waveIn(8, "loam", 800).dbPerM).toBeGreaterThan(80);
    expect(peakMhz(await stepOf(8, 2).see("spectrum"))).toBeLessThan(200);
    expect(peakAt(await stepOf(8, 3).see("migrate.section"), 0.7, 0.3, 1.2).at).toBeLessThan(0.72);
    const dispersive = await stepOf(8, 5).see("migrate.section");
    await stepOf(8, 4).passes(peakAt(dispersive, 0.7, 0.3, 1.2).at);
    const [pipe, between] = [1.5, 1.61].map((xM) => peakAt(dispersive, xM, 0.7, 1.1).value);
    expect(between / pipe).toBeGreaterThan(0.8);
    await stepOf(8, 5).passes(spotsOf(await stepOf(8, 6).see("migrate.section"), 0.7, 1.1, 0.35).length);
  });

  test("9. From lines to depth slices", async () => {
    const under = ({ data, levels, columns, cellM, westM, northM }, x, y) => {
      const cell = Math.round((northM - y) / cellM) * columns + Math.round((x - westM) / cellM);
      return [...data.subarray(cell * levels, (cell + 1) * levels)];
    };
    const brightest = (slices, x, y) => under(slices, x, y).indexOf(Math.max(...under(slices, x, y)));
    const [times, depths] = [
      await stepOf(9, 2).see("slices.volume"),
      await stepOf(9, 4).see("slices.volume"),
    ];
    await stepOf(9, 2).passes(axisValue(times.axis, brightest(times, 1, 2)));
    const along = Array.from({ length: 100 }, (_, i) => 0.05 * i);
    const row = along.map((x) => under(times, x, 2)[brightest(times, 1, 2)]);
    const walls = along.filter((_, i) => row[i] > 0.7 * Math.max(...row));
    await stepOf(9, 3).passes(walls.find((x) => x > 2.5) - walls[0]);
    await stepOf(9, 4).passes(axisValue(depths.axis, brightest(depths, 4, 4.5)));
    const opensAt = (step) => COURSE.get(9).lesson.steps[step - 1].set["plan.firstSlice"] - 1;
    expect(Math.abs(opensAt(6) - brightest(depths, 6.5, 1.5))).toBeLessThanOrEqual(1);
    expect(Math.abs(opensAt(7) - brightest(depths, 1, 2))).toBeLessThanOrEqual(1);
    const coarse = await stepOf(9, 6, { "site.lineSpacingM": 1 }).see("slices.volume");
    for (const y of [1, 1.5, 2])
      expect(Math.max(...under(coarse, 6.5, y))).toBeLessThan(0.15 * Math.max(...under(depths, 6.5, 1.5)));
    const wallIn = async (step) => Math.max(...under(await stepOf(9, step).see("slices.volume"), 1, 2));
    expect(await wallIn(8)).toBeGreaterThan(0.9 * (await wallIn(4)));
  });

  test("10. Deconvolution", async () => {
    const peaksAt = async (step, own = {}) => {
      const { data, axis } = await stepOf(10, step, own).see("deconvolve.section");
      return humpsOf(
        Array.from(data, (_, i) => axisValue(axis, i)),
        [...data].map(Math.abs),
        0.4,
      );
    };
    const [top, base] = await peaksAt(3);
    await stepOf(10, 3).passes(base);
    await stepOf(10, 4).passes(0.05 * (base - top));
    for (const gamma of [1e-4, 1e-3, 1e-2]) {
      await stepOf(10, 6, { "deconvolve.gamma": gamma }).passes();
      expect(await peaksAt(6, { "deconvolve.gamma": gamma })).toEqual(
        [20, 27, 62].map((ns) => expect.closeTo(ns, -0.2)),
      );
    }
    for (const spoilt of [
      peaksAt(6),
      peaksAt(6, { "deconvolve.gamma": 1 }),
      peaksAt(7, { "pulse.frequencyMhz": 80 }),
    ])
      expect((await spoilt).length).toBeGreaterThan(3);
  });

  test("11. UXO inversion and its uncertainty", async () => {
    const signal = async (zM) =>
      Math.max(...(await stepOf(11, 1, { "practice.zM": zM }).see("trial.values")).static.map(Math.abs));
    expect((await signal(-0.9)) / (await signal(-0.3))).toBeLessThan(0.1);
    const [found, deep, offset] = await Promise.all(
      [3, 6, 7].map(async (step) => firstRow(await stepOf(11, step).see("invert.table"))),
    );
    await stepOf(11, 3).passes(found.depthM);
    expect(found).toMatchObject({ shape: "rod", confident: "yes", misfit: expect.closeTo(1, 0.5) });
    await stepOf(11, 5, Object.fromEntries([SOLUTIONS["11.5"]])).passes();
    expect(deep.confident).toBe("no");
    expect(offset).toMatchObject({ depthM: expect.closeTo(0.52, 2), depthMarginM: expect.closeTo(0.02, 2) });
    expect(offset.misfit).toBeGreaterThan(2);
  });

  test.each([1, 47_110, 99_999])("12. A mystery site, with seed %i", async (seed) => {
    const own = { "zero.timeZeroNs": 4.5, "dewow.bypass": false, "gain.dbPerNs": 0.5 };
    const at = (step) => stepOf(12, step, own, { "site.seed": seed });
    await at(1).passes();
    own["migrate.velocityMPerNs"] = (await at(3).see("fit.velocity")).value;
    await at(3).passes();
    const image = await at(4).see("migrate.section");
    const pipes = spotsOf(image, 0.35, 1.25, 0.45).map((xM) => ({ xM, ...peakAt(image, xM, 0.35, 1.25) }));
    const deepest = pipes.reduce((a, b) => (b.at > a.at ? b : a));
    await at(4).passes(pipes.length);
    await at(5).passes(deepest.xM);
    await at(6).passes(deepest.at);
    // The wall is faster than the soil, so its top is dark.
    const places = [...image.columns.distanceM].filter((xM) =>
      pipes.every((pipe) => Math.abs(pipe.xM - xM) > 0.35),
    );
    const dark = places.map((xM) => peakAt(image, xM, 0.35, 0.75, (value) => -value).value);
    const wall = places.filter((_, i) => dark[i] > 0.45 * Math.max(...dark));
    await at(7).passes(wall.at(-1) - wall[0]);
    await at(8).passes(peakAt(image, pipes[0].xM, 1.35, 2.2).at);
  });
});
