// Places one set of parallel lines.
import { InputError } from "../../../data/errors.ts";
import { isListed, nameFits, someNames } from "../../../data/names.ts";
import { withColumns } from "../../../data/placement.ts";
import type { Section } from "../../../data/section.ts";
import { evenDistances } from "../../../data/spacing.ts";
import { formatNumber, roundTo } from "../../../data/units.ts";
import type { Place } from "../../../data/volume.ts";
import { median } from "../../../dsp/statistics/statistics.ts";
import { parseDecimal } from "../../bytes/text.ts";
import { onOwnTrack } from "../arrays.ts";
import type { Report } from "../report.ts";
import { type LayoutSettings, taken } from "./settings.ts";

/** Parallel lines. The names include those that could not be read, which keep their place. */
export interface LineSet {
  readonly folder: string;
  readonly names: readonly string[];
  /** How many spacings each lies from the first. */
  readonly slots: readonly number[];
  readonly origin: Place;
  readonly along: Place;
  readonly aside: Place;
  readonly spacingM: number;
  readonly length: "lineLengthM" | "crossLengthM";
}

export function parseOffsets(text: string): [pattern: string, offsetM: number][] {
  // A comma separates entries only where a name and a colon follow it, so that 1,5 is a number.
  const entries = text.split(/;|,(?=\s*[^\s,;:=][^,;:=]*[:=])/).filter((entry) => entry.trim());
  return entries.map((entry) => {
    const [name, value = "", ...rest] = entry.split(/[:=]/);
    const offsetM = parseDecimal(value.replace(/m\s*$/, ""));
    if (Number.isNaN(offsetM) || rest.length > 0)
      throw new InputError(
        `startOffsets has "${entry.trim()}". Write a name and metres, as in "LINE03: 1.5; LINE04: -0.2".`,
      );
    return [name.trim(), offsetM];
  });
}

/** The far end of a line by its wheel; null for one that has no distances. */
function reachM({ columns: { distanceM }, traces }: Section): number | null {
  return distanceM && (traces === 1 || distanceM[0] !== distanceM[traces - 1])
    ? Math.max(distanceM[0], distanceM[traces - 1])
    : null;
}

export function placeSet(
  all: readonly Section[],
  set: LineSet,
  settings: LayoutSettings,
  report: Report,
): Section[] {
  const { warn } = report;
  const slotOf = ({ line }: Section): number => set.slots[set.names.indexOf(line)];
  const sections = all.filter(({ line }) => set.names.includes(line)).sort((a, b) => slotOf(a) - slotOf(b));
  const given = settings[set.length];
  const timed = sections.filter((section) => reachM(section) === null).map(({ line }) => line);
  const lengthM =
    given === "auto" ? roundTo(median(sections.map((section) => reachM(section) ?? NaN)), 6) : given;
  if (sections.length > 0 && Number.isNaN(lengthM))
    throw new InputError(
      `${someNames(timed)}: there are no distances along the line. Set ${set.length}, or put a Grid node before this one.`,
    );
  if (timed.length > 0)
    warn(`${someNames(timed)}: there are no distances, so an even pace over ${lengthM} m is assumed.`);
  const offsets = parseOffsets(settings.startOffsets);

  return sections.map((section) => {
    const { line, traces } = section;
    const offsetM = offsets.findLast(([pattern]) => nameFits(pattern, line))?.[1] ?? 0;
    const own = reachM(section) === null ? null : section.columns.distanceM;
    const stretch = own && settings.fitToLength ? (lengthM - offsetM) / (reachM(section) || 1) : 1;
    const distanceM =
      own?.map((at) => at * stretch) ?? evenDistances(traces, (lengthM - offsetM) / Math.max(1, traces - 1));
    // An instrument that was told of the zig-zag counts its distances down, and those are places already.
    const countsDown = distanceM[0] > distanceM[traces - 1];
    const returns =
      (settings.zigzag && slotOf(section) % 2 === 1 && !countsDown) !== isListed(settings.reversed, line);
    if (given === "auto" && (returns || !own || settings.fitToLength)) {
      taken(report, set.length, lengthM);
      warn(
        `The far baseline is assumed at ${formatNumber(lengthM)} m, the lines' median length. Set ${set.length} to the taped one.`,
      );
    }
    const alongM = distanceM
      .map((at) => at + (countsDown ? -offsetM : offsetM))
      .map((at) => (returns ? lengthM - at : at));
    const channels = sections.filter((each) => each.line === line);
    const rightM =
      (returns === countsDown ? 1 : -1) *
      (channels.indexOf(section) - (channels.length - 1) / 2) *
      settings.channelSpacingM;
    const right = [set.along[1], -set.along[0]];
    const [x, y] = [0, 1].map((axis) =>
      alongM.map(
        (at) =>
          set.origin[axis] +
          at * set.along[axis] +
          slotOf(section) * set.spacingM * set.aside[axis] +
          rightM * right[axis] +
          0,
      ),
    );
    const placed = withColumns(section, { distanceM, x, y }, null);
    return settings.channelSpacingM ? placed : onOwnTrack(placed, warn);
  });
}
