// How good a line's GPS was, trace by trace.
import type { Section } from "./section.ts";

/** By NMEA's number, from the worst to the best. */
export const FIX_QUALITIES: ReadonlyMap<number, string> = new Map([
  [0, "unknown"],
  [1, "plain GPS"],
  [3, "precise code"],
  [2, "differential"],
  [9, "satellite-corrected"],
  [5, "RTK float"],
  [4, "RTK fixed"],
]);
const RTK_FIXED = 4;

const RANKS = [...FIX_QUALITIES.keys()];

export const worseQuality = (a: number, b: number): number => (RANKS.indexOf(a) <= RANKS.indexOf(b) ? a : b);

/** NMEA's quality at each trace: 1 plain, 2 differential, 4 RTK fixed, 5 RTK float, 0 unknown. Null if the log gave none. */
export function fixQualityOf({ acquisition, columns }: Section): Uint8Array | null {
  const quality = acquisition.fixes?.quality;
  return quality ? Uint8Array.from(columns.sourceTrace, (trace) => quality[trace] ?? 0) : null;
}

/** The first and last trace of each stretch without RTK, on a line that had it somewhere. */
export function lostRtk(section: Section): [first: number, last: number][] {
  const stretches: [number, number][] = [];
  if (!section.acquisition.fixes?.quality?.includes(RTK_FIXED)) return stretches;
  fixQualityOf(section)?.forEach((quality, trace) => {
    if (quality === RTK_FIXED || quality === 0) return;
    const last = stretches.at(-1);
    if (last?.[1] === trace - 1) last[1] = trace;
    else stretches.push([trace, trace]);
  });
  return stretches;
}

/** The traces at which a fix was left out because it jumped. */
export function rejectedFixTraces({ acquisition, columns: { sourceTrace } }: Section): number[] {
  const traces = (acquisition.fixes?.rejected ?? []).flatMap((at) => {
    const next = sourceTrace.findIndex(
      (own, trace) => own === at || (trace > 0 && (own - at) * (sourceTrace[trace - 1] - at) < 0),
    );
    return next < 0 ? [] : next;
  });
  return [...new Set(traces)];
}
