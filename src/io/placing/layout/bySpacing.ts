import { isListed, itemsOf, nameFits, someNames } from "../../../data/names.ts";
import type { Section } from "../../../data/section.ts";
import type { Place } from "../../../data/volume.ts";
import type { Report } from "../report.ts";
import { type LineSet, parseOffsets, placeSet } from "./lineSet.ts";
import { slotsOf } from "./order.ts";
import { bySet, findCrossing } from "./sets.ts";
import { type LayoutSettings, taken } from "./settings.ts";

const ASSUMED_SPACING_M = 0.5;
const HEADINGS: Record<LayoutSettings["direction"], Place> = {
  "+x": [1, 0],
  "+y": [0, 1],
  "-x": [-1, 0],
  "-y": [0, -1],
};

/** A set for each folder, each starting one spacing beyond the one before. */
function sideBySide(
  names: readonly string[],
  pattern: Pick<LineSet, "along" | "aside" | "spacingM" | "length">,
  byNumber: boolean,
  warn: Report["warn"],
): LineSet[] {
  let nextM = 0;
  return bySet(names).map(([folder, own]) => {
    const slots = slotsOf(own, byNumber, warn);
    const origin: Place = [nextM * pattern.aside[0], nextM * pattern.aside[1]];
    nextM += (Math.max(...slots) + 1) * pattern.spacingM;
    return { ...pattern, folder, names: own, slots, origin };
  });
}

/** Lines on a local grid, in order across it. `names` are all the lines that were given, read or not. */
export function placeBySpacing(
  sections: readonly Section[],
  names: readonly string[],
  settings: LayoutSettings,
  report: Report,
): Section[] {
  const { warn } = report;
  if (settings.lineSpacingM === "auto")
    warn(
      `The files do not say how far apart the lines are, so ${ASSUMED_SPACING_M} m is assumed. Set lineSpacingM.${settings.zigzag || settings.reversed ? "" : " All are taken as walked the same way: if every second came back, set zigzag."}`,
    );
  const spacingM =
    settings.lineSpacingM === "auto"
      ? taken(report, "lineSpacingM", ASSUMED_SPACING_M)
      : settings.lineSpacingM;
  const along = HEADINGS[settings.direction];
  const side = settings.advance === "rising" ? 1 : -1;
  const aside: Place = along[0] ? [0, side] : [side, 0];

  const found = settings.crossLines === "auto" ? findCrossing(names, along[0] !== 0, warn) : null;
  const crossing = found ? taken(report, "crossLines", found.pattern) : settings.crossLines;
  const named = [
    ...itemsOf(found ? "" : crossing),
    ...itemsOf(settings.reversed),
    ...parseOffsets(settings.startOffsets).map(([name]) => name),
  ];
  const unknown = named.filter((pattern) => !names.some((name) => nameFits(pattern, name)));
  if (unknown.length > 0) warn(`No line is called ${someNames(unknown)}. The lines are ${someNames(names)}.`);

  const cross = found?.names ?? names.filter((name) => isListed(crossing, name));
  const main = names.filter((name) => !cross.includes(name));
  const byNumber = settings.order === "names";
  const sets = sideBySide(main, { along, aside, spacingM, length: "lineLengthM" }, byNumber, warn);
  if (cross.length > 0) {
    const crossM =
      settings.crossSpacingM === "auto" ? taken(report, "crossSpacingM", spacingM) : settings.crossSpacingM;
    if (settings.crossSpacingM === "auto")
      warn(
        `The crossing lines are assumed to be ${crossM} m apart too. If not, set crossSpacingM. They are ${crossing}, and start from the same corner.`,
      );
    const pattern = { along: aside, aside: along, spacingM: crossM, length: "crossLengthM" } as const;
    const crossSets = sideBySide(cross, pattern, byNumber, warn);
    // A folder that holds both directions is a grid of its own.
    const gridOf = ({ folder }: LineSet): LineSet | undefined => sets.find((set) => set.folder === folder);
    if (crossSets.length > 1 && crossSets.every(gridOf)) {
      warn(
        `${someNames(crossSets.map(({ folder }) => folder))} are guessed to be whole grids that lie side by side, in that order. If not, lay out each by itself, or wire a table of line ends.`,
      );
      sets.push(...crossSets.map((set) => ({ ...set, origin: gridOf(set)?.origin ?? set.origin })));
    } else sets.push(...crossSets);
  }
  return sets.flatMap((set) => placeSet(sections, set, settings, report));
}
