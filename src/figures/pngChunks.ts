import { crc32 } from "hash-wasm";
import { startsWith, viewOf } from "../io/bytes/binary.ts";
import { encodeText } from "../io/bytes/text.ts";

const SIGNATURE = "\x89PNG\r\n\x1a\n";
/** The signature and the IHDR chunk. */
const HEAD_BYTES = 33;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;

export const isPng = (bytes: Uint8Array): boolean =>
  bytes.length >= HEAD_BYTES && startsWith(bytes, SIGNATURE);

/** A copy with one more chunk, right after the header. */
export async function withChunk(png: Uint8Array, type: string, content: Uint8Array): Promise<Uint8Array> {
  const end = HEAD_BYTES + FRAME_BYTES + content.length;
  const result = new Uint8Array(png.length + FRAME_BYTES + content.length);
  const view = viewOf(result);
  result.set(png.subarray(0, HEAD_BYTES));
  view.setUint32(HEAD_BYTES, content.length);
  result.set(encodeText(type), HEAD_BYTES + 4);
  result.set(content, HEAD_BYTES + 8);
  view.setUint32(end - 4, Number.parseInt(await crc32(result.subarray(HEAD_BYTES + 4, end - 4)), 16));
  result.set(png.subarray(HEAD_BYTES), end);
  return result;
}

/** The content of each chunk of one type. One that is cut off is given as far as it goes. */
export function chunksOf(png: Uint8Array, type: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let at = SIGNATURE.length; at + 8 <= png.length; ) {
    const length = viewOf(png).getUint32(at);
    if (startsWith(png.subarray(at + 4), type)) found.push(png.subarray(at + 8, at + 8 + length));
    at += FRAME_BYTES + length;
  }
  return found;
}
