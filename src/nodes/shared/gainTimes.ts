import type { Section } from "../../data/section.ts";

/** Moves the instrument's gain curve with the samples that it was applied to. */
export function withGainTimes(section: Section, timeOf: (ns: number) => number): Section {
  const gain = section.acquisition.rangeGain;
  if (!gain) return section;
  const [a, b] = [timeOf(gain.startNs), timeOf(gain.endNs)];
  const rangeGain = {
    db: a <= b ? gain.db : gain.db.toReversed(),
    startNs: Math.min(a, b),
    endNs: Math.max(a, b),
  };
  return { ...section, acquisition: { ...section.acquisition, rangeGain } };
}
