import { InputError } from "./errors.ts";
import type { Section, TraceColumns } from "./section.ts";
import type { Track } from "./track.ts";

export function trackOf({ columns: { x, y } }: Section): Track | null {
  return x && y ? { x, y } : null;
}

export function requireTrack(section: Section, purpose: string): Track {
  const track = trackOf(section);
  if (track) return track;
  throw new InputError(
    `${purpose} needs coordinates, and ${section.line} has none. Open its GPS file with it, or wire an Import table to Grid.`,
  );
}

export function withColumns(section: Section, columns: Partial<TraceColumns>, crs = section.crs): Section {
  return { ...section, crs, columns: { ...section.columns, ...columns } };
}
