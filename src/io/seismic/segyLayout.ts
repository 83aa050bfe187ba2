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
  /** 0 if the header does not say. */
  readonly claimedTraces: number;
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

const NO_LATER_FIELDS = { samples: 0, extraHeaders: 0, firstTrace: 0, trailers: 0, traces: 0 };

/** The fields that came with revision 2. One that holds spaces is blank. */
function laterFields(view: DataView, little: boolean, revision2: boolean): typeof NO_LATER_FIELDS {
  if (!revision2) return NO_LATER_FIELDS;
  const isBlank = (at: number): boolean => [0x20202020, 0x40404040, 0xffffffff].includes(view.getUint32(at));
  const long = (at: number): number => (isBlank(at) ? 0 : Math.max(0, view.getInt32(at, little)));
  const wide = (at: number): number => (isBlank(at) ? 0 : Number(view.getBigUint64(at, little)));
  return {
    samples: long(BINARY.wideSamples),
    // Revision 2.1 narrows this field to 16 bits.
    extraHeaders: isBlank(BINARY.extraHeaders)
      ? 0
      : view.getUint16(BINARY.extraHeaders, little) || long(BINARY.extraHeaders),
    firstTrace: wide(BINARY.firstTrace),
    trailers: long(BINARY.trailers),
    traces: wide(BINARY.traces),
  };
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
  const texts = countTexts(bytes, view.getInt16(BINARY.extendedTexts, little));
  const common = { bigEndian: !little, format, type, revision2 };
  // Writers leave junk, such as spaces, in the fields that they do not know, whatever revision they claim.
  const layouts = [laterFields(view, little, revision2), NO_LATER_FIELDS].flatMap((later) =>
    [texts, 0].flatMap((extendedTexts): SegyLayout[] => {
      const headerBytes = TRACE_HEADER_BYTES * (1 + later.extraHeaders);
      const offset = later.firstTrace || FILE_HEADER_BYTES + extendedTexts * TEXT_BYTES;
      const end = bytes.length - TEXT_BYTES * later.trailers;
      if (offset < FILE_HEADER_BYTES || offset + headerBytes > end) return [];
      return [later.samples, view.getUint16(BINARY.samples, little), view.getUint16(offset + AT.ns, little)]
        .filter((samples) => samples > 0)
        .map((samples) => {
          const stride = headerBytes + samples * type.bytes;
          const exact = (end - offset) % stride === 0;
          return {
            ...common,
            claimedTraces: later.traces,
            extendedTexts,
            offset,
            end,
            headerBytes,
            samples,
            stride,
            exact,
          };
        });
    }),
  );
  // A size can fit by chance, so a first trace header that repeats the count of samples speaks for its layout.
  const repeats = ({ offset, samples }: SegyLayout): boolean =>
    view.getUint16(offset + AT.ns, little) === samples;
  const [stated] = layouts;
  const fitting = layouts.filter(
    (layout) =>
      layout.exact &&
      (!repeats(stated) || (layout.offset === stated.offset && layout.headerBytes === stated.headerBytes)),
  );
  return (
    fitting[0] ??
    layouts.find(({ offset, stride, end }) => offset + stride <= end) ??
    stated ??
    "its headers state no samples, or claim more than the file holds"
  );
}
