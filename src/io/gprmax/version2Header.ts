// What every binary file of GprMax 2 begins with.
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { tidyFloat32 } from "../../data/units.ts";
import { SAMPLE_TYPES, type SampleType, startsWith, viewOf } from "../bytes/binary.ts";
import { fixedText } from "../bytes/text.ts";

const WORDS: Record<number, SampleType | undefined> = {
  2: SAMPLE_TYPES.i16,
  4: SAMPLE_TYPES.i32,
  8: SAMPLE_TYPES.i64,
};
const REALS: Record<number, SampleType | undefined> = { 4: SAMPLE_TYPES.f32, 8: SAMPLE_TYPES.f64 };

/** The common header, and the means to read on from its end. */
export interface Version2Reader {
  readonly title: string;
  readonly iterations: number;
  readonly cellM: readonly number[];
  readonly intervalNs: number;
  readonly nameBytes: number;
  readonly realBytes: number;
  word(this: void): number;
  real(this: void): number;
  realAt(this: void, offset: number): number;
  list<Item>(this: void, count: number, item: () => Item): Item[];
  /** Returns the offset that it reaches. */
  skip(this: void, count: number): number;
}

export const isVersion2 = (bytes: Uint8Array): boolean =>
  (startsWith(bytes, "g+") && bytes[5] === 0) || (startsWith(bytes, "+g") && bytes[4] === 0);

/** The file's type tells how many axes its model has. Throws a RangeError past the end of the file. */
export function openVersion2(bytes: Uint8Array): {
  type: number;
  reader(this: void, axes: number): Version2Reader;
} {
  const view = viewOf(bytes);
  const little = bytes[0] === 0x67;
  const [type, wordBytes, realBytes, titleBytes, nameBytes] = [2, 4, 6, 8, 10].map((at) =>
    view.getUint16(at, little),
  );
  const reader = (axes: number): Version2Reader => {
    const [wordType, realType] = [WORDS[wordBytes], REALS[realBytes]];
    if (!wordType || !realType) throw new RangeError("Unknown number size");
    let at = 16 + titleBytes;
    const skip = (count: number): number => (at += count);
    const next = (kind: SampleType): number => kind.read(view, skip(kind.bytes) - kind.bytes, little);
    const real = (): number => (realBytes === 4 ? tidyFloat32(next(realType)) : next(realType));
    const list = <Item>(count: number, item: () => Item): Item[] => {
      if (count < 0 || count > bytes.length - at) throw new RangeError("Too many items");
      return Array.from({ length: count }, item);
    };
    return {
      iterations: real(),
      cellM: list(axes, real),
      intervalNs: next(realType) * 1e9,
      title: fixedText(bytes, 16, titleBytes),
      nameBytes,
      realBytes,
      word: () => next(wordType),
      real,
      realAt: (offset) => realType.read(view, offset, little),
      list,
      skip,
    };
  };
  return { type, reader };
}

/** Turns the RangeError of a header that runs past the file, or makes no sense, into a message. */
export function readWhole<Result>({ name }: NamedBytes, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${name} is truncated, or its GprMax 2 header is damaged. Run the model again.`);
  }
}
