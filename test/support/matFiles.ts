// MAT files built from the published layout, with none of the product's code.
import { deflateSync } from "node:zlib";

/** A matrix, column after column. A plain number or list is a row, and any other object a structure. */
export const matrix = (shape, value) => ({
  shape,
  values: Array.from({ length: shape.reduce((all, count) => all * count) }, (_, at) =>
    value(at % shape[0], Math.floor(at / shape[0]) % shape[1], Math.floor(at / shape[0] / shape[1])),
  ),
});
const asMatrix = (value) =>
  typeof value === "number" || Array.isArray(value)
    ? { shape: [1, [value].flat().length], values: [value].flat() }
    : value;

function heading(version, big) {
  const head = Buffer.alloc(128, " ");
  head.write(`MATLAB ${version} MAT-file, made for a test`);
  head.write(big ? "\x01\0MI" : "\0\x01IM", 124, "latin1");
  return head;
}

export function mat5File(variables, { packed = false, big = false } = {}) {
  const bytesOf = (array) => {
    const bytes = Buffer.from(array.buffer);
    return big ? bytes[`swap${8 * array.BYTES_PER_ELEMENT}`]() : bytes;
  };
  const element = (type, body) =>
    body.length > 0 && body.length <= 4
      ? Buffer.concat([bytesOf(Uint32Array.of(type + (body.length << 16))), body], 8)
      : Buffer.concat([bytesOf(Uint32Array.of(type, body.length)), body, Buffer.alloc(-body.length & 7)]);
  const array = (name, given) => {
    const { shape = [1, 1], values, complex } = asMatrix(given);
    const fields = values ? [] : Object.entries(given);
    const parts = values
      ? [
          values.every(Number.isInteger)
            ? element(5, bytesOf(Int32Array.from(values)))
            : element(9, bytesOf(Float64Array.from(values))),
        ]
      : [
          element(5, bytesOf(Int32Array.of(32))),
          element(1, Buffer.from(fields.map(([key]) => key.padEnd(32, "\0")).join(""))),
          ...fields.map(([, value]) => array("", value)),
        ];
    const flags = element(6, bytesOf(Uint32Array.of((values ? 6 : 2) + (complex ? 0x800 : 0), 0)));
    return element(
      14,
      Buffer.concat([
        flags,
        element(5, bytesOf(Int32Array.from(shape))),
        element(1, Buffer.from(name)),
        ...parts,
      ]),
    );
  };
  const stored = Object.entries(variables).map(([name, value]) => {
    if (!packed) return array(name, value);
    const body = deflateSync(array(name, value));
    return Buffer.concat([bytesOf(Uint32Array.of(15, body.length)), body]);
  });
  return { name: "line.mat", bytes: new Uint8Array(Buffer.concat([heading("5.0", big), ...stored])) };
}

export async function mat73File(variables) {
  const { File, ready } = await import("h5wasm");
  const { FS } = await ready;
  const fill = (group, members) => {
    for (const [name, given] of Object.entries(members)) {
      const { shape, values } = asMatrix(given);
      const made = values
        ? group.create_dataset({ name, data: Float64Array.from(values), shape: shape.toReversed() })
        : group.create_group(name);
      made.create_attribute("MATLAB_class", values ? "double" : "struct", [], "S6");
      if (!values) fill(made, given);
    }
  };
  const file = new File("/made.mat", "w");
  fill(file, variables);
  file.close();
  const bytes = Buffer.concat([heading("7.3", false), Buffer.alloc(384), FS.readFile("/made.mat")]);
  return { name: "line.mat", bytes: new Uint8Array(bytes) };
}
