import { greatest } from "d3-array";
import { median } from "../statistics/statistics.ts";
import { swingsOf } from "./swings.ts";

/** A trace is quiet while it stays within this share of its main swing. */
const QUIET_SHARE = 0.05;

/**
 * How many samples to pass over for a spike before the first arrival, such as a receiver settling. It is a burst
 * that is over sooner than half the pulse's main swing is, with a quiet stretch after it. An arrival lasts for several.
 */
export function settlingSamples(trace: Float32Array): number {
  const rest = median(trace);
  const levelled = trace.map((value) => value - rest || 0);
  // A spike can be the tallest swing, but it is not the largest in area.
  const main = greatest(swingsOf(levelled), ({ size, width }) => Math.abs(size) * (width - 1));
  if (!main) return 0;
  const quietRun = Math.max(2, Math.ceil(main.width / 2));
  const loud = (i: number): boolean => Math.abs(levelled[i]) > QUIET_SHARE * Math.abs(main.size);
  let skipped = 0;
  for (let start = 0; start < main.at; start++) {
    if (!loud(start)) continue;
    let end = start;
    for (let i = start; i < levelled.length && i < end + quietRun; i++) if (loud(i)) end = i + 1;
    // A spike's tail can be long. What counts is how long it stays high.
    const burst = levelled.subarray(start, end).map(Math.abs);
    const top = burst.reduce((a, b) => Math.max(a, b));
    const high = burst.filter((value) => value > top / 2).length;
    if (end > main.at || high > main.width / 2 || end - start > 1.5 * main.width) break;
    skipped = end + (quietRun >> 1);
    start = end;
  }
  return skipped;
}
