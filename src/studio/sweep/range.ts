import { roundTo } from "../../data/units.ts";
import { countIn, type NumberLimits, type NumberParam, type ParamValue } from "../../graph/params.ts";

export const STEP_LIMITS: NumberLimits = { label: "Steps", min: 2, max: 24, integer: true };
const FIRST_STEPS = 6;
const DIGITS = [3, 4, 6, 15];

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly steps: number;
  /** In equal ratios, not equal differences. It needs both ends above zero. */
  readonly log: boolean;
}

/** A length that is given as a count is swept as one. */
export function limitsFor(spec: NumberParam, value: ParamValue): NumberLimits {
  return countIn(value) === null
    ? spec
    : { label: spec.label, unit: spec.counts, min: 1, max: 1e7, integer: true };
}

/** About the value in use, or without one over the slider's whole travel. */
export function firstRange(spec: NumberParam, limits: NumberLimits, inUse: number | undefined): Range {
  const [low, high] = spec.slider ?? [spec.min, spec.max];
  const log = spec.log === true;
  const within = (value: number): number =>
    Math.min(limits.max, Math.max(limits.min, limits.integer ? Math.round(value) : roundTo(value, 3)));
  const around = inUse ? (log ? [inUse / 2, inUse * 2] : [0.6 * inUse, 1.6 * inUse]).map(within) : [];
  const [from, to] = around[0] === around[1] ? [low, high] : around.sort((a, b) => a - b);
  return { from, to, steps: FIRST_STEPS, log };
}

/** Both ends as given, and between them the shortest numbers that are still evenly spread. */
export function valuesIn({ from, to, steps, log }: Range, { integer }: NumberLimits): number[] {
  const at = (step: number): number => {
    const share = step / (steps - 1);
    return log && from > 0 && to > 0 ? from * (to / from) ** share : from + (to - from) * share;
  };
  const values = Array.from({ length: steps }, (_, step) => {
    if (step === 0 || step === steps - 1) return step === 0 ? from : to;
    const [exact, slack] = [at(step), Math.abs(at(step) - at(step - 1)) / 50];
    if (integer) return Math.round(exact);
    return (
      [0, ...DIGITS.map((digits) => roundTo(exact, digits))].find(
        (short) => Math.abs(short - exact) <= slack,
      ) ?? exact
    );
  });
  return [...new Set(values)];
}
