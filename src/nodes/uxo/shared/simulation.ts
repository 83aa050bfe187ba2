import { InputError } from "../../../data/errors.ts";
import type { Table } from "../../../data/table.ts";
import { ALLTEM, type CoilSet, type Readings } from "../../../data/uxo.ts";
import { rms } from "../../../dsp/statistics/statistics.ts";
import { param, port } from "../../../graph/index.ts";
import type { ValuesOf } from "../../../graph/node.ts";
import { type CleanResponse, cleanResponse, plannedReadings } from "../../../physics/uxo/simulate.ts";
import { seedParam } from "../../shared/seed.ts";
import { bodyOf, bodyRows } from "./bodies.ts";
import { amountParam, coordinateParam, countParam, lengthParam } from "./params.ts";
import { coilsPort } from "./ports.ts";

/** Readings times targets, each of which keeps three decays. */
const MOST_RESPONSES = 2e7;

export const simulationInputs = {
  targets: port.optional(port.table({ label: "Targets" })),
  coils: port.optional(coilsPort),
};

export const simulationParams = {
  noisePercent: param.number({
    label: "Noise",
    unit: "%",
    default: 0,
    min: 0,
    max: 1e4,
    slider: [0, 50],
    help: "Gaussian, as a share of the RMS of the clean values over the whole survey.",
  }),
  noise: amountParam(
    "Noise floor",
    0,
    0.05,
    "Gaussian too, but in the values' own units, whatever the targets.",
  ),
  background: amountParam(
    "Background",
    0,
    2,
    "The instrument's own response: the same at every station, and different in each channel.",
  ),
  lineOffset: amountParam(
    "Line offsets",
    0,
    0.1,
    "The standard deviation of a shift that differs from line to line.",
  ),
  seed: seedParam,
  lines: countParam("Lines", 5, 50, "They run north, and follow each other eastward."),
  lineSpacingM: lengthParam(
    "Line spacing",
    0.5,
    [0.1, 2],
    "Wider lines leave more doubt about a shallow target.",
  ),
  stations: countParam("Stations", 10, 100, "On each line."),
  stationSpacingM: lengthParam(
    "Station spacing",
    0.2,
    [0, 1],
    "With 0 the cart stands still, as for a calibration.",
  ),
  westM: coordinateParam("First line's x", 0, [-5, 5], "The survey's western edge."),
  southM: coordinateParam("First station's y", 0, [-5, 5], "The survey's southern edge."),
};

type Settings = ValuesOf<typeof simulationParams>;

export function simulate(
  { targets, coils: coilSet = ALLTEM }: { targets?: Table; coils?: CoilSet },
  settings: Settings,
): { coilSet: CoilSet; readings: Readings; clean: CleanResponse } {
  const bodies = bodyRows(targets).map(bodyOf);
  const count = settings.lines * settings.stations * coilSet.coils.length;
  if (count * Math.max(4, bodies.length) > MOST_RESPONSES)
    throw new InputError(
      `A survey of ${count} readings over ${bodies.length} targets is too large to simulate. Use fewer lines, stations or targets.`,
    );
  const readings = plannedReadings(settings, coilSet.coils.length);
  return { coilSet, readings, clean: cleanResponse(readings, coilSet.coils, bodies) };
}

export function noiseOn(clean: Float64Array, { noisePercent, noise }: Settings): number {
  return Math.hypot((noisePercent / 100) * rms(clean), noise);
}

/** For each line and coil. The background does not depend on the seed, so that a second recording can remove it. */
export function offsetsOf(
  { lines, background, lineOffset }: Settings,
  coils: number,
  normal: () => number,
): number[][] {
  return Array.from({ length: lines }, () =>
    Array.from(
      { length: coils },
      (_, coil) => background * (1 - (0.5 * coil) / coils) + lineOffset * normal(),
    ),
  );
}
