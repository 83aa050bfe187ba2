import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { createSection, type Section, timeAxis } from "../../data/section.ts";
import { SOIL_PARAMETERS, type SoilModel, type SoilParameter, withUnit } from "../../data/soilModel.ts";
import { LIGHT_M_PER_NS, periodNs, roundTo } from "../../data/units.ts";
import type { Times } from "../../dsp/signals/signal.ts";
import { param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import {
  type DipolePair,
  HALF_SPACE_SAMPLES,
  halfSpaceStepNs,
  halfSpaceTraces,
  type SoilUnder,
} from "../../physics/soil/halfSpace.ts";
import type { Plane } from "../../physics/soil/planeMap.ts";

export const CATEGORY = "Ground properties";
export const EXAMPLE = "ground-properties";
export const IDEAL = "Ideal dipoles, and no calibration of a real antenna";

export const libraryPort = port.of(["soil-library"], { label: "Simulations" });
export const modelPort = port.of(["soil-model"], { label: "Model" });

/** For a parameter or a list's column. */
export const SOIL_LIMITS = {
  permittivity: { ...SOIL_PARAMETERS.permittivity, min: 1, max: 100 },
  conductivityMsPerM: { ...SOIL_PARAMETERS.conductivityMsPerM, min: 0, max: 10_000 },
  standoffCm: { ...SOIL_PARAMETERS.standoffCm, min: 0, max: 200 },
} as const;

export const dipoleParams = {
  frequencyMhz: param.number({
    label: "Frequency",
    unit: "MHz",
    default: 100,
    min: 10,
    max: 3000,
    log: true,
    help: "Of the Ricker current, which peaks a period and a half into a record of ten periods.",
  }),
  separationM: param.number({
    label: "Separation",
    unit: "m",
    default: "auto",
    auto: true,
    min: 0.001,
    max: 100,
    slider: [0.05, 5],
    log: true,
    help: "Between the two dipoles, side by side. Automatic is a third of a wavelength in air: 1 m at 100 MHz.",
  }),
};

export function sectionOfTraces(traces: readonly Float64Array[], times: Times, line: string): Section {
  const data = allocateSamples(traces.length * times.count);
  for (const [trace, values] of traces.entries()) data.set(values, trace * times.count);
  const axis = timeAxis(times.stepNs, times.startNs);
  return createSection({ traces: traces.length, samplesPerTrace: times.count, axis, data, line });
}

/** A trace for each standoff of each soil. */
export function halfSpaceSection(
  { frequencyMhz, separationM }: ValuesOf<typeof dipoleParams>,
  soils: readonly SoilUnder[],
  { derive, progress }: RunContext,
): Section {
  const thirdM = roundTo((LIGHT_M_PER_NS * periodNs(frequencyMhz)) / 3, 2);
  const pair: DipolePair = {
    frequencyMhz,
    separationM: separationM === "auto" ? derive("separationM", thirdM) : separationM,
  };
  const times = { startNs: 0, stepNs: halfSpaceStepNs(pair), count: HALF_SPACE_SAMPLES };
  const section = sectionOfTraces(halfSpaceTraces(pair, soils, progress), times, "half-space");
  return {
    ...section,
    acquisition: { ...section.acquisition, antennaMhz: frequencyMhz, antennaSeparationM: pair.separationM },
  };
}

/** Refuses a value that the model does not reach. `given` names the node's parameter. */
export function requireInModel({ grid }: SoilModel, name: SoilParameter, value: number, given: string): void {
  const [low, high] = [grid[name][0], grid[name][grid[name].length - 1]];
  if (value >= low && value <= high) return;
  throw new InputError(
    `${given} is ${value}, but the model's ${SOIL_PARAMETERS[name].label.toLowerCase()} runs from ${low} to ${withUnit(name, high)}. Change it, or build a wider model.`,
  );
}

export const planeParam = param.choice<Plane>({
  label: "Plane",
  default: "permittivity-conductivity",
  options: {
    "permittivity-conductivity": "Permittivity, conductivity",
    "permittivity-standoff": "Permittivity, standoff",
    "conductivity-standoff": "Conductivity, standoff",
  },
  help: "The two parameters that the map is drawn over.",
});
