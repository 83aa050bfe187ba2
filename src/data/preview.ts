import { LARGE_BYTES } from "./samples.ts";
import { type Section, traceOf } from "./section.ts";

const PREVIEW_TRACES = 512;

/**
 * Evenly spread traces of a large section, for a thumbnail: one that held the whole of it would keep every step of a
 * long line in memory. A smaller section is its own preview.
 */
export function previewOf(section: Section): Section {
  const { traces, samplesPerTrace, columns } = section;
  if (section.data.byteLength < LARGE_BYTES || traces <= PREVIEW_TRACES || section.panel) return section;
  const step = (traces - 1) / (PREVIEW_TRACES - 1);
  const kept = Array.from({ length: PREVIEW_TRACES }, (_, index) => Math.round(index * step));
  const data = new Float32Array(PREVIEW_TRACES * samplesPerTrace);
  for (const [index, trace] of kept.entries()) data.set(traceOf(section, trace), index * samplesPerTrace);
  const pick = (column: Float64Array | null): Float64Array | null =>
    column && Float64Array.from(kept, (trace) => column[trace]);
  const mark = new Uint8Array(PREVIEW_TRACES);
  for (let trace = 0; trace < traces; trace++) mark[Math.round(trace / step)] |= columns.mark[trace];
  return {
    ...section,
    traces: PREVIEW_TRACES,
    previewOfTraces: traces,
    data,
    columns: {
      distanceM: pick(columns.distanceM),
      x: pick(columns.x),
      y: pick(columns.y),
      z: pick(columns.z),
      mark,
      sourceTrace: Int32Array.from(kept, (trace) => columns.sourceTrace[trace]),
    },
    overlays: section.overlays?.map((overlay) => ({
      ...overlay,
      points: overlay.points.map(([trace, down]) => [trace / step, down]),
    })),
  };
}
