import type { ByResponse, LibraryMatch, UxoTarget } from "../../data/uxo.ts";
import { mean } from "../../dsp/statistics/statistics.ts";
import { falling } from "./tensor.ts";

/** Transient values are compared only if their gates agree within this share. */
const GATE_TOLERANCE = 0.1;

export interface LibraryEntry extends ByResponse<readonly number[] | null> {
  readonly name: string;
  readonly gateUs: number | null;
}

/** Sorted, with each at least 1 % of the largest. */
function logarithms(polarizabilities: readonly number[]): number[] {
  const sorted = falling(polarizabilities);
  return sorted.map((value) => Math.log(Math.max(value, 0.01 * sorted[0])));
}

/** The RMS of the logarithms of the ratios. */
export function libraryDistance(pairs: readonly (readonly [readonly number[], readonly number[]])[]): number {
  const squares = pairs.flatMap(([found, listed]) => {
    const theirs = logarithms(listed);
    return logarithms(found).map((ours, i) => (ours - theirs[i]) ** 2);
  });
  return Math.sqrt(mean(squares));
}

export function gatesAgree(gateUs: number | null, entry: LibraryEntry): boolean {
  return (
    gateUs !== null &&
    entry.gateUs !== null &&
    Math.abs(gateUs - entry.gateUs) <= GATE_TOLERANCE * entry.gateUs
  );
}

/** Nearest first. Only a response that has a shape is compared, so a failed fit matches nothing. */
export function rankLibrary(
  target: UxoTarget,
  gateUs: number | null,
  entries: readonly LibraryEntry[],
): LibraryMatch[] {
  if (target.static?.detected && target.static.shape === "unknown") return [];
  return entries
    .map((entry) => {
      const responses = gatesAgree(gateUs, entry)
        ? (["static", "transient"] as const)
        : (["static"] as const);
      const pairs = responses.flatMap((response) => {
        const [fit, listed] = [target[response], entry[response]];
        return fit && listed && fit.shape !== "unknown" ? [[fit.polarizabilities, listed] as const] : [];
      });
      return { name: entry.name, distance: libraryDistance(pairs) };
    })
    .filter(({ distance }) => Number.isFinite(distance))
    .sort((a, b) => a.distance - b.distance);
}
