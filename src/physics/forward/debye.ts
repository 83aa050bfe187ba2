import { Matrix, solve } from "ml-matrix";
import type { Relaxation } from "../../data/medium.ts";
import { relaxed } from "../material.ts";
import { omegaOf } from "./recording.ts";

/** ε(ω) = high + Σ strength/(1 + iωτ), which can be stepped in time. */
export interface DebyeSum {
  readonly high: number;
  readonly poles: readonly { readonly tauNs: number; readonly strength: number }[];
}

const POLES = 5;
const FREQUENCIES = 60;

function logSpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));
}

/**
 * A Debye relaxation as it is; any other as five poles, fitted from a tenth of the antenna's frequency to three times it.
 * No strength is negative and `high` is at least 1, or the field could grow.
 */
export function debyeSum(relaxation: Relaxation, antennaMhz: number): DebyeSum {
  const { low, high, tauNs, alpha } = relaxation;
  if (low === high) return { high, poles: [] };
  if (alpha === 1) return { high, poles: [{ tauNs, strength: low - high }] };
  const [lowest, highest] = [omegaOf(antennaMhz / 10), omegaOf(3 * antennaMhz)];
  const taus = logSpaced(2 / lowest, 0.5 / highest, POLES);
  // The unknowns are high − 1, which is a pole of no delay, and the strengths. The last column is the target.
  const rows = logSpaced(lowest, highest, FREQUENCIES).flatMap((omega) => {
    const [re, im] = relaxed(relaxation, omega);
    const terms = [
      ...[0, ...taus].map((tau) => relaxed({ low: 1, high: 0, tauNs: tau, alpha: 1 }, omega)),
      [re - 1, im],
    ];
    return [0, 1].map((part) => terms.map((term) => term[part] / Math.hypot(re, im)));
  });
  const gram = new Matrix(rows).transpose().mmul(new Matrix(rows));
  let best = { explained: 0, values: new Map<number, number>() };
  // With six unknowns, non-negative least squares can try every set of them.
  for (let set = 1; set < 2 << POLES; set++) {
    const used = Array.from({ length: POLES + 1 }, (_, i) => i).filter((i) => set & (1 << i));
    const target = gram.selection(used, [POLES + 1]);
    const values = solve(gram.selection(used, used), target);
    const explained = values.dot(target);
    if (values.min() > 0 && explained > best.explained)
      best = { explained, values: new Map(used.map((unknown, i) => [unknown, values.get(i, 0)])) };
  }
  const poles = taus.map((tau, i) => ({ tauNs: tau, strength: best.values.get(i + 1) ?? 0 }));
  return { high: 1 + (best.values.get(0) ?? 0), poles: poles.filter(({ strength }) => strength > 0) };
}
