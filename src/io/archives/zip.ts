import { Inflate } from "fflate";
import { crc32 } from "hash-wasm";
import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { viewOf } from "../bytes/binary.ts";
import { decodeText } from "../bytes/text.ts";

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
    const path = decodeText({ name, bytes: bytes.subarray(start + 46, extra) }).replaceAll("\\", "/");
    const extraEnd = extra + word(start + 30);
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
      name: path,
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
