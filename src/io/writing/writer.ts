import type { NamedBytes } from "../../data/files.ts";
import type { Section } from "../../data/section.ts";

export interface WriteOptions {
  /** For SU and SEG-Y. The default is big-endian. */
  readonly byteOrder?: "big" | "little";
}

export interface WriteContext extends WriteOptions {
  warn(this: void, message: string): void;
}

/** One file format. */
export interface Writer {
  readonly title: string;
  /** Lower case. The first is the usual one. */
  readonly extensions: readonly string[];
  /** The file `name`, followed by any sidecars. */
  write(section: Section, name: string, context: WriteContext): NamedBytes[];
}
