import { InputError } from "../../data/errors.ts";
import { type Section, traceOf } from "../../data/section.ts";
import { viewOf } from "../bytes/binary.ts";
import { coordinateWriter } from "./coordinateWriter.ts";
import { AT, TRACE_HEADER_BYTES } from "./traceHeader.ts";

export interface TraceWriting {
  /** Bytes to leave for file headers. */
  readonly offset: number;
  readonly little: boolean;
  readonly intervalField: number;
  readonly midpointAt?: number;
  readonly elevationUnitM?: number;
  warn(this: void, message: string): void;
  /** Fills in the fields that only one of the formats has. */
  finishHeader(view: DataView, header: number, trace: number): void;
}

/** Float traces with the header fields common to SU and SEG-Y. A missing sample is written as 0. */
export function writeTraces(section: Section, writing: TraceWriting): Uint8Array {
  const { offset, little } = writing;
  if (section.samplesPerTrace > 65535) {
    throw new InputError(
      `SU and SEG-Y hold at most 65535 samples per trace, not ${section.samplesPerTrace}. Export NPY.`,
    );
  }
  const { x, y, z } = section.columns;
  if ([x, y, z].some((column) => column?.some(Number.isNaN)))
    writing.warn("Some traces have no position or elevation, and are written with 0 there.");
  const stride = TRACE_HEADER_BYTES + 4 * section.samplesPerTrace;
  const bytes = new Uint8Array(offset + section.traces * stride);
  const view = viewOf(bytes);
  const writeCoordinates = coordinateWriter(section, little, writing);
  for (let trace = 0, header = offset; trace < section.traces; trace++, header += stride) {
    for (const at of [AT.tracl, AT.tracr, AT.cdp]) view.setInt32(header + at, trace + 1, little);
    view.setInt16(header + AT.trid, 1, little);
    view.setUint16(header + AT.ns, section.samplesPerTrace, little);
    view.setUint16(header + AT.dt, writing.intervalField, little);
    writeCoordinates(view, header, trace);
    writing.finishHeader(view, header, trace);
    const samples = traceOf(section, trace);
    for (let i = 0, at = header + TRACE_HEADER_BYTES; i < samples.length; i++, at += 4) {
      view.setFloat32(at, Number.isNaN(samples[i]) ? 0 : samples[i], little);
    }
  }
  return bytes;
}
