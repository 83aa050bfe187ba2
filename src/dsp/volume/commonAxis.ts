// Puts lines of different sampling on one vertical axis.
import { axisValue, type Section, traceOf, type VerticalAxis } from "../../data/section.ts";
import { median } from "../statistics/statistics.ts";

export interface Sampling {
  readonly axis: VerticalAxis;
  readonly levels: number;
}

/** The lines' usual step, from the earliest start to the latest end. Levels lie on whole steps from zero. */
export function commonSampling(sections: readonly Section[]): Sampling {
  const step = median(sections.map(({ axis }) => axis.step));
  const ends = sections.flatMap(({ axis, samplesPerTrace }) => [
    axis.start / step,
    axisValue(axis, samplesPerTrace - 1) / step,
  ]);
  // Each line reaches half a sample beyond its ends.
  const [first, last] = [Math.round(Math.min(...ends)), Math.round(Math.max(...ends))];
  return {
    axis: { domain: sections[0].axis.domain, start: first * step + 0, step },
    levels: last - first + 1,
  };
}

/** The fractional sample of a line at each level; NaN beyond its record. */
function samplesAt(section: Section, { axis, levels }: Sampling): Float64Array {
  const last = section.samplesPerTrace - 1;
  return new Float64Array(levels).map((_, level) => {
    const at = (axisValue(axis, level) - section.axis.start) / section.axis.step;
    return at < -0.501 || at > last + 0.501 ? NaN : Math.min(last, Math.max(0, at));
  });
}

/** The levels at which any trace of any line is missing. */
export function raggedLevels(sections: readonly Section[], sampling: Sampling): number[] {
  const ragged = new Set<number>();
  for (const section of sections) {
    const { data, samplesPerTrace } = section;
    const gaps = new Uint8Array(samplesPerTrace);
    for (let i = 0; i < data.length; i++) if (Number.isNaN(data[i])) gaps[i % samplesPerTrace] = 1;
    samplesAt(section, sampling).forEach((at, level) => {
      if (Number.isNaN(at) || gaps[Math.round(at)]) ragged.add(level);
    });
  }
  return [...ragged];
}

/** Reads a line's traces on the common axis, by Catmull-Rom interpolation. Beside a gap it takes the nearest sample. */
export function traceReader(
  section: Section,
  sampling: Sampling,
): (trace: number, into: Float32Array) => void {
  const at = samplesAt(section, sampling);
  const last = section.samplesPerTrace - 1;
  return (index, into) => {
    const trace = traceOf(section, index);
    for (let level = 0; level < into.length; level++) {
      if (Number.isNaN(at[level])) {
        into[level] = NaN;
        continue;
      }
      const below = at[level] | 0;
      const u = at[level] - below;
      const a = trace[below > 0 ? below - 1 : 0];
      const b = trace[below];
      const c = trace[below < last ? below + 1 : last];
      const d = trace[below + 1 < last ? below + 2 : last];
      const value = b + 0.5 * u * (c - a + u * (2 * a - 5 * b + 4 * c - d + u * (3 * (b - c) + d - a)));
      into[level] = Number.isNaN(value) ? (u < 0.5 ? b : c) : value;
    }
  };
}
