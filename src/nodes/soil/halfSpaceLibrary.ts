import { InputError } from "../../data/errors.ts";
import { describeGrid, MOST_NODES } from "../../data/soilGrid.ts";
import { nodeCount, SOIL_NAMES, type SoilParameter } from "../../data/soilModel.ts";
import { roundTo } from "../../data/units.ts";
import { defineNode, param } from "../../graph/index.ts";
import type { NumberParam } from "../../graph/params.ts";
import {
  CATEGORY,
  dipoleParams,
  EXAMPLE,
  halfSpaceSection,
  IDEAL,
  libraryPort,
  SOIL_LIMITS,
} from "./shared.ts";

const SLIDERS = { permittivity: [1, 81], conductivityMsPerM: [0, 200], standoffCm: [0, 30] } as const;

function end(name: SoilParameter, side: "from" | "to", usual: number): NumberParam<number> {
  return param.number({
    ...SOIL_LIMITS[name],
    label: `${SOIL_LIMITS[name].label} ${side}`,
    default: usual,
    slider: SLIDERS[name],
    help: `The ${side === "from" ? "least" : "greatest"} that the model can find.`,
  });
}

function values(name: SoilParameter, usual: number): NumberParam<number> {
  return param.number({
    label: `${SOIL_LIMITS[name].label} values`,
    default: usual,
    min: 1,
    max: 200,
    slider: [1, 30],
    integer: true,
    help: `Evenly spaced${name === "permittivity" ? " in its square root" : ""}. With 1, it is fixed at the first value.`,
  });
}

export const halfSpaceLibrary = defineNode({
  type: "half-space-library",
  version: 1,
  title: "Half-space soils",
  category: CATEGORY,
  summary:
    "Simulates two dipoles over uniform ground, for a grid of permittivity, conductivity and standoff.",
  keywords: "soil library model space grid forward sommerfeld antenna height",
  guide: {
    formula: String.raw`E_x=E_\text{air}-\frac1{8\pi}\int_0^\infty\Bigl[\frac{\Gamma_\text{TM}}{Y_\text{TM}}(J_0+J_2)+\frac{\Gamma_\text{TE}}{Y_\text{TE}}(J_0-J_2)\Bigr]e^{-2ik_zh}K\,dK`,
    symbols:
      "K is the lateral wavenumber, Γ the ground's reflection coefficient, Y and k_z the admittance and vertical wavenumber in air, and h the standoff. The Bessel functions J are of K times the separation.",
    use: "To learn what the early waveform can tell of the ground, and to try a recipe before simulating a real antenna.",
    risk: "The dipoles have no length, loading or shield, so this is not a calibration of any real antenna. A coarse grid adds errors of several per cent.",
    example: EXAMPLE,
  },
  inputs: {},
  outputs: { library: libraryPort },
  params: {
    ...dipoleParams,
    fromPermittivity: end("permittivity", "from", 4),
    toPermittivity: end("permittivity", "to", 25),
    permittivities: values("permittivity", 13),
    fromMsPerM: end("conductivityMsPerM", "from", 0),
    toMsPerM: end("conductivityMsPerM", "to", 50),
    conductivities: values("conductivityMsPerM", 11),
    fromCm: end("standoffCm", "from", 2),
    toCm: end("standoffCm", "to", 12),
    standoffs: values("standoffCm", 6),
  },
  run(_, params, context) {
    const axis = (from: number, to: number, count: number, power = 1): number[] => {
      const [low, high] = [from ** (1 / power), to ** (1 / power)];
      return Array.from({ length: count }, (_, i) =>
        roundTo((low + (i * (high - low)) / Math.max(1, count - 1)) ** power, 10),
      );
    };
    const grid = {
      permittivity: axis(params.fromPermittivity, params.toPermittivity, params.permittivities, 2),
      conductivityMsPerM: axis(params.fromMsPerM, params.toMsPerM, params.conductivities),
      standoffCm: axis(params.fromCm, params.toCm, params.standoffs),
    };
    const flat = SOIL_NAMES.find((name) => grid[name].some((value, i) => value <= grid[name][i - 1]));
    if (flat)
      throw new InputError(
        `${SOIL_LIMITS[flat].label} must rise from its first value to its last. Change them, or ask for one value.`,
      );
    if (nodeCount(grid) > MOST_NODES)
      throw new InputError(
        `That grid has ${nodeCount(grid)} nodes, and the limit is ${MOST_NODES}. Ask for fewer values.`,
      );
    const soils = grid.permittivity.flatMap((permittivity) =>
      grid.conductivityMsPerM.map((conductivityMsPerM) => ({
        permittivity,
        conductivityMsPerM,
        standoffsCm: grid.standoffCm,
      })),
    );
    const waveforms = halfSpaceSection(params, soils, context);
    context.note("Grid", describeGrid(grid));
    context.note("Antennas", IDEAL);
    return { library: { kind: "soil-library" as const, origin: "half-space" as const, grid, waveforms } };
  },
});
