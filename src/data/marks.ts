// A pick, a fit, a mark or a deleted trace belongs to the recording and channel that it was made on.
import type { Section } from "./section.ts";
import type { Value } from "./value.ts";

/** Stands for the hash of data that has no file. */
export const SYNTHETIC = "synthetic";

/** What a row may say beside its numbers. One that names no owner applies to every line. */
export type MarkTags = {
  readonly name?: string;
  readonly line?: string;
  readonly channel?: string;
  /** The SHA-256 of the recording, or "synthetic". */
  readonly pickedOn?: string;
};

export const MARK_TAGS: readonly string[] = ["name", "line", "channel", "pickedOn"];

/** A line and channel, as rows name it. */
export interface Owner {
  readonly line: string;
  readonly channel: string;
  /** Absent until its file has been read. */
  readonly pickedOn?: string;
  readonly originalLine?: string;
}

export function fileTieOf(section: Section): string {
  return section.source?.sha256 ?? SYNTHETIC;
}

export function tieHolds(tie: string, section: Section): boolean {
  return tie === "" || tie === fileTieOf(section);
}

export function ownerOf(section: Section): Owner {
  const { line, channel, originalLine } = section;
  return { line, channel, pickedOn: fileTieOf(section), ...(originalLine && { originalLine }) };
}

export function ownersOf(value: Value | undefined): Owner[] {
  if (value?.kind === "section") return [ownerOf(value)];
  if (value?.kind === "survey") return value.sections.map(ownerOf);
  return value?.kind === "uxo-values" ? [{ line: "", channel: "", pickedOn: value.sha256 ?? SYNTHETIC }] : [];
}

/** What a row that is made on this value must say to stay with it. */
export function tagsFor(value: Value): MarkTags {
  if (value.kind !== "section") return { pickedOn: ownersOf(value)[0]?.pickedOn };
  // The coils of an induction sensor are read together, so their traces must stay in step.
  const channel = value.acquisition.coils ? {} : { channel: value.channel };
  return { line: value.originalLine ?? value.line, ...channel, pickedOn: fileTieOf(value) };
}

export const hasOwner = ({ line, channel, pickedOn }: MarkTags): boolean =>
  Boolean(line || channel || pickedOn);

/** The row with the node's own `pickedOn` in place of an owner that it lacks. */
export function tied<Row extends MarkTags>(row: Row, tie: unknown): Row {
  return typeof tie === "string" && tie !== "" && !hasOwner(row) ? { ...row, pickedOn: tie } : row;
}

/**
 * A file is known by its hash, whatever it is called. Its name only tells it from a copy among the `open` lines.
 * Lines without a file, and rows without a hash, go by the name.
 */
export function belongsTo(row: MarkTags, owner: Owner, open: readonly Owner[] = []): boolean {
  const { line, channel, pickedOn } = row;
  if ((channel && channel !== owner.channel) || (pickedOn && pickedOn !== owner.pickedOn)) return false;
  const isNamed = (each: Owner): boolean => line === each.line || line === each.originalLine;
  if (!line || isNamed(owner)) return true;
  if (!pickedOn || pickedOn === SYNTHETIC) return false;
  return !open.some((other) => other.pickedOn === pickedOn && isNamed(other));
}
