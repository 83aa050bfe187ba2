import { readFileSync } from "node:fs";
import { median } from "d3-array";
import { expect, test } from "vitest";
import {
  axesOf,
  missM,
  ROD,
  randomOf,
  randomTarget,
  recovers,
  survey,
  valuesOf,
} from "../../support/alltem.ts";
import { fitOf } from "./chain.ts";

const TARGETS = 200;
const percent = (outcomes) => (100 * outcomes.filter(Boolean).length) / outcomes.length;

/** Of an axis, which has two ends, the angles that are nearer to a fit's. */
function anglesCovered({ fit, target }) {
  const [found, actual] = [fit, target].map((each) => axesOf(each)[0]);
  const flipped = found.reduce((sum, part, i) => sum + part * actual[i], 0) < 0;
  const turn = Math.abs(((fit.azimuthDeg - target.azimuthDeg + (flipped ? 720 : 540)) % 360) - 180);
  const tilt = Math.abs(fit.inclinationDeg - (flipped ? -1 : 1) * target.inclinationDeg);
  return [turn <= fit.margins.azimuthDeg, tilt <= fit.margins.inclinationDeg];
}

test.each([
  [1, 98, 97],
  [5, 98, 97],
  [10, 90, 85],
])(
  "200 targets at %i percent noise meet the gates, and the docs state what was found",
  async (noisePercent, gate, manualGate) => {
    const random = randomOf(noisePercent);
    const layout = await valuesOf(survey([ROD]));
    const trials = [];
    for (let index = 0; index < TARGETS; index++) {
      const target = randomTarget(index, random);
      const values = {
        ...layout,
        static: Float64Array.from(
          survey([target], { noise: noisePercent / 100, random }),
          (row) => row.static,
        ),
      };
      const [fit, manual] = [
        await fitOf(values),
        await fitOf(values, { method: "gauss-newton", noisePercent }),
      ];
      trials.push({ target, fit: fit.static, manual: manual.static });
    }
    const found = {
      "Recovered, default method (%)": percent(trials.map(({ fit, target }) => recovers(fit, target))),
      "Recovered, Gauss-Newton (%)": percent(trials.map(({ manual, target }) => recovers(manual, target))),
      "Coverage of x, y and z (%)": percent(
        trials.flatMap(({ fit, target }) =>
          ["xM", "yM", "zM"].map((name) => Math.abs(fit[name] - target[name]) <= fit.margins[name]),
        ),
      ),
      "Coverage of the polarizabilities (%)": percent(
        trials.flatMap(({ fit, target }) =>
          target.beta
            .toSorted((a, b) => b - a)
            .map((value, i) => Math.abs(fit.polarizabilities[i] - value) <= fit.margins.polarizabilities[i]),
        ),
      ),
      "Coverage of the angles, rods and disks (%)": percent(
        trials.filter(({ target }) => target.shape !== "ball").flatMap(anglesCovered),
      ),
      "Right shape (%)": percent(trials.map(({ fit, target }) => fit.shape === target.shape)),
      "Median error of place (mm)": 1000 * median(trials, ({ fit, target }) => missM(fit, target)),
      "Median half-width in depth (mm)": 1000 * median(trials, ({ fit }) => fit.margins.zM),
    };
    const [recovered, byManual, coverage] = Object.values(found);
    expect(recovered).toBeGreaterThanOrEqual(gate);
    expect(byManual).toBeGreaterThanOrEqual(manualGate);
    expect(coverage).toBeGreaterThanOrEqual(91);
    expect(coverage).toBeLessThanOrEqual(98);

    const rows = readFileSync("docs/uxo.md", "utf8")
      .split("\n")
      .map((line) => line.split("|").map((cell) => cell.trim()));
    const column = rows.find((cells) => cells[1] === "Noise").indexOf(`${noisePercent} %`);
    for (const [name, value] of Object.entries(found))
      expect(rows.find((cells) => cells[1] === name)?.[column], name).toBe(value.toFixed(1));
  },
);
