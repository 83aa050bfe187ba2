// Parsed here because the libraries for it turn every matrix into nested arrays of plain numbers.
import { Unzlib } from "fflate";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { SAMPLE_TYPES, type SampleType, viewOf } from "../bytes/binary.ts";
import { fixedText } from "../bytes/text.ts";
import { MOST_LEVELS, sizeOf, type Variable } from "./variables.ts";

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
const [STRUCTURE, FIRST_NUMERIC, LAST_NUMERIC] = [2, 6, 15];
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];
const MAX_UNPACKED_BYTES = 2 ** 30;
/** Deflate cannot pack tighter than this. */
const BEST_RATIO = 1040;
const CHUNK_BYTES = 1 << 14;

const { i8, u8, i16, u16, i32, u32, f32, f64, i64, u64 } = SAMPLE_TYPES;
/** MATLAB stores doubles in the smallest of these that holds them. */
const STORED: Record<number, SampleType | undefined> = {
  1: i8,
  2: u8,
  3: i16,
  4: u16,
  5: i32,
  6: u32,
  7: f32,
  9: f64,
  12: i64,
  13: u64,
};

interface Element {
  readonly type: number;
  readonly body: Uint8Array;
}

function elementsOf(bytes: Uint8Array, little: boolean): Element[] {
  const view = viewOf(bytes);
  const elements: Element[] = [];
  for (let at = 0; at + 8 <= bytes.length; ) {
    const tag = view.getUint32(at, little);
    // Up to four bytes share a word with their size.
    const [type, start, size] =
      tag >>> 16 ? [tag & 0xffff, at + 4, tag >>> 16] : [tag, at + 8, view.getUint32(at + 4, little)];
    if (start + size > bytes.length) throw new RangeError("An element runs past the end");
    elements.push({ type, body: bytes.subarray(start, start + size) });
    at = type === COMPRESSED ? start + size : at + 8 * Math.ceil((start - at + size) / 8);
  }
  return elements;
}

/** One element, whose own tag says how much to expect. */
function unpacked(name: string, packed: Uint8Array, little: boolean): Uint8Array {
  let [bytes, filled] = [new Uint8Array(), 0];
  const stream = new Unzlib((chunk) => {
    if (chunk.length === 0) return;
    if (filled === 0) {
      const size = 8 + viewOf(chunk).getUint32(4, little);
      if (size > BEST_RATIO * packed.length) throw new RangeError("An element claims too much");
      if (size > MAX_UNPACKED_BYTES)
        throw new InputError(
          `${name} holds a variable of over ${MAX_UNPACKED_BYTES >> 20} MB. Save it as single, or in parts.`,
        );
      bytes = new Uint8Array(size);
    }
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += CHUNK_BYTES)
    stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
  const whole = bytes.subarray(0, filled);
  if (adler32(whole) !== viewOf(packed).getUint32(packed.length - 4))
    throw new RangeError("A wrong checksum");
  return whole;
}

/** zlib's checksum, which fflate does not check. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521)
    for (const end = Math.min(bytes.length, at + 2048); at < end; high += low) low += bytes[at++];
  return high * 65536 + low;
}

function numbersOf({ type, body }: Element, little: boolean): Float64Array {
  const stored = STORED[type];
  if (!stored) throw new RangeError("No numbers");
  const view = viewOf(body);
  const values = new Float64Array(Math.floor(body.length / stored.bytes));
  for (let index = 0; index < values.length; index++)
    values[index] = stored.read(view, index * stored.bytes, little);
  return values;
}

function variablesIn({ type, body }: Element, little: boolean, path: readonly string[]): Variable[] {
  if (type !== MATRIX || body.length === 0) return [];
  const [flagged, dimensions, named, ...rest] = elementsOf(body, little);
  const flags = viewOf(flagged.body).getUint32(0, little);
  const kind = flags & 0xff;
  if (kind !== STRUCTURE && (kind < FIRST_NUMERIC || kind > LAST_NUMERIC || flags & LOGICAL_FLAG)) return [];
  const shape = Array.from(numbersOf(dimensions, little));
  const names = path.length > 0 ? path : [fixedText(named.body, 0, 64)];
  // The nameless one at the end holds MATLAB's own objects.
  if (names[0] === "") return [];
  if (kind !== STRUCTURE) {
    if (
      shape.some((count) => count < 0) ||
      rest[0].body.length !== sizeOf({ shape }) * (STORED[rest[0].type]?.bytes ?? NaN)
    )
      throw new RangeError("A shape that is not its data's");
    return [
      {
        name: names.join("."),
        shape,
        isComplex: (flags & COMPLEX_FLAG) !== 0,
        values: () => numbersOf(rest[0], little),
      },
    ];
  }
  if (sizeOf({ shape }) !== 1 || names.length > MOST_LEVELS) return [];
  const [nameLength, fieldNames, ...fields] = rest;
  const [length] = numbersOf(nameLength, little);
  return fields.flatMap((field, index) =>
    variablesIn(field, little, [...names, fixedText(fieldNames.body, index * length, length)]),
  );
}

/** The format of MATLAB 5 to 7, which SciPy and Octave also write. */
export function readVersion5({ name, bytes }: NamedBytes): Variable[] {
  const little = bytes[126] === 0x49;
  try {
    return elementsOf(bytes.subarray(HEADER_BYTES), little)
      .flatMap((element) =>
        element.type === COMPRESSED ? elementsOf(unpacked(name, element.body, little), little) : element,
      )
      .flatMap((element) => variablesIn(element, little, []));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is a truncated or damaged MAT file. Copy it again, or save it again.`);
  }
}
