import type { Acquisition, Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { applyGainCurve, drawnGain } from "../../dsp/filters/gain.ts";
import { param, type RunContext } from "../../graph/index.ts";

type RangeGain = NonNullable<Acquisition["rangeGain"]>;

export const removedParam = param.list({
  label: "Removed gain",
  default: [],
  columns: { gainDb: { label: "Gain", unit: "dB", default: 0, min: -1000, max: 1000 } },
  when: { method: ["undo-range"] },
  hidden: true,
  help: "Filled in by each run with the levels that were taken out, for the record.",
});

const isApplied = ({ db }: RangeGain): boolean => db.some((level) => level !== 0);

async function changeLevels(
  section: Section,
  gain: RangeGain,
  db: readonly number[],
  context: RunContext,
): Promise<Section> {
  const stepNs = (gain.endNs - gain.startNs) / Math.max(1, db.length - 1);
  const points = db.map((level, i) => ({ timeNs: gain.startNs + i * stepNs, gainDb: level - gain.db[i] }));
  context.note("Change", `${points.map(({ gainDb }) => formatNumber(gainDb, 3)).join(", ")} dB`);
  return {
    ...section,
    data: await applyGainCurve(
      context.split,
      section,
      drawnGain(points, section.axis, section.samplesPerTrace),
    ),
    acquisition: { ...section.acquisition, rangeGain: { ...gain, db } },
  };
}

export async function undoRangeGain(section: Section, context: RunContext): Promise<Section> {
  const gain = section.acquisition.rangeGain;
  if (!gain || !isApplied(gain)) {
    context.derive("removed", []);
    context.warn(
      `${gain ? "The samples hold no range gain" : "The file records no range gain"}, so nothing is undone.`,
    );
    return section;
  }
  context.derive(
    "removed",
    gain.db.map((gainDb) => ({ gainDb })),
  );
  const undone = await changeLevels(
    section,
    gain,
    gain.db.map(() => 0),
    context,
  );
  return { ...undone, removedRangeGainDb: gain.db };
}

export async function restoreRangeGain(section: Section, context: RunContext): Promise<Section> {
  const gain = section.acquisition.rangeGain;
  const removed = section.removedRangeGainDb;
  if (gain && removed && !isApplied(gain)) return changeLevels(section, gain, removed, context);
  context.warn("No range gain has been undone before this node, so nothing is restored.");
  return section;
}
