import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { tidyFloat32 } from "../../data/units.ts";
import { countTraces, SAMPLE_TYPES, type SampleType, viewOf } from "../binary.ts";
import { COMPONENTS, type ReadContext } from "../reader.ts";
import { fixedText } from "../text.ts";
import { candidates, type Simulation } from "./simulation.ts";

const [OUTPUT_2D, OUTPUT_3D] = [20200, 30200];
const WORDS: Record<number, SampleType | undefined> = {
  2: SAMPLE_TYPES.i16,
  4: SAMPLE_TYPES.i32,
  8: SAMPLE_TYPES.i64,
};
const REALS: Record<number, SampleType | undefined> = { 4: SAMPLE_TYPES.f32, 8: SAMPLE_TYPES.f64 };

/** Throws a RangeError where the header runs past the file or makes no sense. */
function parse(file: NamedBytes, context: ReadContext): Simulation {
  const { name, bytes } = file;
  const view = viewOf(bytes);
  const little = bytes[0] === 0x67;
  const [type, wordBytes, realBytes, titleBytes, nameBytes] = [2, 4, 6, 8, 10].map((at) =>
    view.getUint16(at, little),
  );
  if (type !== OUTPUT_2D && type !== OUTPUT_3D) {
    throw new InputError(
      `${name} is a GprMax snapshot, geometry or version 1 file (type ${type}). Supply the receivers' output of GprMax 2 or later.`,
    );
  }
  const [wordType, realType] = [WORDS[wordBytes], REALS[realBytes]];
  if (!wordType || !realType) throw new RangeError("Unknown number size");
  let at = 16 + titleBytes;
  const next = (kind: SampleType): number => {
    at += kind.bytes;
    return kind.read(view, at - kind.bytes, little);
  };
  const real = (): number => (realBytes === 4 ? tidyFloat32(next(realType)) : next(realType));
  const list = <Item>(count: number, item: () => Item): Item[] => {
    if (count < 0 || count > bytes.length - at) throw new RangeError("Too many items");
    return Array.from({ length: count }, item);
  };

  const samples = real();
  const cellM = list(type === OUTPUT_2D ? 2 : 3, real);
  const place = (): number[] => cellM.map((size) => size * next(wordType));
  const intervalNs = next(realType) * 1e9;
  const claimed = next(wordType);
  const [sourceStepM, stepM] = list(2, () => Math.hypot(...place()));
  const [sourceCount, receiverCount, boxCount] = list(3, () => next(wordType));
  const sources = list(sourceCount, () => {
    if (type === OUTPUT_3D) at++;
    const position = place();
    at += nameBytes + 2 * realBytes;
    return position;
  });
  const places = [...list(receiverCount, place), ...list(boxCount, () => list(next(wordType), place)).flat()];
  if (!(Number.isInteger(samples) && samples > 0 && intervalNs > 0 && intervalNs < 1e9 && places.length > 0))
    throw new RangeError("No samples");

  const stored: readonly string[] = type === OUTPUT_2D ? ["Ez", "Hx", "Hy"] : COMPONENTS;
  const stepBytes = places.length * stored.length * realBytes;
  const traces = countTraces(file, { offset: at, stride: samples * stepBytes, claimed }, context.warn);
  const wanted = candidates(name, stored, context);
  const receivers = places.map((position, receiver) => {
    const read = (component: string): Float32Array => {
      const first = at + (receiver * stored.length + stored.indexOf(component)) * realBytes;
      return new Float32Array(traces * samples).map((_, i) =>
        realType.read(view, first + i * stepBytes, little),
      );
    };
    return { position, components: new Map(wanted.map((component) => [component, read(component)])) };
  });
  const header = [
    { name: "Title", value: fixedText(bytes, 16, titleBytes) },
    { name: "Iterations", value: samples },
    { name: "Time step", value: intervalNs, unit: "ns" },
    { name: "Cell size", value: cellM.join(", "), unit: "m" },
    { name: "Source step", value: sourceStepM, unit: "m" },
    { name: "Receiver step", value: stepM, unit: "m" },
    { name: "Sources", value: sourceCount },
    { name: "Receivers", value: places.length },
  ];
  return {
    file,
    traces,
    samples,
    intervalNs,
    stepM,
    sourceStepM,
    source: sources[0] ?? null,
    receivers,
    header,
  };
}

export function readVersion2(file: NamedBytes, context: ReadContext): Simulation {
  try {
    return parse(file, context);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `${file.name} is truncated, or its GprMax 2 header is damaged. Run the model again.`,
    );
  }
}
