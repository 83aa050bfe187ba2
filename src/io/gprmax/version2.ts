import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { countTraces } from "../bytes/binary.ts";
import { COMPONENTS, type ReadContext } from "../reading/reader.ts";
import { candidates, type Simulation } from "./simulation.ts";
import { openVersion2, readWhole } from "./version2Header.ts";

const [OUTPUT_2D, OUTPUT_3D] = [20200, 30200];

/** Throws a RangeError where the header runs past the file or makes no sense. */
function parse(file: NamedBytes, context: ReadContext): Simulation {
  const { name, bytes } = file;
  const { type, reader } = openVersion2(bytes);
  if (type !== OUTPUT_2D && type !== OUTPUT_3D) {
    throw new InputError(
      `${name} is a GprMax snapshot, geometry or version 1 file (type ${type}). Supply the receivers' output of GprMax 2 or later, or drop snapshots on an Import snapshots node.`,
    );
  }
  const {
    title,
    nameBytes,
    realBytes,
    word,
    realAt,
    list,
    skip,
    iterations: samples,
    cellM,
    intervalNs,
  } = reader(type === OUTPUT_2D ? 2 : 3);
  const place = (): number[] => cellM.map((size) => size * word());
  const claimed = word();
  const [sourceStepM, stepM] = list(2, () => Math.hypot(...place()));
  const [sourceCount, receiverCount, boxCount] = list(3, word);
  const sources = list(sourceCount, () => {
    if (type === OUTPUT_3D) skip(1);
    const position = place();
    skip(nameBytes + 2 * realBytes);
    return position;
  });
  const places = [...list(receiverCount, place), ...list(boxCount, () => list(word(), place)).flat()];
  if (!(Number.isInteger(samples) && samples > 0 && intervalNs > 0 && intervalNs < 1e9 && places.length > 0))
    throw new RangeError("No samples");

  const at = skip(0);
  const stored: readonly string[] = type === OUTPUT_2D ? ["Ez", "Hx", "Hy"] : COMPONENTS;
  const stepBytes = places.length * stored.length * realBytes;
  const traces = countTraces(file, { offset: at, stride: samples * stepBytes, claimed }, context.warn);
  const wanted = candidates(name, stored, context);
  const receivers = places.map((position, receiver) => {
    const read = (component: string): Float32Array => {
      const first = at + (receiver * stored.length + stored.indexOf(component)) * realBytes;
      return new Float32Array(traces * samples).map((_, i) => realAt(first + i * stepBytes));
    };
    return { position, components: new Map(wanted.map((component) => [component, read(component)])) };
  });
  const header = [
    { name: "Title", value: title },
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
  return readWhole(file, () => parse(file, context));
}
