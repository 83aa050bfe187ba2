import { traceOf } from "../../data/section.ts";
import type { Traces } from "../parallel/blocks.ts";
import { spreadIndices } from "../statistics/statistics.ts";

/**
 * The gain that made one line from another: a factor for each sample, or "other" if no one curve does. Null if it
 * only silences some times and leaves the rest as they were, which is a mute.
 */
export function gainBetween(before: Traces, after: Traces): Float64Array | "other" | null {
  const pairs = spreadIndices(before.traces, 32).map((trace) => [
    traceOf(before, trace),
    traceOf(after, trace),
  ]);
  const factors = new Float64Array(before.samplesPerTrace);
  for (let i = 0; i < factors.length; i++) {
    let [inputs, products, outputs] = [0, 0, 0];
    for (const [from, to] of pairs) {
      if (Number.isNaN(from[i] + to[i])) continue;
      inputs += from[i] ** 2;
      products += from[i] * to[i];
      outputs += to[i] ** 2;
    }
    if (products ** 2 < 0.9999 * inputs * outputs) return "other";
    factors[i] = inputs > 0 ? products / inputs : (factors[i - 1] ?? 1);
  }
  return factors.every((factor) => factor === 0 || factor === 1) ? null : factors;
}
