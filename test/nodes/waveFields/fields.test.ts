import { describe, expect, test } from "vitest";
import { axisValue, traceOf } from "../../../src/data/section.ts";
import { createWaveform } from "../../../src/data/waveform.ts";
import { runNode } from "../../../src/graph/execute.ts";
import { exportNode } from "../../../src/nodes/output/export.ts";
import { depthShift } from "../../../src/nodes/waveFields/depthShift.ts";
import { dipoleField } from "../../../src/nodes/waveFields/dipoleField.ts";
import { fieldViewer } from "../../../src/nodes/waveFields/fieldViewer.ts";
import { radiationPattern } from "../../../src/nodes/waveFields/radiationPattern.ts";
import { teTmSpectra } from "../../../src/nodes/waveFields/teTmSpectra.ts";
import { over, plus, root, scaled, times } from "../../../src/physics/forward/complex.ts";
import {
  dipole,
  ground,
  inTime,
  mediumOf,
  ricker,
  size,
  steadyPlane,
  worstError,
} from "../../support/antennas.ts";

const LOSSY = ground(9, 10);
const COLE_COLE = ground(12, 10, 6, 2, 0.8);

const planeOf = async (params, inputs = {}) => (await runNode(dipoleField, inputs, params)).outputs.plane;
const spectraOf = async (plane, params = {}) =>
  (await runNode(teTmSpectra, { plane }, params)).outputs.spectra;
const shifted = async (spectra, depthM) =>
  (await runNode(depthShift, { spectra }, { depthM })).outputs.spectra;
const viewOf = async (field, params) => (await runNode(fieldViewer, { field }, params)).outputs.panel;

/** Of a picture in time against the dipole's closed form, within 1 m of the middle. */
function errorOf(panel, material, axis, placeAt) {
  const [found, expected] = [[], []];
  for (let trace = panel.traces / 2 - 10; trace <= panel.traces / 2 + 10; trace++) {
    const place = placeAt(panel.panel.across.start + trace * panel.panel.across.step);
    const exact = inTime((omega) => times(ricker(omega), dipole(material, omega, place)[axis]));
    found.push(...traceOf(panel, trace).subarray(0, 72));
    expected.push(...Array.from({ length: 72 }, (_, n) => exact(axisValue(panel.axis, n))));
  }
  return worstError(found, expected);
}

test("the closed form gives the published values", () => {
  const field = dipole(LOSSY, [0.2 * Math.PI, 0], [0.3, 0.4, 1]).flat();
  expect(worstError(field, [-20.415814, -16.107824, 2.680778, 1.056801, 6.701945, 2.642002])).toBeLessThan(
    1e-6,
  );
});

describe("TE and TM spectra", () => {
  const modesAt = ({ data }, cell) => [0, 2, 1, 3].map((part) => data[(4 + part) * 128 ** 2 + cell]);

  test("of a sampled dipole are the exact ones", async () => {
    const found = modesAt(await spectraOf(steadyPlane(LOSSY), { damping: false }), 3 * 128 + 4);
    expect(worstError(found, [3.5955, 37.4275, -2.0175, -32.9381])).toBeLessThan(1e-5);
    expect(worstError(found, [3.6047, 37.3402, -2.0401, -32.8833])).toBeLessThan(0.01);
  });

  test("are the same from a staggered grid", async () => {
    const [plain, staggered] = await Promise.all(
      [0, 0.05].map((m) => spectraOf(steadyPlane(COLE_COLE, 0.3, m), { damping: false })),
    );
    expect(worstError(modesAt(staggered, 9 * 128 + 7), modesAt(plain, 9 * 128 + 7))).toBeLessThan(1e-3);
  });

  test("give the field back from a padded plane of odd size", async () => {
    const plane = await planeOf({ cells: 45, placement: "buried", windowNs: 101 });
    const spectra = await spectraOf(plane, { padding: 1.5 });
    expect([spectra.columns, spectra.samples]).toEqual([72, 108]);
    const [before, after] = await Promise.all([plane, spectra].map((field) => viewOf(field, { cut: "y" })));
    for (const off of [-20, 0, 7])
      expect(worstError(traceOf(before, 22 + off), traceOf(after, 36 + off))).toBeLessThan(2e-3);
  });

  test("warn of coarse cells and of a band that cuts the pulse", async () => {
    const run = async (dipoleParams, params) =>
      (
        await runNode(teTmSpectra, { plane: await planeOf({ cells: 32, ...dipoleParams }) }, params)
      ).warnings.join();
    expect(await run({}, {})).toBe("");
    expect(await run({ spacingM: 0.3 }, {})).toMatch(/too coarse/);
    expect(await run({}, { maxFrequencyMhz: 150 })).toMatch(/ring/);
  });
});

describe("the built-in dipole", () => {
  test("equals the closed form", async () => {
    const plane = await planeOf(
      { placement: "buried", cells: 64, spacingM: 0.05 },
      { medium: mediumOf(COLE_COLE) },
    );
    expect(
      errorOf(await viewOf(plane, { cut: "y" }), COLE_COLE, 0, (y) => [0, y, plane.depthM]),
    ).toBeLessThan(1e-3);
  });

  test("at a height over ground that is air equals the closed form further off", async () => {
    const plane = await planeOf({
      permittivity: 1,
      conductivityMsPerM: 0,
      heightM: 0.6,
      depthM: 0.4,
      spacingM: 0.2,
      cells: 64,
    });
    expect(errorOf(await viewOf(plane, {}), ground(1, 0), 0, (x) => [x, 0, 1])).toBeLessThan(1e-4);
  });

  test("takes a wired feed on its own clock", async () => {
    const pulse = Array.from({ length: 120 }, (_, n) => (0.1 * Math.PI * (0.25 * n - 15)) ** 2).map(
      (u) => 3 * (1 - 2 * u) * Math.exp(-u),
    );
    const { outputs, derived } = await runNode(
      dipoleField,
      { feed: createWaveform(pulse, 0.25) },
      { cells: 16, antennaMhz: 900 },
    );
    expect([derived.antennaMhz, outputs.plane.startNs]).toEqual([100, 0]);
    expect(
      worstError(
        outputs.plane.data,
        (await planeOf({ cells: 16 })).data.map((value) => 3 * value),
      ),
    ).toBeLessThan(1e-4);
  });
});

describe("a depth shift", () => {
  test.each([
    ["lossy", LOSSY],
    ["Cole-Cole", COLE_COLE],
    ["lossless", ground(9, 0)],
  ])("equals the analytic field in %s ground", async (_, material) => {
    const plane = await planeOf(
      { placement: "buried", depthM: 0.3, spacingM: 0.1 },
      { medium: mediumOf(material) },
    );
    const deeper = await shifted(await spectraOf(plane), 1);
    for (const [component, axis] of [
      ["x", 0],
      ["z", 2],
    ])
      expect(errorOf(await viewOf(deeper, { component }), material, axis, (x) => [x, 0, 1])).toBeLessThan(
        3e-4,
      );
  });

  test("goes up as well", async () => {
    const plane = await planeOf(
      { placement: "buried", depthM: 1, spacingM: 0.1 },
      { medium: mediumOf(LOSSY) },
    );
    const higher = await shifted(await spectraOf(plane), 0.8);
    expect(errorOf(await viewOf(higher, {}), LOSSY, 0, (x) => [x, 0, 0.8])).toBeLessThan(1e-3);
  });

  test("needs the ground, and warns when the pulse would come too late", async () => {
    const spectra = await spectraOf(await planeOf({ cells: 16 }));
    await expect(shifted({ ...spectra, material: null }, 1)).rejects.toThrow(/Set permittivity/);
    expect((await runNode(depthShift, { spectra }, { depthM: 9 })).warnings.join()).toMatch(
      /Lengthen windowNs/,
    );
  });
});

describe("the viewer", () => {
  test("shows the real part, the imaginary part and the magnitude of the exact TM wave", async () => {
    const plane = steadyPlane(LOSSY);
    const [re, im, magnitude] = await Promise.all(
      ["real", "imaginary", "magnitude"].map(async (part) => {
        const panel = await viewOf(plane, { domain: "frequency", component: "tm", part });
        expect([panel.axis.step, panel.panel.across.start + 69 * panel.panel.across.step]).toEqual([
          100,
          expect.closeTo((10 * Math.PI) / 12.8, 9),
        ]);
        return traceOf(panel, 69)[1];
      }),
    );
    const k = [6.318503, -0.624807] as const;
    const kz = root(plus(times(k, k), [-(((10 * Math.PI) / 12.8) ** 2), 0]));
    const down = scaled([Math.cos(0.3 * kz[0]), -Math.sin(0.3 * kz[0])], Math.exp(0.3 * kz[1]));
    const exact = scaled(over(times(down, kz), times(k, k)), -0.1 * Math.PI * 1256.637061);
    expect(worstError([re, im, magnitude], [...exact, size(exact)])).toBeLessThan(0.01);
  });

  test("splits a field into TE and TM parts, and does not pass rounding noise off as a field", async () => {
    const field = await spectraOf(await planeOf({ cells: 32 }));
    const [all, tm, te] = await Promise.all(
      ["x", "tm", "te"].map((component) => viewOf(field, { component })),
    );
    expect(
      worstError(
        tm.data.map((value, i) => value + te.data[i]),
        all.data,
      ),
    ).toBeLessThan(1e-5);
    const { outputs, warnings } = await runNode(fieldViewer, { field }, { component: "y" });
    expect([outputs.panel.data.some(Boolean), warnings.length]).toEqual([false, 1]);
  });
});

describe("a radiation pattern", () => {
  const relative = ({ values }, angles) => angles.map((angle) => values[360 + 4 * angle] / values[360]);
  const LOSSLESS = { conductivityMsPerM: 0, windowNs: 256 };
  const BAND = { lowMhz: 50, highMhz: 200 };

  test("of a line current on the surface has the far field's lobes", async () => {
    const plane = await planeOf({ ...LOSSLESS, antenna: "line", cells: 256 });
    const { outputs, notes } = await runNode(radiationPattern, { plane }, BAND);
    const [, pattern] = outputs.table.columns;
    const exact = [1.5517, 1.8371, 1.5, 1.0607].map((value) => value / 1.5);
    expect(relative(pattern, [10, -30, 45, 60])).toEqual(exact.map((value) => expect.closeTo(value, 2)));
    expect(1 / pattern.values[360]).toBeCloseTo(1.325, 2);
    expect(notes).toEqual({ "Critical angle": "19.5°", "Peak, x–z plane": "21°" });
    const { files } = (await runNode(exportNode, { data: outputs.table }, { format: "svg" })).outputs.files;
    expect(Buffer.from(files[0].bytes).toString()).toMatch(/x–z plane.*Critical, 19.5°.*−45°/s);
  });

  test("of a dipole on the surface follows the E-plane and H-plane forms", async () => {
    const plane = await planeOf({ conductivityMsPerM: 0, cells: 160 });
    const [, along, across] = (await runNode(radiationPattern, { plane }, BAND)).outputs.table.columns;
    expect(
      worstError(
        relative(along, [30, 45, 60]),
        [1.6771, 1.4031, 0.9976].map((value) => value / 1.5),
      ),
    ).toBeLessThan(0.02);
    expect(
      worstError(
        relative(across, [30, 45, 60]),
        [1.8371, 1.5, 1.0607].map((value) => value / 1.5),
      ),
    ).toBeLessThan(0.02);
    // A finite plane fills in the null at the critical angle, but leaves it in place.
    const inner = along.values.slice(360, 360 + 4 * 40);
    expect(Math.abs(inner.indexOf(Math.min(...inner)) / 4 - 19.47)).toBeLessThan(1.5);
  });

  test("of a line current in lossy ground is round", async () => {
    const plane = await planeOf({
      antenna: "line",
      placement: "buried",
      conductivityMsPerM: 3,
      cells: 256,
      windowNs: 256,
    });
    const [, pattern] = (await runNode(radiationPattern, { plane }, BAND)).outputs.table.columns;
    expect(worstError(relative(pattern, [15, 30, 45]), [1, 1, 1])).toBeLessThan(0.01);
  });
});
