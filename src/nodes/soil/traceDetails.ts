// What lies behind one trace's estimate: the acceptable set, the fit of the attributes, and the steps of the search.
import type { Overlay, Section } from "../../data/section.ts";
import { SOIL_NAMES, type Soil } from "../../data/soilModel.ts";
import { type Table, tableOf } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import type { RichChart } from "../../figures/tableChart.ts";
import { attributesIn } from "../../physics/soil/attributes.ts";
import type { SoilProblem } from "../../physics/soil/invertLine.ts";
import { contourLines, PLANE_AXES, type Plane, planeMap } from "../../physics/soil/planeMap.ts";
import { descents, latticeShares, misfitOf } from "../../physics/soil/search.ts";
import { attributeWeights, type Place, SoilSpace } from "../../physics/soil/soilSpace.ts";
import { SOIL_COLUMNS } from "./estimateTable.ts";

/** The least misfit along the third parameter, outlined where it equals the uncertainty. */
function misfitMap(
  space: SoilSpace,
  weighted: Float64Array,
  best: Place,
  problem: SoilProblem,
  plane: Plane,
): Section {
  const [across, up, third] = PLANE_AXES[plane];
  const shares = [best[third], ...(problem.held[third] === null ? latticeShares(third) : [])];
  const [place, predicted] = [[0, 0, 0], new Float64Array(space.count)];
  // Far from the estimate the misfit is huge, and would take the whole colour scale.
  const nearest = misfitOf(space.attributesAt(best, predicted), weighted);
  const most = roundTo(Math.min(1e30, 5 * Math.max(problem.uncertainty, nearest)), 2);
  const map = planeMap(
    problem.model.grid,
    plane,
    { label: `Misfit, up to ${formatNumber(most)}` },
    (x, y) => {
      [place[across], place[up]] = [space.shareOf(across, x), space.shareOf(up, y)];
      return shares.reduce((least, share) => {
        place[third] = share;
        return Math.min(least, misfitOf(space.attributesAt(place, predicted), weighted));
      }, most);
    },
  );
  const { start = 0, step = 1 } = map.panel?.across ?? {};
  const estimate: Overlay = {
    style: "points",
    points: [[(space.valueOf(across, best[across]) - start) / step, space.valueOf(up, best[up])]],
    colour: "#ffb300",
  };
  return { ...map, overlays: [...contourLines(map, problem.uncertainty, "#00c2ff", "Acceptable"), estimate] };
}

export function traceDetails(
  trace: number,
  attributes: Float64Array,
  best: Place,
  problem: SoilProblem,
  plane: Plane,
): { acceptable: Section; fit: Table; steps: Table } {
  const { model, held } = problem;
  const weights = attributeWeights(model);
  const space = new SoilSpace(model, weights);
  const weighted = attributes.map((value, j) => value * weights[j]);
  const predicted = space.attributesAt(best, new Float64Array(space.count));
  const fitted = attributesIn(model.processing).map(({ label }, j) => ({
    attribute: j + 1,
    name: label,
    measured: roundTo(attributes[j], 6),
    model: roundTo(predicted[j] / weights[j], 6),
  }));
  const chart: RichChart = { x: "attribute", y: ["measured", "model"], yTitle: "Value" };
  const steps = descents(space, weighted, held).flatMap((path, start) =>
    path.map(({ place, misfit }, step) => {
      const soil = SOIL_NAMES.map((name, axis) => [name, roundTo(space.valueOf(axis, place[axis]), 5)]);
      return { start, step, ...(Object.fromEntries(soil) as Soil), misfit: roundTo(misfit, 5) };
    }),
  );
  return {
    acceptable: { ...misfitMap(space, weighted, best, problem, plane), line: `Trace ${trace}` },
    fit: tableOf(
      { attribute: ["Attribute"], name: ["Name"], measured: ["Measured"], model: ["Model"] },
      fitted,
      {
        summary: { trace },
        charts: [chart],
      },
    ),
    steps: tableOf({ start: ["Start"], step: ["Step"], ...SOIL_COLUMNS, misfit: ["Misfit"] }, steps, {
      summary: { trace },
    }),
  };
}
