import { InputError } from "../../data/errors.ts";
import { trackOf } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import { shifted } from "./shift.ts";

/**
 * Moves a channel of an array from the positioning antenna's track to its own. Whatever gives a line that track
 * calls this at once, and nothing else does, so the offset is applied exactly once.
 */
export function onOwnTrack(
  section: Section,
  warn: (message: string) => void,
  offset = section.acquisition.arrayOffset,
): Section {
  if (!offset || (offset.aheadM === 0 && offset.rightM === 0) || !trackOf(section)) return section;
  try {
    return shifted(section, { forwardM: offset.aheadM, rightM: offset.rightM });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`${section.line} has no heading, so the channels of its array all lie at the positioning antenna.`);
    return section;
  }
}
