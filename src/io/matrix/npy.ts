import { viewOf } from "../bytes/binary.ts";
import { encodeText } from "../bytes/text.ts";

/** Little-endian float32 in C order. NaN stays NaN. */
export function writeNpy(data: Float32Array, shape: readonly number[]): Uint8Array {
  const dictionary = `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape.join(", ")}${shape.length === 1 ? "," : ""}), }`;
  const offset = Math.ceil((dictionary.length + 11) / 64) * 64;
  const bytes = new Uint8Array(offset + data.byteLength);
  bytes.set([0x93, ...encodeText("NUMPY"), 1, 0]);
  viewOf(bytes).setUint16(8, offset - 10, true);
  bytes.set(encodeText(`${dictionary.padEnd(offset - 11)}\n`), 10);
  new Float32Array(bytes.buffer, offset).set(data);
  return bytes;
}
