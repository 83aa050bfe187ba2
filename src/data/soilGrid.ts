import { InputError } from "./errors.ts";
import {
  describeSoil,
  nodeCount,
  SOIL_FLOORS,
  SOIL_NAMES,
  type Soil,
  type SoilGrid,
  soilsOf,
  withUnit,
} from "./soilModel.ts";
import { countOf, formatNumber } from "./units.ts";

export const MOST_NODES = 50_000;
const NAMED = 5;

/**
 * The grid that these soils fill, and the index among them of each of its nodes. It names the nodes that are
 * missing or repeated. `sourceOf` says where a soil came from, and `whole` where they all did.
 */
export function gridOf(
  soils: readonly Soil[],
  whole: string,
  sourceOf: (index: number) => string,
): { grid: SoilGrid; order: number[] } {
  const indexOf = new Map<string, number>();
  soils.forEach((soil, index) => {
    const name = describeSoil(soil);
    if (!SOIL_NAMES.every((each) => soil[each] >= SOIL_FLOORS[each]))
      throw new InputError(
        `${sourceOf(index)} is for ${name}, but permittivity starts at 1, and the others at 0. Correct it.`,
      );
    const twin = indexOf.get(name);
    if (twin !== undefined)
      throw new InputError(`${sourceOf(twin)} and ${sourceOf(index)} are both for ${name}. Leave one out.`);
    indexOf.set(name, index);
  });
  const [permittivity, conductivityMsPerM, standoffCm] = SOIL_NAMES.map((name) =>
    [...new Set(soils.map((soil) => soil[name]))].sort((a, b) => a - b),
  );
  const grid = { permittivity, conductivityMsPerM, standoffCm };
  const count = nodeCount(grid);
  if (count > MOST_NODES)
    throw new InputError(
      `${whole}: the soils span a grid of ${count} nodes, and the limit is ${MOST_NODES}. Use the same few values of each parameter throughout.`,
    );
  const names = soilsOf(grid).map(describeSoil);
  const missing = names.filter((name) => !indexOf.has(name));
  if (missing.length > 0) {
    const listed = missing.slice(0, NAMED).map((name) => `(${name})`);
    throw new InputError(
      `${whole}: the grid lacks ${countOf(missing.length, "node")} of ${count}: ${listed.join(", ")}${missing.length > NAMED ? " and more" : ""}. Supply every combination of the values.`,
    );
  }
  return { grid, order: names.map((name) => indexOf.get(name) as number) };
}

/** "ε 4 to 25 (13), 0 to 50 mS/m (11), 7 cm". */
export function describeGrid(grid: SoilGrid): string {
  const axes = SOIL_NAMES.map((name) => {
    const [first, last] = [grid[name][0], grid[name][grid[name].length - 1]].map((end) => formatNumber(end));
    if (grid[name].length === 1) return withUnit(name, first);
    return `${withUnit(name, `${first} to ${last}`)} (${grid[name].length})`;
  });
  return `ε ${axes.join(", ")}`;
}
