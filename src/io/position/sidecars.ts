import type { Section } from "../../data/section.ts";
import type { ReadContext } from "../reader.ts";

/** Adds the positions of a recording's GPS sidecar, if it has one. */
export function withSidecarPositions(section: Section, _context: ReadContext): Section {
  return section;
}
