import { describe, expect, test } from "vitest";
import { fileTieOf } from "../../../src/data/marks.ts";
import { createSurvey } from "../../../src/data/value.ts";
import { CHANNELS, fileOf } from "../../support/alltem.ts";
import { at, body, expectNear, fitOf, run } from "./chain.ts";

const record = async (inputs, params = {}) => (await run("uxo-forward-waveforms", inputs, params)).section;
const GAINS = [-26, -12, -11, 13, -10, 15, -16].map((gain, i) => ({ static: gain, transient: 40 + 5 * i }));
const typed = async () => (await run("alltem-gains", {}, { gains: GAINS })).calibration;
const STILL = { lines: 1, stations: 4, stationSpacingM: 0 };
const ball = (place) =>
  body({
    ...place,
    static1: 1,
    transient1: 1,
    transient2: 1,
    transient3: 1,
    decay1Us: 500,
    decay2Us: 500,
    decay3Us: 500,
  });
const mapped = async ({ sections }, type, params) =>
  createSurvey(
    await Promise.all(sections.map(async (section) => (await run(type, { section }, params)).section)),
  );

describe("extraction", () => {
  test("the 25 % rule sets one gate, and both methods give the target back", async () => {
    const { values, decay, derived } = await run("uxo-extract", {
      section: await record({ targets: await body() }),
    });
    expect(derived.gateUs).toBe(730);
    expectNear(decay.columns[1].values.slice(72, 74), [25.3522, 24.9248]);
    expectNear([at(values, "static", 1, 1)[0], at(values, "transient", 1, 1)[0]], [0.441201, 0.0854232]);
    for (const method of ["projection", "gauss-newton"]) {
      const target = await fitOf(values, { method, noisePercent: 1e-4, transientNoisePercent: 1e-4 });
      for (const { xM, yM, zM, azimuthDeg, inclinationDeg } of [target.static, target.transient])
        expectNear([xM, yM, zM, azimuthDeg, inclinationDeg], [1.1, 0.8, -0.45, 30, 20]);
      expectNear(target.static.polarizabilities, [3.99738, 0.999998, 0.999998]);
      expectNear(target.transient.polarizabilities, [0.800418, 0.193459, 0.193459]);
    }
  });

  test("a recording over empty ground takes the background out", async () => {
    const [section, background] = [
      await record({ targets: await body() }, { background: 1 }),
      await record({}, { ...STILL, background: 1 }),
    ];
    const { values } = await run("uxo-extract", { section, background });
    expectNear([values.gateUs, at(values, "static", 1, 1)[0]], [730, 0.441201]);
  });

  test("without a transient it says so, and the static values are inverted alone", async () => {
    const targets = await body({ transient1: 0, transient2: 0, transient3: 0 });
    const { values, warnings } = await run("uxo-extract", { section: await record({ targets }) });
    expect(warnings.join()).toMatch(/no usable transient/);
    expect(await fitOf(values)).toMatchObject({ static: { shape: "rod" }, transient: null });
  });

  test("cropped waveforms are refused", async () => {
    const section = await mapped(await record({}, STILL), "crop", { fromNs: 1e6 });
    await expect(run("uxo-extract", { section })).rejects.toThrow(/Keep the waveforms whole/);
  });
});

describe("calibration", () => {
  test("a sphere off the axis recovers all seven gains, which then undo them in a survey", async () => {
    const [place, gains] = [{ xM: 0.3, yM: 0.2, zM: 1.5 }, await typed()];
    const section = await record({ targets: await ball(place), gains }, STILL);
    const { calibration, derived } = await run("alltem-calibrate", { section }, place);
    expect(derived.gateUs).toBe(700);
    // What the decay has left at the static sample, and at the gate.
    expectNear(
      calibration.static,
      GAINS.map((gain) => gain.static + gain.transient * Math.exp(-5310 / 500)),
    );
    expectNear(
      calibration.transient,
      GAINS.map((gain) => gain.transient * 0.246573),
    );
    const { values } = await run("uxo-extract", {
      section: await record({ targets: await body(), gains }),
      calibration,
    });
    const { static: fit } = await fitOf(values);
    // The rod's slower decay leaves up to 0.3 % in its static values.
    expectNear([fit.zM, ...fit.polarizabilities], [-0.45, 4, 1, 1], 5e-3);
  });

  test("a sphere on the axis leaves two channels at 0, which are named and not used", async () => {
    const section = await record({ targets: await ball({ xM: 0, yM: 0, zM: 1.5 }) }, STILL);
    const { calibration, warnings } = await run("alltem-calibrate", { section });
    expectNear(calibration.static, [...Array(5).fill(0.999976), 0, 0]);
    expectNear(calibration.transient, [...Array(5).fill(-0.246573), 0, 0]);
    expect(warnings.join()).toMatch(/no response in vlr and vfb/);
    const extracted = await run("uxo-extract", {
      section: await record({ targets: await body() }),
      calibration,
    });
    expect(extracted.warnings.join()).toMatch(/0 for vlr and vfb/);
    expectNear([(await fitOf(extracted.values)).static.zM], [-0.45]);
  });
});

describe("SU files", () => {
  async function exported() {
    const { files } = await run("alltem-export", { data: await record({ targets: await body() }) });
    return Promise.all(files.files.map(({ name, bytes }) => fileOf(name, bytes)));
  }
  const depthFrom = async (section) => (await fitOf((await run("uxo-extract", { section })).values)).static;

  test("a missing channel is named, and the rest are used", async () => {
    const files = (await exported()).filter(({ name }) => !name.includes(".hfl."));
    const { section, warnings } = await run("alltem-import", {}, {}, files);
    expect(warnings).toHaveLength(5);
    expect(warnings[0]).toMatch(/line1 has no channel hfl/);
    const { xM, yM, zM } = await depthFrom(section);
    expectNear([xM, yM, zM], [1.1, 0.8, -0.45]);
  });

  test("a trace deleted in one channel goes from all of its line, and from no other", async () => {
    const { section } = await run("alltem-import", {}, {}, await exported());
    const edits = { deletedTraces: [{ sourceTrace: 3 }], pickedOn: fileTieOf(section.sections[2]) };
    const { sections } = await mapped(section, "edit-traces", edits);
    expect(sections.map(({ traces }) => traces)).toEqual([...CHANNELS.map(() => 9), ...Array(28).fill(10)]);
  });

  test("Position shift and Grid move and resample every channel together", async () => {
    const { section } = await run("alltem-import", {}, {}, await exported());
    const shifted = await mapped(section, "position-shift", { xM: 100, forwardM: 0.3 });
    const gridded = await mapped(shifted, "grid", { intervalM: 0.1, binWidthM: 0 });
    expect(new Set(gridded.sections.map(({ traces }) => traces))).toEqual(new Set([19]));
    const { xM, yM, shape } = await depthFrom(gridded);
    expect(Math.hypot(xM - 101.1, yM - 1.1)).toBeLessThan(0.01);
    expect(shape).toBe("rod");
  });
});
