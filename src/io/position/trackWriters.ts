import type { NamedBytes } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";
import type { WriteContext } from "../writer.ts";

/** A format that holds where lines lie, and none of their samples. All the lines go in one file. */
export interface TrackWriter {
  readonly title: string;
  readonly extension: string;
  write(sections: readonly Section[], name: string, context: WriteContext): NamedBytes;
}

export const TRACK_WRITERS: readonly TrackWriter[] = [];
