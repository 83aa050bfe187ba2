import type { NamedBytes } from "../data/files.ts";
import type { HeaderField, SectionInit } from "../data/section.ts";

export const INTERVAL_UNITS = ["auto", "ps", "ns", "us"] as const;

export interface ReadOptions {
  /** The unit of the interval field in SU and SEG-Y, which those formats do not record. */
  readonly intervalUnit?: (typeof INTERVAL_UNITS)[number];
}

export interface ReadContext extends ReadOptions {
  /** The companion file with this extension (lower case), if it was supplied. */
  sidecar(this: void, extension: string): NamedBytes | undefined;
  warn(this: void, message: string): void;
}

export interface Channel extends SectionInit {
  readonly header: readonly HeaderField[];
}

/** One file format. */
export interface Reader {
  readonly format: string;
  readonly title: string;
  /** Lower case, as are the sidecars. */
  readonly extensions: readonly string[];
  /** The header file without which the data cannot be read. */
  readonly headerExtension?: string;
  readonly optionalSidecars?: readonly string[];
  /** Whether these bytes are clearly of this format. Formats of bare samples cannot tell, and leave it out. */
  recognises?(bytes: Uint8Array): boolean;
  /** The header file is sure to be among the sidecars. */
  read(file: NamedBytes, context: ReadContext): Channel[] | Promise<Channel[]>;
}
