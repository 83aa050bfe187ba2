// What the position nodes share: a section's track, and when its traces were recorded.
import { InputError } from "../../data/errors.ts";
import type { Section, TraceColumns } from "../../data/section.ts";
import { medianStep } from "../../data/spacing.ts";
import type { Track } from "../../data/track.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";

export function trackOf({ columns: { x, y } }: Section): Track | null {
  return x && y ? { x, y } : null;
}

export function requireTrack(section: Section, purpose: string): Track {
  const track = trackOf(section);
  if (track) return track;
  throw new InputError(
    `${purpose} needs coordinates, and ${section.line} has none. Open its GPS file with it, or wire an Import table to Grid.`,
  );
}

export function withColumns(section: Section, columns: Partial<TraceColumns>, crs = section.crs): Section {
  return { ...section, crs, columns: { ...section.columns, ...columns } };
}

/** Stack multiplies the time between traces by this, while `sourceTrace` goes on counting the file's. */
function stackFold({ history, columns }: Section): number {
  if (!history.some(({ type }) => type === "stack")) return 1;
  if (history.some(({ type, params }) => type === "grid" && params.resample))
    throw new InputError(
      "After both Stack and Grid, the traces' times are not known. Move this node before Stack.",
    );
  return medianStep(Float64Array.from(columns.sourceTrace)) ?? 1;
}

/** Seconds from the file's first trace to each trace; null if neither a timer nor a GPS kept the time. */
export function elapsedS(section: Section): Float64Array | null {
  const { traceIntervalS, gpsClock } = section.acquisition;
  const { columns } = section;
  if (traceIntervalS) {
    const intervalS = traceIntervalS / stackFold(section);
    return Float64Array.from(columns.sourceTrace, (trace) => trace * intervalS);
  }
  if (!gpsClock) return null;
  const at = (trace: number): number =>
    interpolate(gpsClock.sourceTrace, gpsClock.timeS, trace, "extrapolate");
  return Float64Array.from(columns.sourceTrace, (trace) => at(trace) - at(0));
}
