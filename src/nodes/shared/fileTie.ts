import type { Section } from "../../data/section.ts";
import { param } from "../../graph/index.ts";

/** Records which file a gesture was made on. */
export const fileTieParam = param.text({
  label: "Picked on",
  default: "",
  hidden: true,
  help: 'The SHA-256 of the file that the pick was made on, or "synthetic". On other data the pick is skipped. Empty applies to all data.',
});

export function fileTieOf(section: Section): string {
  return section.source?.sha256 ?? "synthetic";
}

export function tieHolds(tie: string, section: Section): boolean {
  return tie === "" || tie === fileTieOf(section);
}
