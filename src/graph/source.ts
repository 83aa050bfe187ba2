import type { InputFile } from "../data/files.ts";

/** Makes a node read the files bound to a slot. */
export interface Source {
  /** The text parameter that names the slot. */
  readonly slotParam: string;
  /** The input that is passed on while the slot is unbound. */
  readonly fallbackInput?: string;
  /**
   * Radar recordings, or tables of positions and heights that go to the lines of their names. Dropped files are sorted
   * by it. A source of anything else is offered the files, and keeps those that it can read.
   */
  readonly holds?: "recordings" | "tables";
  /** Sorts the files into sets. The node runs, and is cached, once for each. */
  group(files: readonly InputFile[]): InputFile[][];
  /** The names in a folder that belong to the same recording as one of them, so that naming one brings them all. */
  companions?(this: void, name: string, folder: readonly string[]): string[];
}
