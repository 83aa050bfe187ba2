// Sections made of some of another's traces. Positions and marks go with their traces.
import { allocateSamples } from "../../data/samples.ts";
import { type Section, type TraceColumns, traceOf } from "../../data/section.ts";
import { mean } from "../statistics/statistics.ts";

type Groups = readonly (readonly number[])[];

function columnsFor({ distanceM, x, y, z, mark, sourceTrace }: TraceColumns, groups: Groups): TraceColumns {
  const averaged = (column: Float64Array | null): Float64Array | null =>
    column && Float64Array.from(groups, (group) => mean(group.map((trace) => column[trace])));
  return {
    distanceM: averaged(distanceM),
    x: averaged(x),
    y: averaged(y),
    z: averaged(z),
    mark: Uint8Array.from(groups, (group) => Number(group.some((trace) => mark[trace]))),
    sourceTrace: Int32Array.from(groups, (group) => sourceTrace[group[(group.length - 1) >> 1]]),
  };
}

/** One trace for each group: its mean, passing over missing samples. */
export function averageTraces(section: Section, groups: Groups): Section {
  const { samplesPerTrace } = section;
  const data = allocateSamples(groups.length * samplesPerTrace);
  const [sums, counts] = [new Float64Array(samplesPerTrace), new Float64Array(samplesPerTrace)];
  groups.forEach((group, index) => {
    if (group.length === 1) return data.set(traceOf(section, group[0]), index * samplesPerTrace);
    sums.fill(0);
    counts.fill(0);
    for (const member of group) {
      const trace = traceOf(section, member);
      for (let i = 0; i < samplesPerTrace; i++) {
        if (Number.isNaN(trace[i])) continue;
        sums[i] += trace[i];
        counts[i]++;
      }
    }
    for (let i = 0; i < samplesPerTrace; i++) data[index * samplesPerTrace + i] = sums[i] / counts[i];
  });
  return { ...section, traces: groups.length, data, columns: columnsFor(section.columns, groups) };
}

export function keepTraces(section: Section, kept: readonly number[]): Section {
  return kept.length === section.traces
    ? section
    : averageTraces(
        section,
        kept.map((trace) => [trace]),
      );
}
