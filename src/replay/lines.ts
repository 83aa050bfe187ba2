import { noRecordings, type Remarks } from "../io/archives/collection.ts";
import { textReader } from "../io/matrix/textReader.ts";
import { readerByExtension } from "../io/reading/formats.ts";
import { isSidecar } from "../io/reading/pairing.ts";
import { type Companions, keptWithCompanions } from "./companions.ts";

/** Enough to know a format by. */
const HEAD_BYTES = 1 << 16;

/**
 * The recordings and sidecars among a folder's files, in natural order, without reading the folder into memory: only
 * a file whose extension does not settle it has its start read.
 */
export async function recordingFiles<File extends { readonly name: string }>(
  folder: string,
  files: readonly File[],
  readHead: (file: File, length: number) => Promise<Uint8Array>,
  warn: Remarks["warn"],
  companions: Companions,
): Promise<File[]> {
  const heads = [];
  for (const file of files) {
    const { name } = file;
    const settled = isSidecar(name) || (readerByExtension(name) ?? textReader) !== textReader;
    heads.push({ file, name, bytes: settled ? new Uint8Array() : await readHead(file, HEAD_BYTES) });
  }
  const kept = keptWithCompanions(heads, warn, companions);
  if (kept.length === 0) throw noRecordings(folder);
  return kept.map(({ file }) => file);
}
