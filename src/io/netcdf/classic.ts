// NetCDF's classic format with 64-bit offsets. It is a page of code, every NetCDF reader opens it, and it needs no HDF5.
import { viewOf } from "../bytes/binary.ts";
import { encodeText } from "../bytes/text.ts";

/** One that is null or undefined is left out. */
export type Attributes = Readonly<Record<string, string | number | readonly number[] | null | undefined>>;

export interface NetcdfVariable {
  readonly dimensions: readonly string[];
  /** The last dimension varies fastest. */
  readonly values: Int32Array | Float32Array | Float64Array;
  readonly attributes: Attributes;
}

export interface NetcdfFile {
  readonly dimensions: Readonly<Record<string, number>>;
  readonly variables: Readonly<Record<string, NetcdfVariable>>;
  readonly attributes: Attributes;
}

const LISTS = { dimensions: 10, variables: 11, attributes: 12 } as const;
const TYPES = { char: 2, int: 4, float: 5, double: 6 } as const;

type Numbers = NetcdfVariable["values"];

const typeOf = (values: Numbers): number =>
  values instanceof Int32Array ? TYPES.int : values instanceof Float32Array ? TYPES.float : TYPES.double;

function putNumbers(bytes: Uint8Array, at: number, values: Numbers): Uint8Array {
  const view = viewOf(bytes);
  const put =
    values instanceof Int32Array ? "setInt32" : values instanceof Float32Array ? "setFloat32" : "setFloat64";
  for (let index = 0; index < values.length; index++)
    view[put](at + index * values.BYTES_PER_ELEMENT, values[index]);
  return bytes;
}

const numbers = (values: Numbers): Uint8Array => putNumbers(new Uint8Array(values.byteLength), 0, values);
const words = (...values: number[]): Uint8Array => numbers(Int32Array.from(values));

function text(value: string): Uint8Array[] {
  const bytes = encodeText(value);
  return [words(bytes.length), bytes, new Uint8Array(-bytes.length & 3)];
}

const list = (tag: number, entries: readonly Uint8Array[][]): Uint8Array[] => [
  words(entries.length > 0 ? tag : 0, entries.length),
  ...entries.flat(),
];

/** A fill value must have its variable's type. */
function attributeList(attributes: Attributes, owner?: Numbers): Uint8Array[] {
  const entries = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === null || value === undefined) return [];
    if (typeof value === "string") return [[...text(name), words(TYPES.char), ...text(value)]];
    const values = (
      name === "_FillValue" && owner instanceof Float32Array ? Float32Array : Float64Array
    ).from([value].flat());
    return [[...text(name), words(typeOf(values), values.length), numbers(values)]];
  });
  return list(LISTS.attributes, entries);
}

export function writeNetcdf({ dimensions, variables, attributes }: NetcdfFile): Uint8Array {
  const names = Object.keys(dimensions);
  const stored = Object.entries(variables);
  const headerWith = (starts: readonly number[]): Uint8Array[] => [
    encodeText("CDF\x02"),
    words(0),
    ...list(
      LISTS.dimensions,
      names.map((name) => [...text(name), words(dimensions[name])]),
    ),
    ...attributeList(attributes),
    ...list(
      LISTS.variables,
      stored.map(([name, variable], index) => [
        ...text(name),
        words(variable.dimensions.length, ...variable.dimensions.map((each) => names.indexOf(each))),
        ...attributeList(variable.attributes, variable.values),
        words(
          typeOf(variable.values),
          variable.values.byteLength,
          Math.floor(starts[index] / 2 ** 32),
          starts[index],
        ),
      ]),
    ),
  ];
  const starts = [headerWith([]).reduce((sum, { length }) => sum + length, 0)];
  for (const [index, [, { values }]] of stored.entries()) starts.push(starts[index] + values.byteLength);
  const bytes = new Uint8Array(starts[stored.length]);
  let at = 0;
  for (const part of headerWith(starts)) {
    bytes.set(part, at);
    at += part.length;
  }
  for (const [index, [, { values }]] of stored.entries()) putNumbers(bytes, starts[index], values);
  return bytes;
}
