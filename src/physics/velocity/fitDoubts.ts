// What else looks like a hyperbola. Each test reads only the traces, so a fit is judged alike, clicked or found.
import { lobeNear, sampleAt } from "../../dsp/picking/lobes.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { apexNsOf, flanksOf, isClear } from "./fitShape.ts";
import { echoTimeNs, type Hyperbola, offsetForDelayM } from "./hyperbola.ts";
import { halfApertureM, type Line, type Snapped, sampleOf } from "./snapHyperbola.ts";

/** Any steady wave peaks at √2 of its RMS, so a swing must do better to stand out. */
const LEAST_PROMINENCE = 1.6;
/** Under a far stronger echo, whose multiples have the shape of a target, it must do better still. */
const LEAST_SHADED_PROMINENCE = 2;

/** Within a third of a wavelength of the antennas, rays are a poor model, and the echo is mixed with the direct wave. */
export const isShallow = (line: Line, { centreM, velocityMPerNs }: Hyperbola): boolean =>
  centreM - line.radiusM < (velocityMPerNs * line.periodNs) / 3;

const indexAt = (line: Line, atM: number): number => segmentAt(line.positionsM, atM + line.spacingM / 2);
const valueAt = (line: Line, atM: number, timeNs: number): number =>
  sampleAt(line.traces(indexAt(line, atM)), sampleOf(line, timeNs));
const crownM = (line: Line, fit: Snapped): number =>
  Math.min(fit.halfWidthM, offsetForDelayM(fit, line, line.periodNs));

/** The height of a fit's crown over the RMS of what lies within two periods and two of its widths. */
export function prominenceOf(line: Line, fit: Snapped): number {
  const [apexNs, widthM] = [apexNsOf(line, fit), crownM(line, fit)];
  let [squares, count] = [0, 0];
  for (let across = -20; across <= 20; across++)
    for (let down = -16; down <= 16; down++, count++)
      squares += valueAt(line, fit.xM + (across * widthM) / 10, apexNs + (down * line.periodNs) / 8) ** 2;
  return fit.height / Math.sqrt(squares / count);
}

/** How many periods above a fit the strongest echo of its shape lies; null if none is `times` as strong. */
function echoAbove(line: Line, fit: Snapped, times: number, mostPeriods: number): number | null {
  const widthM = crownM(line, fit);
  let [best, top]: [number | null, number] = [null, times * fit.height];
  for (let periods = 0.75; periods <= mostPeriods; periods += 0.125) {
    const upNs = periods * line.periodNs;
    if (apexNsOf(line, fit) - upNs < line.periodNs) break;
    let sum = 0;
    for (let across = -6; across <= 6; across++) {
      const atM = fit.xM + (across * widthM) / 9;
      sum += valueAt(line, atM, echoTimeNs(fit, line, atM) - upNs) / 13;
    }
    if (Math.abs(sum) > top) [best, top] = [periods, Math.abs(sum)];
  }
  return best;
}

/** How many periods above a fit lies the echo whose ringing it may be; null if there is none. */
export const sourceAbove = (line: Line, fit: Snapped): number | null => echoAbove(line, fit, 1.25, 2.5);

/** Whether a flank runs straight on past the apex and upwards, as that of a shallower target does. */
function runsThrough(line: Line, fit: Snapped, side: number): boolean {
  const apexNs = apexNsOf(line, fit);
  return [0.5, 0.75, 1].some((share) => {
    const atM = fit.xM + side * share * crownM(line, fit);
    const timeNs = echoTimeNs(fit, line, atM);
    const slope = (echoTimeNs(fit, line, atM + 1e-6) - timeNs) / 1e-6;
    let sum = 0;
    for (let step = 0; step < 12; step++) {
      const aboveNs = apexNs - (0.5 + step / 11) * line.periodNs;
      sum += valueAt(line, atM + (aboveNs - timeNs) / slope, aboveNs) / 12;
    }
    return sum * Math.sign(fit.amplitude) > 0.6 * fit.height;
  });
}

/** Whether the swing goes on unfaded past a flank's last pick, and levels out where a hyperbola would fall. */
function levelsOut(line: Line, fit: Snapped, last: number): boolean {
  const outM = fit.positionsM[last] - fit.xM;
  const [from, to] = [1, 2].map((times) => indexAt(line, fit.xM + times * outM));
  const side = Math.sign(outM);
  const curve = (index: number): number => sampleOf(line, echoTimeNs(fit, line, line.positionsM[index]));
  const period = line.periodNs / line.intervalNs;
  let [at, strong] = [sampleOf(line, fit.timesNs[last]), 0];
  for (let index = from; side * (to - index) > 0; index += side) {
    const lobe = lobeNear(line.traces(index), at, Math.max(1, period / 3), Math.sign(fit.amplitude));
    at = lobe?.at ?? at;
    if (lobe && lobe.size > 0.4 * fit.height) strong++;
  }
  return strong > 0.75 * Math.abs(to - from) && at - curve(from) < 0.4 * (curve(to) - curve(from));
}

/** Only a fit that ends well short of its depth can be one. A flank that runs off the line tells nothing. */
function isSwell(line: Line, fit: Snapped): boolean {
  const { positionsM } = line;
  const kept = flanksOf(fit).flat();
  const ends = [kept[0], kept[kept.length - 1]];
  const outM = (pick: number): number => fit.positionsM[pick] - fit.xM;
  if (ends.some((pick) => Math.abs(outM(pick)) > 0.75 * halfApertureM(line, fit))) return false;
  const onLine = ends.filter((pick) => {
    const beyondM = fit.xM + 1.5 * outM(pick);
    return beyondM > positionsM[0] && beyondM < positionsM[positionsM.length - 1];
  });
  return onLine.length > 0 && onLine.every((pick) => levelsOut(line, fit, pick));
}

/** Why a fit may not be a target's own hyperbola; null if nothing speaks against it. */
export function doubtAbout(line: Line, fit: Snapped): string | null {
  if (runsThrough(line, fit, -1) || runsThrough(line, fit, 1)) return "the flanks of other echoes cross here";
  if (sourceAbove(line, fit) !== null) return "it may be the ringing of a stronger echo just above";
  const prominence = prominenceOf(line, fit);
  if (prominence < LEAST_PROMINENCE)
    return "it is no stronger than the echoes around it, and may be pieced together from their flanks";
  if (prominence < LEAST_SHADED_PROMINENCE && echoAbove(line, fit, 4, Infinity) !== null)
    return "it is faint, and may be a multiple of a far stronger echo above";
  if (isSwell(line, fit)) return "it may be a swell in a layer";
  return isClear(line, fit) ? null : "its flanks are short or faint";
}
