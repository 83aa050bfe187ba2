import { crossingsAt, type GroundModel, layerFillAt } from "../../data/groundModel.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { CONDUCTION_FACTOR } from "../material.ts";
import { ABSORBER_CELLS, type FdtdPlan, MARGIN_CELLS, type ShotGrid } from "./fdtdPlan.ts";

/** A node takes the mean of this many points each way, so that a boundary need not lie on the grid. */
const FINE = 4;
/** Of those points. A node in metal holds no field, so the surface should fall on the nearest node, even outside it. */
const METAL_POINTS = 3;

/** The arrays that describe the ground to the kernel, which documents them. */
export type MediumArrays = Record<
  "medium" | "alike" | "magnetic" | "across" | "down" | "poles",
  Float32Array
>;

export const isMagnetic = ({ media }: FdtdPlan): boolean =>
  media.some((each) => each && each.permeability !== 1);

/** The fills along a line of points, FINE to a cell. Bodies end at the surface. */
function paintLine(
  model: GroundModel,
  cellM: number,
  leftM: number,
  depthM: number,
  line: Uint16Array,
): void {
  line.fill(depthM < 0 && model.air ? model.fills.length : layerFillAt(model, depthM));
  if (depthM < 0 && model.air) return;
  const pointAt = (xM: number): number => Math.max(0, Math.round(FINE * ((xM - leftM) / cellM + 0.5)));
  for (const body of model.bodies) {
    const crossings = crossingsAt(body, depthM);
    for (let i = 0; i < crossings.length; i += 2)
      line.fill(body.fill, pointAt(crossings[i]), pointAt(crossings[i + 1]));
  }
}

function sameLine(a: Uint16Array, b: Uint16Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const isUniform = (line: Uint16Array): boolean => line.every((fill) => fill === line[0]);

function repeatRow(values: Float32Array, row: number, columns: number): void {
  values.copyWithin(row * columns, (row - 1) * columns, row * columns);
}

/** The convolutional PML's b and a, at a place counted in cells along an axis of `nodes` nodes. */
function absorberAt(plan: FdtdPlan, omega: number, nodes: number, at: number, index: number): number[] {
  const into = Math.min(1, Math.max(0, ABSORBER_CELLS - Math.min(at, nodes - 1 - at)) / ABSORBER_CELLS);
  const loss = (3.2 * LIGHT_M_PER_NS * into ** 3) / (plan.cellM * index);
  const rate = loss + 0.05 * omega * (1 - into);
  const b = Math.exp(-rate * plan.stepNs);
  return [b, (loss * (b - 1)) / rate];
}

/** Fills the arrays, which must hold zeros. `omega` is the antenna's. */
export function describeMedium(
  model: GroundModel,
  plan: FdtdPlan,
  { columns, rows, leftM }: ShotGrid,
  omega: number,
  { medium, alike, magnetic, across, down, poles }: MediumArrays,
): void {
  const { cellM, stepNs, tausNs, media } = plan;
  const courant = (LIGHT_M_PER_NS * stepNs) / cellM;
  const plane = columns * rows;
  // What is averaged: ε∞, 1/μ, the conduction term, and each pole's B.
  const terms = media.map(
    (each) =>
      each && [
        each.high,
        1 / each.permeability,
        (CONDUCTION_FACTOR * each.conductivityMsPerM * stepNs) / 2,
        ...each.strengths.map((strength, p) => (strength * stepNs) / (2 * tausNs[p] + stepNs)),
      ],
  );
  const lines = Array.from({ length: FINE }, () => new Uint16Array(FINE * columns));
  const above = lines.map((line) => line.slice());
  const mean = new Float64Array(3 + tausNs.length);
  const overMu = new Float32Array(plane + columns).fill(1);
  for (let j = 0; j < rows; j++) {
    for (const [k, line] of lines.entries())
      paintLine(model, cellM, leftM, (j - MARGIN_CELLS + (k + 0.5) / FINE - 0.5) * cellM, line);
    const repeats = j > 0 && lines.every((line, k) => sameLine(line, above[k]));
    alike[j] = repeats ? alike[j - 1] : j;
    alike[rows + j] = repeats ? alike[rows + j - 1] : Number(lines.every(isUniform));
    if (repeats) {
      for (let p = 0; p < 2 + tausNs.length; p++) repeatRow(medium.subarray(p * plane), j, columns);
      for (let p = 0; p < tausNs.length; p++) repeatRow(poles.subarray(p * (rows + 2) + 2), j, 1);
      repeatRow(overMu, j, columns);
      continue;
    }
    for (const [k, line] of lines.entries()) above[k].set(line);
    let [metal, loss] = [0, 0];
    // The first and last columns are the wall, where E stays 0.
    for (let i = 1; i < columns - 1; i++) {
      let same = i > 1;
      for (const line of lines)
        for (let k = FINE * i; same && k < FINE * (i + 1); k++) same = line[k] === line[k - FINE];
      if (!same) {
        const found = lines.flatMap((line) =>
          Array.from(line.subarray(FINE * i, FINE * (i + 1)), (fill) => terms[fill] ?? []),
        );
        const solid = found.filter(({ length }) => length > 0);
        metal = found.length - solid.length;
        for (let t = 0; t < mean.length; t++)
          mean[t] = solid.reduce((sum, each) => sum + each[t], 0) / solid.length;
        loss = mean.subarray(2).reduce((sum, each) => sum + each);
      }
      if (metal >= METAL_POINTS) continue;
      const at = j * columns + i;
      medium[at] = (mean[0] - loss) / (mean[0] + loss);
      medium[plane + at] = courant / (mean[0] + loss);
      overMu[at] = mean[1];
      for (let p = 0; p < tausNs.length; p++) {
        medium[(2 + p) * plane + at] = mean[3 + p];
        if (mean[3 + p] > 0) poles[p * (rows + 2) + 2 + j] = 1;
      }
    }
  }
  magnetic.fill(courant);
  if (isMagnetic(plan)) {
    for (let at = 0; at < plane; at++) {
      magnetic[at] = (2 * courant) / (1 / overMu[at] + 1 / overMu[at + columns]);
      magnetic[plane + at] = (2 * courant) / (1 / overMu[at] + 1 / overMu[at + 1]);
    }
  }
  tausNs.forEach((tauNs, p) => {
    const decay = (2 * tauNs - stepNs) / (2 * tauNs + stepNs);
    poles.set([decay, (1 - decay) / courant], p * (rows + 2));
  });

  const indexAt = (depthM: number): number => Math.sqrt(media[layerFillAt(model, depthM)]?.high ?? 1);
  const top = model.air ? 1 : indexAt(0);
  for (const [half, offset] of [0, 0.5].entries()) {
    for (let i = 0; i < columns; i++) {
      const profile = absorberAt(plan, omega, columns, i + offset, (top + indexAt(0)) / 2);
      [across[2 * half * columns + i], across[(2 * half + 1) * columns + i]] = profile;
    }
    for (let j = 0; j < rows; j++) {
      const index = j < MARGIN_CELLS ? top : indexAt((j - MARGIN_CELLS) * cellM);
      down.set(absorberAt(plan, omega, rows, j + offset, index), 4 * j + 2 * half);
    }
  }
}
