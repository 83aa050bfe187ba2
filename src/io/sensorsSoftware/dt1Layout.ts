import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { SAMPLE_TYPES, type SampleType, viewOf } from "../bytes/binary.ts";
import type { KeyValueHeader } from "../bytes/keyValue.ts";
import { refuseUnknownLayout } from "../bytes/layoutKeys.ts";
import { type Warn, weigh } from "../reading/witnesses.ts";

export const DT1_TRACE_HEADER_BYTES = 128;
const [NUMBER_AT, SAMPLES_AT, SAMPLE_BYTES_AT] = [0, 8, 20];

export interface Dt1Layout {
  readonly samplesPerTrace: number;
  readonly type: SampleType;
  readonly stride: number;
  /** Whether these bytes of a trace header have their usual meaning. */
  holds(this: void, at: number, length: number): boolean;
}

/** NaN past the end of the file. */
const floatAt = (bytes: Uint8Array, at: number): number =>
  at + 4 <= bytes.length ? viewOf(bytes).getFloat32(at, true) : NaN;

const isCount = (samples: number): boolean => Number.isInteger(samples) && samples > 0 && samples < 1e7;

export function isDt1(bytes: Uint8Array): boolean {
  const [number, samples, sampleBytes] = [NUMBER_AT, SAMPLES_AT, SAMPLE_BYTES_AT].map((at) =>
    floatAt(bytes, at),
  );
  const plausible = Number.isInteger(number) && isCount(samples) && [0, 2, 4].includes(sampleBytes);
  return plausible && bytes.length % (DT1_TRACE_HEADER_BYTES + samples * (sampleBytes || 2)) === 0;
}

function statedSampleBytes(hd: KeyValueHeader): number | null {
  const text = hd.text("DATA TYPE");
  if (text === null) return null;
  const bytes = ["I*2", "F*4"].indexOf(text.replaceAll(" ", "").toUpperCase());
  if (bytes >= 0) return 2 + 2 * bytes;
  throw new InputError(
    `${hd.name} gives DATA TYPE as "${text}", and only I*2 and F*4 are known. Export SEG-Y from the instrument's own program.`,
  );
}

/** Settles the length of a trace between the HD, the first trace header, and where the second one lies. */
export function dt1Layout({ name, bytes }: NamedBytes, hd: KeyValueHeader, warn: Warn): Dt1Layout {
  // TRACEHEADERDEF_n gives the nth four bytes another meaning.
  const redefined = hd.fields({}).flatMap(({ name: key }) => /^TRACEHEADERDEF_(\d+)$/.exec(key)?.[1] ?? []);
  const holds = (at: number, length: number): boolean =>
    redefined.map((field) => 4 * (Number(field) - 1)).every((start) => start < at || start >= at + length);
  const field = (at: number): number | null => (holds(at, 4) ? floatAt(bytes, at) : null);

  const samplesPerTrace = hd.requiredCount("NUMBER OF PTS/TRC");
  const [number, samples, tracedBytes] = [NUMBER_AT, SAMPLES_AT, SAMPLE_BYTES_AT].map(field);
  const statedBytes = statedSampleBytes(hd);
  const strideFor = (size: number): number => DT1_TRACE_HEADER_BYTES + samplesPerTrace * size;
  const isBorneOut = (size: number): boolean =>
    number === null ? bytes.length % strideFor(size) === 0 : floatAt(bytes, strideFor(size)) === number + 1;
  const sizes = [tracedBytes, statedBytes, 2, 4].filter((size) => size === 2 || size === 4);
  const proven = sizes.find(isBorneOut);
  if (!proven) {
    const headed =
      Number.isInteger(number ?? 0) && isCount(samples ?? 1) && [0, 2, 4].includes(tracedBytes ?? 0);
    if (!headed || bytes.length < DT1_TRACE_HEADER_BYTES)
      throw new InputError(
        `${name} is truncated, or is not a Sensors & Software DT1 file: it does not start with a trace header. Copy it from the instrument again.`,
      );
    if (samples !== null && samples !== samplesPerTrace)
      throw new InputError(
        `${name} has ${samples} samples per trace, but ${hd.name} says ${samplesPerTrace}. Supply the header that was recorded with it.`,
      );
  }
  const size = proven ?? sizes[0];
  refuseUnknownLayout(hd, size, ["DATA TYPE"]);
  weigh(
    { file: name, what: "number of samples" },
    [
      [samplesPerTrace, `${hd.name} and the file's layout`],
      [samples || null, "the first trace header"],
    ],
    warn,
  );
  weigh(
    { file: name, what: "size of a sample", unit: "bytes" },
    [
      [size, "the file's layout"],
      [tracedBytes || null, "the first trace header"],
      [statedBytes, "DATA TYPE"],
    ],
    warn,
  );
  return {
    samplesPerTrace,
    type: size === 4 ? SAMPLE_TYPES.f32 : SAMPLE_TYPES.i16,
    stride: strideFor(size),
    holds,
  };
}
