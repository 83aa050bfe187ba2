import { least, range } from "d3-array";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { apexCandidates, type Candidate } from "./apexCandidates.ts";
import { doubtAbout, isShallow, prominenceOf, sourceAbove } from "./fitDoubts.ts";
import { apexNsOf, isClear } from "./fitShape.ts";
import {
  halfApertureM,
  type Line,
  reachM,
  type Snapped,
  snapHyperbola,
  swingsBeside,
  VELOCITY_RANGE,
} from "./snapHyperbola.ts";

export interface Judged extends Snapped {
  /** Why it may not be a target's own hyperbola. */
  readonly doubt: string | null;
}

/** The search ends after so many false starts, and five more for each find. */
const MOST_MISSES = 60;
/** Those in the direct wave's tail are counted apart, or they would use up all. */
const MOST_EARLY_MISSES = 10;
const MOST_TRIES_AT_A_CLICK = 6;
/** How far a pointer may be off, as shares of the line and of the record: some six pixels of 1000 by 300. */
const SLIP = { along: 0.006, down: 0.02 };

const around = (velocityMPerNs: number): [number, number] => [velocityMPerNs / 1.25, velocityMPerNs * 1.25];
const judged = (line: Line, fit: Snapped): Judged => ({ ...fit, doubt: doubtAbout(line, fit) });
const isSame = (line: Line, a: Candidate, b: Candidate): boolean =>
  Math.abs(a.xM - b.xM) < reachM(line) && Math.abs(a.apexNs - b.apexNs) < line.periodNs / 4;
const strideOf = (line: Line): number => Math.max(1, Math.floor(reachM(line) / line.spacingM / 4));

/** Stricter than for a click, since nobody has looked: a wobble in the antenna's coupling passes for a shallow target. */
const isWorthListing = (line: Line, fit: Snapped): boolean =>
  isClear(line, fit) && fit.velocityMPerNs < 0.2 && (!isShallow(line, fit) || prominenceOf(line, fit) > 2.5);

/** The swing that stands out first need not be the pulse's main one, and a later swing is slower and deeper. */
function mainSwing(line: Line, found: Snapped): Snapped {
  const velocities = around(found.velocityMPerNs);
  const above = sourceAbove(line, found);
  const source =
    above === null
      ? ""
      : snapHyperbola(line, found.xM, apexNsOf(line, found) - above * line.periodNs, velocities);
  const fit = typeof source !== "string" && isWorthListing(line, source) ? source : found;
  const beside = swingsBeside(line, fit, velocities).filter((each) => isWorthListing(line, each));
  const swings = [fit, ...beside];
  // Of two that are about as strong, the earlier is nearer to the target's top.
  const tallest = Math.max(...swings.map(({ height }) => height));
  return (
    least(
      swings.filter(({ height }) => height > 0.85 * tallest),
      (each) => apexNsOf(line, each),
    ) ?? fit
  );
}

/** Whether an echo with this apex is another swing of a fit, its ringing, or something faint in its shadow. */
function explains(line: Line, fit: Judged, xM: number, apexNs: number, height: number): boolean {
  const [awayM, later] = [Math.abs(fit.xM - xM), (apexNs - apexNsOf(line, fit)) / line.periodNs];
  const under = awayM < reachM(line);
  if (under && Math.abs(later) < 0.25) return true;
  if (fit.doubt !== null) return under && Math.abs(later) < 1.25 && height < fit.height;
  if (under) return later > -1.25 && height < 2 * fit.height;
  const shadowM = 1.5 * Math.max(halfApertureM(line, fit), (apexNs * fit.velocityMPerNs) / 4);
  return later > 1 && awayM < shadowM && height < fit.height / 3;
}

/** The hyperbolas of a line, strongest first, and the doubtful ones last. */
export function findHyperbolas(line: Line, most: number, progress: (share: number) => void): Judged[] {
  const indices = range(0, line.positionsM.length, strideOf(line));
  const candidates = apexCandidates(line, indices, [0, Infinity], (share) => progress(share / 2));
  const accounts = (fit: Judged, other: Snapped): boolean =>
    explains(line, fit, other.xM, apexNsOf(line, other), other.height);
  const tried: Candidate[] = [];
  let fits: Judged[] = [];
  const isNew = (fit: Snapped): boolean => !fits.some((other) => accounts(other, fit));
  let [sure, misses, earlyMisses] = [0, 0, 0];
  for (const candidate of candidates) {
    const { xM, apexNs, velocityMPerNs, strength } = candidate;
    if (sure >= most || misses >= MOST_MISSES + 5 * sure || strength < 0.02 * candidates[0].strength) break;
    const early = apexNs < line.periodNs;
    if (early && earlyMisses >= MOST_EARLY_MISSES) continue;
    // A candidate's strength is that of its weaker flank, about half its height.
    if (
      tried.some((other) => isSame(line, other, candidate)) ||
      fits.some((fit) => explains(line, fit, xM, apexNs, 2 * strength))
    )
      continue;
    tried.push(candidate);
    const snapped = snapHyperbola(line, xM, apexNs, around(velocityMPerNs));
    const fit =
      typeof snapped !== "string" && isWorthListing(line, snapped) && isNew(snapped)
        ? judged(line, mainSwing(line, snapped))
        : null;
    const kept = fit !== null && isNew(fit);
    if (kept) fits = [...fits.filter((other) => !accounts(fit, other)), fit];
    if (kept && fit.doubt === null) sure = fits.filter(({ doubt }) => doubt === null).length;
    else if (early) earlyMisses++;
    else misses++;
    progress(0.5 + (0.5 * misses) / (MOST_MISSES + 5 * most));
  }
  return fits.sort((a, b) => Number(a.doubt !== null) - Number(b.doubt !== null)).slice(0, most);
}

/** The fits that a click may mean, the likeliest first. */
function* fitsNear(line: Line, xM: number, apexNs: number): Generator<Snapped | string> {
  yield snapHyperbola(line, xM, apexNs, VELOCITY_RANGE, Infinity);
  yield snapHyperbola(line, xM, apexNs);

  const { positionsM } = line;
  const slipM = Math.max(2 * reachM(line), SLIP.along * (positionsM[positionsM.length - 1] - positionsM[0]));
  const slipNs = Math.max(line.periodNs, SLIP.down * line.traces(0).length * line.intervalNs);
  const indices = range(
    segmentAt(positionsM, xM - slipM),
    segmentAt(positionsM, xM + slipM) + 2,
    strideOf(line),
  );
  const tried: Candidate[] = [];
  for (const candidate of apexCandidates(line, indices, [apexNs - slipNs, apexNs + slipNs])) {
    if (tried.some((other) => isSame(line, other, candidate))) continue;
    if (tried.push(candidate) > MOST_TRIES_AT_A_CLICK) return;
    const fit = snapHyperbola(line, candidate.xM, candidate.apexNs, around(candidate.velocityMPerNs));
    if (typeof fit === "string" || !isClear(line, fit)) continue;
    if (Math.abs(fit.xM - xM) <= slipM && Math.abs(apexNsOf(line, fit) - apexNs) <= slipNs) yield fit;
  }
}

/** The hyperbola that a click means, or the reason that there is none. */
export function hyperbolaNear(line: Line, xM: number, apexNs: number): Judged | string {
  const doubtful: Judged[] = [];
  let reason = "";
  for (const fit of fitsNear(line, xM, apexNs)) {
    if (typeof fit === "string") reason = fit;
    else {
      const doubt = doubtAbout(line, fit);
      if (doubt === null) return { ...fit, doubt };
      // A saved click lies on its fit's apex, and must not jump to a neighbour.
      const isHit =
        Math.abs(fit.xM - xM) < line.spacingM && Math.abs(apexNsOf(line, fit) - apexNs) < line.periodNs / 16;
      if (isHit && isClear(line, fit)) return { ...fit, doubt };
      doubtful.push({ ...fit, doubt });
    }
  }
  return doubtful[0] ?? reason;
}
