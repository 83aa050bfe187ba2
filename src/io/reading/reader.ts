import type { NamedBytes } from "../../data/files.ts";
import type { HeaderField, SectionInit, VerticalAxis } from "../../data/section.ts";

export const INTERVAL_UNITS = ["auto", "ps", "ns", "us"] as const;
export const COMPONENTS = ["Ex", "Ey", "Ez", "Hx", "Hy", "Hz", "Ix", "Iy", "Iz"] as const;
export const TRACE_DIRECTIONS = ["auto", "rows", "columns"] as const;

/** The axis of a file that states no interval. */
export const SAMPLE_AXIS: VerticalAxis = { domain: "sample", start: 0, step: 1 };

export interface ReadOptions {
  /** The unit of the interval field in SU and SEG-Y, and of a text file's time column that names none. */
  readonly intervalUnit?: (typeof INTERVAL_UNITS)[number];
  /** For files that state none. */
  readonly sampleIntervalNs?: number | "auto";
  readonly traceSpacingM?: number | "auto";
  /** Of gprMax output. By default, each receiver's strongest electric component. */
  readonly component?: "auto" | (typeof COMPONENTS)[number];
  /** The matrix to read from a MATLAB file. By default `data`, or else the largest. */
  readonly variable?: string;
  /** By default the rows of an NPY array, and the columns of a MATLAB or text matrix. */
  readonly tracesIn?: (typeof TRACE_DIRECTIONS)[number];
}

export interface ReadContext extends ReadOptions {
  /** The companion file with this extension (lower case), if it was supplied. */
  sidecar(this: void, extension: string): NamedBytes | undefined;
  /** All the companions with this extension. */
  sidecars?(this: void, extension: string): NamedBytes[];
  warn(this: void, message: string): void;
  /** The files that follow this one in a numbered series of gprMax outputs. */
  readonly series?: readonly NamedBytes[];
}

export interface Channel extends SectionInit {
  /** What the file states, for the Header tab and `info --json`. */
  readonly header?: readonly HeaderField[];
  /** Its distances are the separations of the antennas, as in a CMP. */
  readonly isGather?: boolean;
  /** The member of the series that it came from, if not the first. */
  readonly file?: NamedBytes;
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
  /** The optional sidecar that serves every line in its folder, or below it if that holds none. */
  readonly folderSidecar?: string;
  /** The end of a channel's file name, which the optional sidecars that all channels share may lack. */
  readonly channelSuffix?: RegExp;
  /** An end that the name of an optional sidecar may add to its data file's. */
  readonly sidecarSuffix?: RegExp;
  /** Whether these bytes are clearly of this format. Formats of bare samples cannot tell, and leave it out. */
  recognises?(bytes: Uint8Array): boolean;
  /** Tells apart formats that share a header, when the data file's name does not. */
  fitsHeader?(bytes: Uint8Array, header: NamedBytes): boolean;
  /** The header file is sure to be among the sidecars. */
  read(file: NamedBytes, context: ReadContext): Channel[] | Promise<Channel[]>;
}

/** Declares a format, for a plugin to export. */
export const defineReader = (reader: Reader): Reader => reader;

export function sidecarExtensions({ headerExtension, optionalSidecars = [] }: Reader): string[] {
  return headerExtension ? [headerExtension, ...optionalSidecars] : [...optionalSidecars];
}
