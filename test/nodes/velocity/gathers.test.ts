import { describe, expect, test } from "vitest";
import { evenDistances } from "../../../src/data/spacing.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { readInputFiles } from "../../../src/headless/inputs.ts";
import { readRecording } from "../../../src/io/reading/read.ts";
import { gain } from "../../../src/nodes/amplitude/gain.ts";
import { dewow } from "../../../src/nodes/filters/dewow.ts";
import { firBandPass } from "../../../src/nodes/filters/firBandPass.ts";
import { zeroTime } from "../../../src/nodes/time/zeroTime.ts";
import { directWaves } from "../../../src/nodes/velocity/directWaves.ts";
import { dixLayersNode } from "../../../src/nodes/velocity/dixLayers.ts";
import { semblance } from "../../../src/nodes/velocity/semblance.ts";
import { fieldPath, hasFieldData } from "../../support/fieldData.ts";
import { gaussianNoise } from "../../support/pipes.ts";
import { ricker, sectionOf } from "../../support/sections.ts";

const column = ({ outputs }, name) => [...outputs.table.columns.find((each) => each.name === name).values];

/** The steps of the CMP recipe, up to the semblance. */
async function analysed(recorded, params = {}) {
  const waves = await runNode(directWaves, (await runNode(dewow, { section: recorded })).outputs, params);
  const { section, timeZero } = waves.outputs;
  const zeroed = await runNode(zeroTime, { section }, { timeZeroNs: timeZero.value, crop: false });
  const filtered = await runNode(firBandPass, zeroed.outputs);
  const gained = await runNode(gain, filtered.outputs, { method: "power", exponent: 1 });
  const { outputs } = await runNode(semblance, gained.outputs);
  return {
    timeZeroNs: timeZero.value,
    firstOffsetM: section.columns.distanceM[0],
    complaints: waves.warnings.filter((warning) => warning.includes("first offset cannot")),
    panel: outputs.semblance,
    layers: () => runNode(dixLayersNode, outputs),
  };
}

/** 100 MHz, fired at 48 ns. `statedM` is the first offset that its positions claim, if not the true one. */
function gatherOf({
  firstM = 1,
  statedM = 0,
  separationM = 1,
  ground = 1,
  reflections = [[70, 0.085]],
  seed = 1,
} = {}) {
  const random = gaussianNoise(seed);
  const shape = { traces: 40, samples: 500, dtNs: 0.8, antennaMhz: 100 };
  return sectionOf(
    {
      ...shape,
      columns: { distanceM: evenDistances(40, 0.5, statedM || firstM) },
      acquisition: { antennaSeparationM: separationM },
    },
    (trace, i) => {
      const [xM, ns] = [firstM + 0.5 * trace, 0.8 * i - 48];
      const direct = ricker(ns - xM / 0.2998, 100) / xM ** 1.5 - (ground * ricker(ns - xM / 0.09, 100)) / xM;
      return reflections.reduce(
        (sum, [apexNs, velocity]) => {
          const atNs = Math.hypot(apexNs, xM / velocity);
          return sum + (15 / atNs) * ricker(ns - atNs, 100);
        },
        direct + 0.004 * random(),
      );
    },
  );
}

async function expectLayers(analysis, reflections) {
  const found = await analysis.layers();
  expect(column(found, "timeNs")).toEqual(reflections.map(([ns]) => expect.closeTo(ns, -0.3)));
  expect(column(found, "rmsVelocityMPerNs")).toEqual(reflections.map(([, v]) => expect.closeTo(v, 2.7)));
}

describe("a gather with direct waves", { timeout: 30_000 }, () => {
  test.each([
    { reflections: [[70, 0.085]] },
    { reflections: [[35, 0.09]] },
    {
      reflections: [
        [60, 0.09],
        [110, 0.08],
        [200, 0.085],
      ],
    },
  ])("gives one layer for each of $reflections", async ({ reflections }) => {
    await expectLayers(await analysed(gatherOf({ reflections })), reflections);
  });

  test.each([1, 2])("gives no layer without a reflection (seed %s)", async (seed) => {
    const { layers, panel } = await analysed(gatherOf({ reflections: [], seed }));
    await expect(layers()).rejects.toThrow(/No reflection/);
    // Curves that start late leave the record after a few traces. They must stay under the default leastSemblance.
    const late = panel.data.filter((_, i) => i % panel.samplesPerTrace > 0.8 * panel.samplesPerTrace);
    expect(Math.max(...late)).toBeLessThan(0.3);
  });
});

describe("a first offset", { timeout: 30_000 }, () => {
  test.each([
    { sign: /ground wave would have left/, statedM: 17 },
    { sign: /ground wave would have left/, statedM: 6 },
    { sign: /ground wave would have left/, statedM: 17, firstM: 3 },
    { sign: /fades far too fast/, statedM: 17, ground: 0 },
  ])("of $statedM m is mended, since $sign", async ({ sign, ...shape }) => {
    const found = await analysed(gatherOf(shape));
    expect(found.complaints).toEqual([expect.stringMatching(sign)]);
    expect(found.firstOffsetM).toBeCloseTo(shape.firstM ?? 1, 1);
    expect(found.timeZeroNs).toBeCloseTo(48, 0);
    await expectLayers(found, [[70, 0.085]]);
  });

  test("that was typed is kept, with a warning", async () => {
    const found = await analysed(gatherOf(), { firstOffsetM: 17 });
    expect(found).toMatchObject({ firstOffsetM: 17, complaints: [expect.stringMatching(/1 m would suit/)] });
  });

  test.each([0, 1])("that is long and true is kept, with a ground wave of %s", async (ground) => {
    const found = await analysed(gatherOf({ firstM: 5, ground }));
    expect(found).toMatchObject({ firstOffsetM: 5, complaints: [] });
    await expectLayers(found, [[70, 0.085]]);
  });
});

describe.skipIf(!hasFieldData)("on real gathers", { timeout: 60_000 }, () => {
  const read = async (path) => (await readRecording(await readInputFiles([fieldPath(path)]), {})).channels[0];

  test("the river bank's start of 17 m is a place, and its noise is no layer", async () => {
    const found = await analysed(await read("sites/river-bank/CMP.DT1"));
    expect(found).toMatchObject({ firstOffsetM: 1, complaints: [expect.stringMatching(/cannot be 17 m/)] });
    // The header's time zero is at point 120.78, of 0.4 ns each.
    expect(Math.abs(found.timeZeroNs - 47.9)).toBeLessThan(1);
    await expect(found.layers()).rejects.toThrow(/No reflection/);
  });

  test("a sound CMP keeps its offsets and its reflection", async () => {
    const found = await analysed(await read("dt1/cornino/cmp.DT1"));
    expect(found.complaints).toEqual([]);
    // Model-labelled: its curve follows the echo on the gather.
    await expectLayers(found, [[77.7, 0.11]]);
  });
});
