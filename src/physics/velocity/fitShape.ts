import { fitLine } from "../../dsp/statistics/robustFit.ts";
import { echoTimeNs } from "./hyperbola.ts";
import type { Line, Snapped } from "./snapHyperbola.ts";

export const LEAST_PICKS = 7;

export const apexNsOf = (line: Line, fit: Snapped): number => echoTimeNs(fit, line, fit.xM);

/** The picks that kept some weight, on each side of the apex. */
export const flanksOf = (fit: Snapped): number[][] =>
  [-1, 1].map((side) =>
    fit.positionsM.flatMap((atM, i) => (fit.weights[i] > 0 && side * (atM - fit.xM) > 0 ? [i] : [])),
  );

/** How far each flank was followed below the apex, in periods. */
const dropsOf = (line: Line, fit: Snapped): number[] =>
  flanksOf(fit).map(
    (flank) =>
      (Math.max(...flank.map((i) => echoTimeNs(fit, line, fit.positionsM[i]))) - apexNsOf(line, fit)) /
      line.periodNs,
  );

/** Why the picks are no hyperbola; null if they are one. */
export function flawOf(line: Line, fit: Snapped): string | null {
  const flanks = flanksOf(fit);
  const kept = flanks.flat();
  if (kept.length < LEAST_PICKS || flanks.some(({ length }) => length < 3))
    return "the echo does not have two flanks";
  // Few traces agree by chance more easily than many.
  if (fit.coherence < Math.min(0.8, 0.25 + 5 / kept.length)) return "the traces do not agree along any curve";
  const drops = dropsOf(line, fit);
  if (Math.min(...drops) < 1 / 8 || Math.max(...drops) < 1 / 4)
    return "the echo is too flat, or has only one flank";
  const squares = kept.reduce((sum, i) => sum + fit.residuals[i] ** 2, 0);
  if (Math.sqrt(squares / kept.length) > line.periodNs / 10)
    return "the echo strays too far from any hyperbola";
  const straight = flanks.map(
    (flank) =>
      fitLine(
        flank.map((i) => fit.positionsM[i]),
        flank.map((i) => fit.timesNs[i]),
      ).squares,
  );
  return straight[0] + straight[1] < 0.7 * squares ? "two straight echoes meet here" : null;
}

/** A gentle swell in a layer is often as coherent as a target, but long flanks are seldom chance. */
export function isClear(line: Line, fit: Snapped): boolean {
  const { positionsM } = line;
  const toEndsM = [fit.xM - positionsM[0], positionsM[positionsM.length - 1] - fit.xM];
  // A flank that the line's end cuts short is no fault of the echo, so it counts double.
  const drop = Math.min(
    ...dropsOf(line, fit).map((each, side) => (toEndsM[side] < fit.halfWidthM ? 2 : 1) * each),
  );
  return drop > 0.4 && fit.coherence >= Math.max(0.42, 0.8 - 0.2 * drop);
}
