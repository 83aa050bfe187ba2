import { beforeAll, describe, expect, test } from "vitest";
import { axisValue } from "../../../src/data/section.ts";
import { createWaveform } from "../../../src/data/waveform.ts";
import { uniformNoise } from "../../../src/dsp/statistics/random.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { migrate } from "../../../src/nodes/imaging/migrate.ts";
import { depthShift } from "../../../src/nodes/waveFields/depthShift.ts";
import { dipoleField } from "../../../src/nodes/waveFields/dipoleField.ts";
import { reflectorProperties } from "../../../src/nodes/waveFields/reflectorProperties.ts";
import { systemResponse } from "../../../src/nodes/waveFields/systemResponse.ts";
import { teTmSpectra } from "../../../src/nodes/waveFields/teTmSpectra.ts";
import { echoModel } from "../../../src/physics/antenna/response.ts";
import { scaled, times } from "../../../src/physics/forward/complex.ts";
import {
  dipole,
  ground,
  inTime,
  mediumOf,
  reflected,
  ricker,
  steadyPlane,
  worstError,
} from "../../support/antennas.ts";
import { sectionOf } from "../../support/sections.ts";

const HOST = ground(9, 5);

async function spectraOf(params) {
  const { plane } = (await runNode(dipoleField, {}, { placement: "buried", ...params })).outputs;
  return (await runNode(teTmSpectra, { plane })).outputs.spectra;
}

const sampled = ({ data, axis }, at) => Array.from(data, (_, n) => at(axisValue(axis, n)));

let spectra;
beforeAll(async () => {
  spectra = await spectraOf({});
});

describe("the system response", () => {
  test("over metal is half the field of the image dipole", async () => {
    const steady = (await runNode(teTmSpectra, { plane: steadyPlane(ground(9, 10)) }, { damping: false }))
      .outputs.spectra;
    for (const [x, y, ...exact] of [
      [0, 0, -0.675669, -4.473126],
      [0, 0.5, -2.158252, -3.629778],
      [0.5, 0, -1.996704, -3.432391],
    ])
      expect(worstError(echoModel(steady, ground(9, 10), [x, y], () => {})(1, -1)[1], exact)).toBeLessThan(
        1e-3,
      );
  });

  test("matches the image in time in lossless ground, with the feed twice and once", async () => {
    const lossless = await spectraOf({ conductivityMsPerM: 0 });
    const { outputs, warnings } = await runNode(
      systemResponse,
      { spectra: lossless },
      { depthM: 1, separationM: 0.5 },
    );
    const image = (omega) => times(ricker(omega), scaled(dipole(ground(9, 0), omega, [0, 0.5, 2])[0], 0.5));
    const once = inTime(image);
    expect([once(19), once(22)]).toEqual([expect.closeTo(-15.22, 2), expect.closeTo(13.65, 2)]);
    expect(
      worstError(
        outputs.response.data,
        sampled(outputs.response, (ns) => 200 * once(ns)),
      ),
    ).toBeLessThan(3e-4);
    expect(
      worstError(
        outputs.product.data,
        sampled(
          outputs.product,
          inTime((omega) => times(ricker(omega), image(omega))),
        ),
      ),
    ).toBeLessThan(3e-4);
    expect(warnings).toEqual([]);
  });

  test("over other ground equals Sommerfeld's integral, after a depth shift too", async () => {
    const below = ground(25, 40, 15, 0.5, 0.9);
    const echo = reflected(HOST, below, 1.5, 0.5);
    const deeper = (await runNode(depthShift, { spectra }, { depthM: 1.5 })).outputs.spectra;
    const { response } = (
      await runNode(
        systemResponse,
        { spectra: deeper, below: mediumOf(below) },
        { reflector: "ground", separationM: 0.5 },
      )
    ).outputs;
    expect(
      worstError(
        response.data,
        sampled(
          response,
          inTime((omega) => scaled(times(ricker(omega), echo(omega)), -100)),
        ),
      ),
    ).toBeLessThan(1e-3);
  });

  test("passes through the receiver's electronics", async () => {
    const run = async (inputs) =>
      (await runNode(systemResponse, { spectra, ...inputs }, { depthM: 1 })).outputs.response;
    const plain = await run({});
    const late = await run({ receiver: createWaveform([0, 30, 0], 0.1, 8 * plain.axis.step - 0.1) });
    expect(
      worstError(
        late.data.subarray(8),
        plain.data.slice(0, -8).map((value) => 3 * value),
      ),
    ).toBeLessThan(1e-3);
  });

  test("says when it cannot be trusted", async () => {
    const run = (from, params) => runNode(systemResponse, { spectra: from }, params);
    await expect(run(spectra, { depthM: 0.1 })).rejects.toThrow(/above the field/);
    await expect(run(spectra, { depthM: 5 })).rejects.toThrow(/Set windowNs on TE and TM spectra to \d+/);
    expect((await run(await spectraOf({ cells: 32 }), { depthM: 2 })).warnings.join()).toMatch(/too narrow/);
    expect((await run({ ...spectra, feed: null }, { depthM: 1 })).warnings.join()).toMatch(/no feed/);
  });

  test("sets the gain limit in Migrate", async () => {
    const { response } = (await runNode(systemResponse, { spectra }, { depthM: 1 })).outputs;
    const { data, axis } = response;
    // The same echo at a tenth of its strength may be lifted tenfold.
    const section = sectionOf(
      { traces: 16, samples: data.length, dtNs: axis.step, dxM: 0.1, antennaMhz: 100 },
      () => 0,
    );
    for (let trace = 0; trace < 16; trace++)
      section.data.set(
        data.map((value) => value / 10),
        trace * data.length,
      );
    const { notes } = await runNode(
      migrate,
      { section, response, medium: mediumOf(HOST) },
      { variant: "spectrum-limited" },
    );
    expect(Number(/[\d.]+/.exec(notes["Gain limit"])[0])).toBeCloseTo(20, -0.3);
  });
});

describe("the reflector loop", () => {
  /** From Sommerfeld's integral, on a clock that runs 15 ns ahead of the field's. */
  function recordOf(echo) {
    const at = inTime((omega) => scaled(times(ricker(omega), echo(omega)), -100));
    return createWaveform(
      Array.from({ length: 200 }, (_, n) => at(0.5 * n - 15)),
      0.5,
    );
  }
  async function find(record, params = {}) {
    const run = await runNode(
      reflectorProperties,
      { record, spectra },
      { separationM: 0.5, offsetNs: -15, ...params },
    );
    return {
      ...run,
      ...Object.fromEntries(run.outputs.table.columns.map(({ name, values }) => [name, values[0]])),
    };
  }

  test.each([
    [16, 5, 1, 1.5044, -0.144, -0.02],
    [4, 1, 2.2, 1.4958, 0.204, -0.023],
    [25, 40, "auto", 1.4915, -0.25, 0.069],
  ])(
    "recovers 1.5 m, permittivity %d and %d mS/m from a start at %s",
    async (permittivity, sigma, startDepthM, loopM, ...gamma) => {
      const found = await find(recordOf(reflected(HOST, ground(permittivity, sigma), 1.5, 0.5)), {
        startDepthM,
      });
      expect(found.loopDepthM).toBeCloseTo(loopM, 2.4);
      expect([found.gammaReal, found.gammaImaginary]).toEqual(gamma.map((part) => expect.closeTo(part, 2)));
      expect(found.rounds).toBeLessThanOrEqual(4);
      expect(found.outputs.depth.value).toBeCloseTo(1.5, 3);
      expect(found.permittivity).toBeCloseTo(permittivity, 1);
      expect(found.conductivityMsPerM).toBeCloseTo(sigma, 0.5);
      expect(found.warnings).toEqual([]);
    },
  );

  test("finds the echo behind a direct wave and in noise, within three of its stated errors", async () => {
    const echo = reflected(HOST, ground(16, 10), 2, 0.5);
    const [record, direct] = [recordOf(echo), recordOf((omega) => dipole(HOST, omega, [0, 0.5, 0])[0])];
    const [noise, peak] = [uniformNoise(1), Math.max(...record.data.map(Math.abs))];
    const found = await find(
      {
        ...record,
        data: record.data.map((value, n) => (value + direct.data[n] + 0.035 * peak * noise()) / 7),
      },
      { scale: 7 },
    );
    expect(Math.abs(found.depthM - 2)).toBeLessThan(Math.min(0.005, 3 * found.depthErrorM));
    expect(Math.abs(found.permittivity - 16)).toBeLessThan(Math.min(0.3, 3 * found.permittivityError));
    expect(Math.abs(found.conductivityMsPerM - 10)).toBeLessThan(3 * found.conductivityErrorMsPerM);
  });

  test("gives metal a depth and no permittivity, and a flat coefficient of −1", async () => {
    const found = await find(recordOf((omega) => scaled(dipole(HOST, omega, [0, 0.5, 2.4])[0], -1)));
    expect([found.depthM, found.permittivity]).toEqual([expect.closeTo(1.2, 3), null]);
    expect(found.warnings.join()).toMatch(/metal-like/);
    const { data, axis } = found.outputs.reflectivity;
    expect([Math.min(...data), axisValue(axis, data.indexOf(Math.min(...data)))]).toEqual([
      expect.closeTo(-1, 2),
      0,
    ]);
    const real = found.outputs.coefficient.columns.find(({ name }) => name === "real").values;
    expect(
      worstError(
        real,
        real.map(() => -1),
      ),
    ).toBeLessThan(2e-3);
  });

  test("does not present noise as a reflector", async () => {
    const noise = createWaveform(Array.from({ length: 140 }, uniformNoise(5)), 0.5);
    const said = await find(noise).then(
      ({ warnings }) => warnings.join(),
      (error) => error.message,
    );
    expect(said).toMatch(/do not trust|did not settle/);
  });
});
