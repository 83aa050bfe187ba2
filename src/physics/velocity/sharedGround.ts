import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import type { Volume } from "../../data/volume.ts";
import { groundOf } from "./sectionGround.ts";

/** The item whose measure is the median. */
function middleOf<Item>(items: readonly Item[], measure: (item: Item) => number): Item | undefined {
  return items.toSorted((a, b) => measure(a) - measure(b))[(items.length - 1) >> 1];
}

/** The one ground and pulse of lines that are gridded together: those of the middle line. */
export function sharedGround(
  sections: readonly Section[],
  warn: (text: string) => void,
): Pick<Volume, "ground" | "pulse" | "migrated"> {
  const grounds = sections.flatMap((section) => (section.ground ? groundOf(section, section.ground) : []));
  const velocities = grounds.map(({ layers }) => layers[0].velocityMPerNs);
  const ground = middleOf(grounds, ({ layers }) => layers[0].velocityMPerNs) ?? null;
  const [low, high] = [Math.min(...velocities), Math.max(...velocities)].map((each) => formatNumber(each, 3));
  if (ground && low !== high)
    warn(
      `The lines' velocities run from ${low} to ${high} m/ns. Their median, ${formatNumber(ground.layers[0].velocityMPerNs, 3)} m/ns, relates time to depth in the volume.`,
    );
  const pulses = sections.flatMap(({ pulse }) => pulse ?? []);
  return {
    ground,
    pulse: middleOf(pulses, ({ delayNs }) => delayNs),
    migrated: sections.every(({ migrated }) => migrated),
  };
}
