import { Inflate } from "fflate";
import { crc32 } from "hash-wasm";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { unshared } from "../../data/samples.ts";
import { viewOf } from "../bytes/binary.ts";

// The directory is read here because fflate's own unzip checks no checksum, and stops at the first bad member.

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly crc: number;
  readonly encrypted: boolean;
}

export const MAX_FILES = 20_000;
const [END, END_64, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
/** Deflate cannot pack tighter than this. */
const BEST_RATIO = 1040;
const CHUNK_BYTES = 1 << 15;

const UNICODE_PATH = 0x7075;
const CODE_PAGE_437_HIGH =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";

/** The standard's code page is 437. Many programs write UTF-8 without its flag, and some add it in an extra block. */
function memberName(stored: Uint8Array, extra: Uint8Array): string {
  const view = viewOf(extra);
  let at = 0;
  while (at + 4 <= extra.length && view.getUint16(at, true) !== UNICODE_PATH)
    at += 4 + view.getUint16(at + 2, true);
  const unicode =
    at + 9 < extra.length ? extra.subarray(at + 9, at + 4 + view.getUint16(at + 2, true)) : stored;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(unshared(unicode));
  } catch {
    return Array.from(stored, (byte) => CODE_PAGE_437_HIGH[byte - 0x80] ?? String.fromCharCode(byte)).join(
      "",
    );
  }
}

function readDirectory({ name, bytes }: NamedBytes): ZipEntry[] {
  const view = viewOf(bytes);
  const word = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const wide = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== END) if (--end < bytes.length - 65557) throw new RangeError("No directory");
  const end64 = end >= 20 && long(end - 20) === END_64 ? wide(end - 12) : null;
  const count = end64 === null ? word(end + 10) : wide(end64 + 32);
  if (count > MAX_FILES)
    throw new InputError(`${name} holds ${count} files, over the limit of ${MAX_FILES}. Split it.`);
  let at = end64 === null ? long(end + 16) : wide(end64 + 48);
  return Array.from({ length: count }, () => {
    const start = at;
    if (long(start) !== ENTRY) throw new RangeError("No entry");
    let extra = start + 46 + word(start + 28);
    const extraEnd = extra + word(start + 30);
    const path = memberName(bytes.subarray(start + 46, extra), bytes.subarray(extra, extraEnd));
    at = extraEnd + word(start + 32);
    // A field of all ones has its true value in the ZIP64 block.
    while (extra < extraEnd && word(extra) !== 1) extra += 4 + word(extra + 2);
    let widened = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) =>
      long(start + field) === 0xffffffff && extra < extraEnd
        ? wide(extra + 4 + 8 * widened++)
        : long(start + field),
    );
    const encrypted = (word(start + 8) & 1) === 1;
    return {
      name: path.replaceAll("\\", "/"),
      size,
      packedSize,
      offset,
      method: word(start + 10),
      crc: long(start + 16),
      encrypted,
    };
  });
}

/** Lists the files in an archive, and unpacks nothing. */
export function zipEntries(file: NamedBytes): ZipEntry[] {
  try {
    return readDirectory(file).filter(({ name }) => !name.endsWith("/"));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${file.name} is a truncated or damaged ZIP archive. Copy or download it again.`);
  }
}

/** Stops as soon as more comes out than the directory promised. */
function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += CHUNK_BYTES)
    stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
  return bytes;
}

export async function unpackEntry({ name, bytes }: NamedBytes, entry: ZipEntry): Promise<Uint8Array> {
  const { offset, size, packedSize, method } = entry;
  if (entry.encrypted || (method !== 0 && method !== 8)) {
    const cause = entry.encrypted ? "is locked by a password" : "is packed by a method other than deflate";
    throw new InputError(`${entry.name} in ${name} ${cause}. Unpack the archive, and open its folder.`);
  }
  const damaged = new InputError(`${entry.name} in ${name} is damaged. Copy or download the archive again.`);
  let member: Uint8Array;
  try {
    const view = viewOf(bytes);
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = bytes.subarray(start, start + packedSize);
    if (size > BEST_RATIO * packed.length) throw damaged;
    member = method === 0 ? packed.slice(0, size) : inflate(packed, size);
  } catch {
    throw damaged;
  }
  if (Number.parseInt(await crc32(member), 16) !== entry.crc) throw damaged;
  return member;
}
