import { SAMPLE_TYPES, type SampleType, viewOf } from "../bytes/binary.ts";
import { TEXT_BYTES, textRows } from "./segyText.ts";
import { AT, TRACE_HEADER_BYTES } from "./traceHeader.ts";

export const FILE_HEADER_BYTES = 3600;
export const BYTE_ORDER_MARK = 0x01020304;
const MAX_EXTENDED_TEXTS = 1000;

/** Offsets in the binary header, from the start of the file. Those from 3268 to 3296, and from 3506, came with revision 2. */
export const BINARY = {
  interval: 3216,
  samples: 3220,
  format: 3224,
  lengthUnit: 3254,
  wideSamples: 3268,
  exactInterval: 3272,
  byteOrder: 3296,
  revision: 3500,
  fixedLength: 3502,
  extendedTexts: 3504,
  extraHeaders: 3506,
  traces: 3512,
  firstTrace: 3520,
  trailers: 3528,
} as const;

const IBM_FLOAT: SampleType = {
  bytes: 4,
  read(view, at, little) {
    const word = view.getUint32(at, little);
    return (word >>> 31 ? -1 : 1) * (word & 0xffffff) * 2 ** (4 * ((word >>> 24) & 0x7f) - 280);
  },
};

const { i8, u8, i16, u16, i24, u24, i32, u32, i64, u64, f32, f64 } = SAMPLE_TYPES;
export const SEGY_FORMATS: Record<number, readonly [SampleType, string] | undefined> = {
  1: [IBM_FLOAT, "IBM float"],
  2: [i32, "int32"],
  3: [i16, "int16"],
  5: [f32, "float32"],
  6: [f64, "float64"],
  7: [i24, "int24"],
  8: [i8, "int8"],
  9: [i64, "int64"],
  10: [u32, "uint32"],
  11: [u16, "uint16"],
  12: [u64, "uint64"],
  15: [u24, "uint24"],
  16: [u8, "uint8"],
};

export interface SegyLayout {
  readonly bigEndian: boolean;
  readonly format: number;
  readonly type: SampleType;
  readonly revision2: boolean;
  readonly extendedTexts: number;
  /** The first trace header, and the end of the last trace. */
  readonly offset: number;
  readonly end: number;
  readonly headerBytes: number;
  readonly samples: number;
  readonly stride: number;
  /** The file is a whole number of traces. */
  readonly exact: boolean;
}

export const extendedText = (bytes: Uint8Array, index: number): string[] =>
  textRows(bytes.subarray(FILE_HEADER_BYTES + index * TEXT_BYTES).subarray(0, TEXT_BYTES));

/** A count of −1 means as many as it takes to reach the closing stanza. */
function countTexts(bytes: Uint8Array, stated: number): number {
  if (stated !== -1) return Math.max(0, stated);
  for (
    let index = 0;
    index < MAX_EXTENDED_TEXTS && FILE_HEADER_BYTES + index * TEXT_BYTES < bytes.length;
    index++
  )
    if (/\(\(SEG: *EndText\)\)/i.test(extendedText(bytes, index).join(""))) return index + 1;
  return 0;
}

/** Where the traces lie, or what is wrong with the file. Headers often contradict each other, so the size decides. */
export function segyLayout(bytes: Uint8Array): SegyLayout | string {
  if (bytes.length < FILE_HEADER_BYTES + TRACE_HEADER_BYTES) return `it has only ${bytes.length} bytes`;
  const view = viewOf(bytes);
  const little = view.getUint16(BINARY.format) > 255;
  const format = view.getUint16(BINARY.format, little);
  const type = SEGY_FORMATS[format]?.[0];
  if (!type) return `its sample format code is ${format}, which is obsolete or unknown`;
  // Some little-endian writers swap the two bytes of the revision.
  const revision2 = bytes[BINARY.revision] === 2 || view.getUint16(BINARY.revision, little) === 0x200;
  const later = (at: number): number => (revision2 ? Math.max(0, view.getInt32(at, little)) : 0);
  // Revision 2.1 narrows this field to 16 bits.
  const extraHeaders = revision2
    ? view.getUint16(BINARY.extraHeaders, little) || later(BINARY.extraHeaders)
    : 0;
  const headerBytes = TRACE_HEADER_BYTES * (1 + extraHeaders);
  const firstTrace = revision2 ? Number(view.getBigUint64(BINARY.firstTrace, little)) : 0;
  const end = bytes.length - TEXT_BYTES * later(BINARY.trailers);
  const texts = countTexts(bytes, view.getInt16(BINARY.extendedTexts, little));
  // Revision 0 may hold junk where later ones count their texts.
  const layouts = (bytes[BINARY.revision] || bytes[BINARY.revision + 1] ? [texts] : [texts, 0]).flatMap(
    (extendedTexts) => {
      const offset = firstTrace || FILE_HEADER_BYTES + extendedTexts * TEXT_BYTES;
      if (offset < FILE_HEADER_BYTES || offset + headerBytes > end) return [];
      const counts = [
        later(BINARY.wideSamples),
        view.getUint16(BINARY.samples, little),
        view.getUint16(offset + AT.ns, little),
      ];
      return counts
        .filter((samples) => samples > 0)
        .map((samples) => {
          const stride = headerBytes + samples * type.bytes;
          const exact = (end - offset) % stride === 0;
          return {
            bigEndian: !little,
            format,
            type,
            revision2,
            extendedTexts,
            offset,
            end,
            headerBytes,
            samples,
            stride,
            exact,
          };
        });
    },
  );
  return (
    layouts.find(({ exact }) => exact) ??
    layouts[0] ??
    "its headers state no samples, or claim more than the file holds"
  );
}
