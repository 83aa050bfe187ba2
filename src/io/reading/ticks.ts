import { extent, mode } from "d3-array";
import type { Section } from "../../data/section.ts";
import { evenDistances, evenSpacingM } from "../../data/spacing.ts";
import { roundTo } from "../../data/units.ts";
import { withField } from "./supplied.ts";

/** Fewer odd steps than this may be skipped traces. */
const FEWEST_ODD_STEPS = 4;

/**
 * A wheel that counts in coarse ticks rounds an even spacing to steps of two sizes, of which neither is the spacing.
 * Where the distances are whole ticks and never stray from an even line by more than rounding does, that line is the truth.
 */
export function withoutTicks(section: Section): Section {
  const { distanceM } = section.columns;
  if (!distanceM || section.traces <= 2 * FEWEST_ODD_STEPS || evenSpacingM(section) !== null) return section;
  const steps = distanceM.subarray(1).map((at, index) => roundTo(at - distanceM[index], 3));
  const usual = mode(steps);
  const odd = steps.filter((step) => step !== usual);
  const tickM = odd.reduce((least, step) => Math.min(least, Math.abs(step - usual)), Infinity);
  const isWhole = (step: number): boolean => Math.abs(step / tickM - Math.round(step / tickM)) < 0.1;
  if (odd.length < FEWEST_ODD_STEPS || !steps.every(isWhole)) return section;

  const middle = (section.traces - 1) / 2;
  const slopeM =
    distanceM.reduce((sum, at, trace) => sum + (at - distanceM[0]) * (trace - middle), 0) /
    distanceM.reduce((sum, _, trace) => sum + (trace - middle) ** 2, 0);
  const fits = (stepM: number, ticks: number): boolean => {
    const [least = 0, most = 0] = extent(distanceM, (at, trace) => at - trace * stepM);
    return most - least <= ticks * tickM;
  };
  // The shortest number that rounding alone explains is the one that the operator set. A real wheel also jitters.
  const spacingM =
    [1, 2, 3].map((digits) => roundTo(slopeM, digits)).find((stepM) => fits(stepM, 1)) ??
    (fits(slopeM, 2) ? roundTo(slopeM, 6) : 0);
  if (spacingM === 0) return section;
  return withField(
    {
      ...section,
      columns: { ...section.columns, distanceM: evenDistances(section.traces, spacingM, distanceM[0]) },
    },
    { name: "Wheel tick, evened out", value: roundTo(tickM, 3), unit: "m", assumed: true },
  );
}
