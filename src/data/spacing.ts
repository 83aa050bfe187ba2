import type { Section } from "./section.ts";
import { roundTo } from "./units.ts";

/** How far a trace may sit from its even position, as a share of the spacing. It allows for rounding in headers. */
const EVEN_TOLERANCE = 0.05;

export function evenDistances(traces: number, spacingM: number, startM = 0): Float64Array {
  return new Float64Array(traces).map((_, trace) => startM + trace * spacingM);
}

/** The distance between traces if it is the same all along the line, else null. */
export function evenSpacingM({ columns: { distanceM }, traces }: Section): number | null {
  if (!distanceM || traces < 2) return null;
  const step = (distanceM[traces - 1] - distanceM[0]) / (traces - 1);
  const tolerance = EVEN_TOLERANCE * Math.abs(step);
  const even = distanceM.every((at, trace) => Math.abs(at - distanceM[0] - trace * step) < tolerance);
  return even ? roundTo(Math.abs(step), 12) : null;
}

/** The median of the steps that are not zero; null if the line never moves. */
export function medianStep(positions: Float64Array): number | null {
  const steps = positions
    .subarray(1)
    .map((at, index) => Math.abs(at - positions[index]))
    .filter((step) => step > 0)
    .sort();
  if (steps.length === 0) return null;
  return roundTo((steps[(steps.length - 1) >> 1] + steps[steps.length >> 1]) / 2, 9);
}

/** The even spacing, or else the typical one; null without positions. */
export function typicalSpacingM(section: Section): number | null {
  const { distanceM } = section.columns;
  return evenSpacingM(section) ?? (distanceM && medianStep(distanceM));
}
