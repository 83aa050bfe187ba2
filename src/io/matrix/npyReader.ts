import { InputError } from "../../data/errors.ts";
import {
  countTraces,
  readTraces,
  SAMPLE_TYPES,
  type SampleType,
  startsWith,
  viewOf,
} from "../bytes/binary.ts";
import { fixedText } from "../bytes/text.ts";
import { type Reader, SAMPLE_AXIS } from "../reading/reader.ts";
import { transposed } from "./transposed.ts";

const MAX_HEADER_BYTES = 65535;
const recognises = (bytes: Uint8Array): boolean => bytes.length >= 12 && startsWith(bytes, "\x93NUMPY");

export const npyReader: Reader = {
  format: "npy",
  title: "NumPy NPY",
  extensions: ["npy"],
  recognises,
  read(file, { tracesIn, warn }) {
    const { name, bytes } = file;
    const start = bytes[6] === 1 ? 10 : 12;
    const length = recognises(bytes) ? viewOf(bytes)[start === 10 ? "getUint16" : "getUint32"](8, true) : 0;
    const dictionary = fixedText(bytes, start, Math.min(length, MAX_HEADER_BYTES));
    const shape = /shape['"]: ?\(([\d,L ]*)\)/.exec(dictionary)?.[1].match(/\d+/g)?.map(Number);
    if (!shape)
      throw new InputError(`${name} is truncated, or is not a NumPy array. Save it again with numpy.save.`);
    const [, order, kind, size] = /descr['"]: ?['"]([<>|=])([fiu])(\d)['"]/.exec(dictionary) ?? [];
    const type = (SAMPLE_TYPES as Record<string, SampleType | undefined>)[`${kind}${8 * Number(size)}`];
    if (!type)
      throw new InputError(
        `${name} holds neither integers nor 32- or 64-bit floats. Save it with astype("float32").`,
      );
    if (shape.length > 2 || shape.includes(0))
      throw new InputError(
        `${name} has the shape (${shape.join(", ")}). Save one line as [traces, samples].`,
      );

    const fortran = /fortran_order['"]: ?True/.test(dictionary);
    const [claimed, inner] = shape.length === 1 ? [1, shape[0]] : fortran ? shape.toReversed() : shape;
    const layout = { offset: start + length, stride: inner * type.bytes };
    const turned = shape.length === 2 && fortran !== (tracesIn === "columns");
    const whole = bytes.subarray(0, layout.offset + claimed * layout.stride);
    if (turned && whole.length < layout.offset + claimed * layout.stride)
      throw new InputError(`${name} is truncated, and is stored so that no trace is whole. Save it again.`);
    const outer = countTraces({ name, bytes: whole }, { ...layout, claimed }, warn);
    const data = readTraces(bytes, {
      ...layout,
      type,
      traces: outer,
      samplesPerTrace: inner,
      bigEndian: order === ">",
    });
    return [
      {
        ...(turned ? transposed(data, inner) : { data, traces: outer, samplesPerTrace: inner }),
        axis: SAMPLE_AXIS,
        header: [
          { name: "Type", value: order + kind + size },
          { name: "Shape", value: shape.join(" × ") },
          { name: "Order", value: fortran ? "Fortran" : "C" },
          { name: "Traces in", value: tracesIn === "columns" ? "columns" : "rows", assumed: true },
        ],
      },
    ];
  },
};
