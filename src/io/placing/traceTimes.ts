import type { Section } from "../../data/section.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";

/** Seconds from the file's first trace to each trace; null if neither a timer nor a GPS kept the time. */
export function elapsedS({ acquisition, columns }: Section): Float64Array | null {
  const { traceIntervalS, stackFold = 1, gpsClock } = acquisition;
  if (traceIntervalS) {
    const intervalS = traceIntervalS / stackFold;
    return Float64Array.from(columns.sourceTrace, (trace) => trace * intervalS);
  }
  if (!gpsClock) return null;
  const at = (trace: number): number =>
    interpolate(gpsClock.sourceTrace, gpsClock.timeS, trace, "extrapolate");
  return Float64Array.from(columns.sourceTrace, (trace) => at(trace) - at(0));
}
