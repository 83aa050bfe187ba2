import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { allocateSamples } from "../../data/samples.ts";
import { countOf } from "../../data/units.ts";
import { type Warn, weigh } from "../reading/witnesses.ts";

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export interface SampleType {
  readonly bytes: number;
  read(view: DataView, at: number, littleEndian: boolean): number;
}

function unsigned24(view: DataView, at: number, little: boolean): number {
  return view.getUint8(little ? at + 2 : at) * 65536 + view.getUint16(little ? at : at + 1, little);
}

export const SAMPLE_TYPES = {
  i8: { bytes: 1, read: (view, at) => view.getInt8(at) },
  u8: { bytes: 1, read: (view, at) => view.getUint8(at) },
  u16: { bytes: 2, read: (view, at, little) => view.getUint16(at, little) },
  i16: { bytes: 2, read: (view, at, little) => view.getInt16(at, little) },
  u24: { bytes: 3, read: unsigned24 },
  i24: { bytes: 3, read: (view, at, little) => (unsigned24(view, at, little) << 8) >> 8 },
  u32: { bytes: 4, read: (view, at, little) => view.getUint32(at, little) },
  i32: { bytes: 4, read: (view, at, little) => view.getInt32(at, little) },
  u64: { bytes: 8, read: (view, at, little) => Number(view.getBigUint64(at, little)) },
  i64: { bytes: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) },
  f64: { bytes: 8, read: (view, at, little) => view.getFloat64(at, little) },
  f32: { bytes: 4, read: (view, at, little) => view.getFloat32(at, little) },
} satisfies Record<string, SampleType>;

/** Where equally long traces lie in a file. */
export interface TraceLayout {
  readonly type: SampleType;
  readonly traces: number;
  readonly samplesPerTrace: number;
  /** The first sample of the first trace, and the bytes from one trace to the next. */
  readonly offset: number;
  readonly stride: number;
  readonly bigEndian?: boolean;
  /** The stored value of zero. */
  readonly restLevel?: number;
}

export function readTraces(bytes: Uint8Array, layout: TraceLayout): Float32Array {
  const { type, traces, samplesPerTrace, offset, stride, restLevel = 0 } = layout;
  const view = viewOf(bytes);
  const little = !layout.bigEndian;
  const data = allocateSamples(traces * samplesPerTrace);
  for (let trace = 0, to = 0; trace < traces; trace++) {
    for (let i = 0, at = offset + trace * stride; i < samplesPerTrace; i++, at += type.bytes) {
      data[to++] = type.read(view, at, little) - restLevel;
    }
  }
  return data;
}

/** The whole traces in a file from `offset` on. The size decides; a cut-off trace or another count is a warning. */
export function countTraces(
  file: NamedBytes,
  { offset, stride, claimed }: { offset: number; stride: number; claimed?: number | null },
  warn: (message: string) => void,
): number {
  const available = Math.max(0, file.bytes.length - offset);
  const traces = Math.floor(available / stride);
  if (traces < 1) {
    throw new InputError(
      `${file.name} is truncated, or its header is wrong: one trace should take ${stride} bytes, and the file holds ` +
        `${available} bytes of data. Copy it from the instrument again.`,
    );
  }
  if (available % stride !== 0) {
    warn(
      `${file.name} is truncated: it ends in the middle of a trace. Read ${countOf(traces, "whole trace")}.`,
    );
  }
  return weighTraces(file.name, traces, claimed, warn);
}

/** The traces that a file holds, with a warning if its header counts others. */
export function weighTraces(
  file: string,
  held: number,
  claimed: number | null | undefined,
  warn: Warn,
): number {
  const advice = claimed && claimed > held ? "The file may be truncated." : "";
  weigh(
    { file, what: "number of traces", advice },
    [
      [held, "the file's size"],
      [claimed || null, "the header"],
    ],
    warn,
  );
  return held;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((char, at) => bytes[at] === char.charCodeAt(0));
}
