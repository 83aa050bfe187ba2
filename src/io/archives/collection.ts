import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type NamedBytes, naturalOrder } from "../../data/files.ts";
import { startsWith } from "../bytes/binary.ts";
import { matReader } from "../matlab/mat.ts";
import { textReader } from "../matrix/textReader.ts";
import { findReader } from "../reading/formats.ts";
import { groupRecordings, isHeaderFile, isSidecar } from "../reading/pairing.ts";
import { foreignKind, unpublishedFault } from "../reading/refusals.ts";
import { MAX_FILES, unpackEntry, zipEntries } from "./zip.ts";

const MAX_UNPACKED_BYTES = 2 ** 31;
const MAX_FOLDER_DEPTH = 16;
/** Enough for a GPZ project inside a ZIP. */
const MAX_ARCHIVE_DEPTH = 2;
const MOST_NAMED = 5;

const DOCUMENTS =
  /^(docx?|xlsx?|pptx?|od[tsp]|pdf|km[lz]|jpe?g|png|gif|bmp|tiff?|svg|heic|mp4|mov|avi|html?|md|json|ini|exe)$/;

/** Hears of what a folder or archive holds besides its recordings. */
export interface Remarks {
  /** Files that are not recordings were left out. */
  warn(this: void, message: string): void;
  /** A member that may be a recording was lost. */
  fail(this: void, message: string): void;
}

/** Files of the operating system, pictures and documents, which are not worth reading or mentioning. */
export function isClutter(path: string): boolean {
  return /(^|\/)(\.[^./]|__MACOSX(\/|$)|Thumbs\.db$)/i.test(path) || DOCUMENTS.test(extensionOf(path));
}

export function isArchive({ name, bytes }: NamedBytes): boolean {
  return (
    (startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06")) && !DOCUMENTS.test(extensionOf(name))
  );
}

export function checkFolder(name: string, files: number, depth: number): void {
  if (files <= MAX_FILES && depth <= MAX_FOLDER_DEPTH) return;
  throw new InputError(
    `${name} is over the limit of ${MAX_FILES} files or ${MAX_FOLDER_DEPTH} levels of folders. Choose a folder inside it.`,
  );
}

/** Turns the error of one member into a remark, so that the rest go on. */
export function lost(fail: Remarks["fail"]): (error: unknown) => never[] {
  return (error) => {
    if (!(error instanceof InputError)) throw error;
    fail(error.message);
    return [];
  };
}

async function unpack(
  archive: NamedBytes,
  fail: Remarks["fail"],
  depth = 1,
  room = { bytes: MAX_UNPACKED_BYTES, files: MAX_FILES },
): Promise<NamedBytes[]> {
  if (depth > MAX_ARCHIVE_DEPTH)
    throw new InputError(
      `${archive.name} is nested past the limit of ${MAX_ARCHIVE_DEPTH} archives. Unpack it first.`,
    );
  const entries = zipEntries(archive).filter(({ name }) => !isClutter(name));
  const size = entries.reduce((sum, entry) => sum + Math.max(entry.size, entry.packedSize), 0);
  if (size > room.bytes || entries.length > room.files) {
    throw new InputError(
      `${archive.name} unpacks past the limit of ${MAX_UNPACKED_BYTES / 2 ** 30} GB or ${MAX_FILES} files. Unpack it, and open fewer lines at a time.`,
    );
  }
  room.bytes -= size;
  room.files -= entries.length;
  const members: NamedBytes[] = [];
  for (const entry of entries) {
    const open = async (): Promise<NamedBytes[]> => {
      const member = { name: `${archive.name}/${entry.name}`, bytes: await unpackEntry(archive, entry) };
      return isArchive(member) ? unpack(member, fail, depth + 1, room) : [member];
    };
    members.push(...(await open().catch(lost(fail))));
  }
  return members;
}

/** Keeps the recordings, in natural order. Beside instrument files, a table or a MAT file is topography, notes or results. */
export function withoutStrays<File extends NamedBytes>(
  files: readonly File[],
  warn: Remarks["warn"],
): File[] {
  const groups = groupRecordings(files.toSorted((a, b) => naturalOrder(a.name, b.name)));
  const kinds = groups.map((group) => {
    const [first] = group;
    if (isSidecar(first.name)) return isHeaderFile(first.name) ? "recording" : "stray";
    if (unpublishedFault(first.name) || isArchive(first)) return "recording";
    if (extensionOf(first.name) === "vti") return "snapshot";
    const reader = findReader(group);
    if (reader === matReader) return "matlab";
    if (reader !== textReader) return reader ? "recording" : "stray";
    return !foreignKind(first) && textReader.recognises?.(first.bytes) ? "text" : "stray";
  });
  const wanted =
    (["recording", "matlab", "text"] as const).find((kind) => kinds.includes(kind)) ?? "snapshot";
  const strays = groups.filter((_, index) => kinds[index] !== wanted).map(([{ name }]) => baseName(name));
  if (strays.length > 0 && kinds.includes(wanted)) {
    const more = strays.length > MOST_NAMED ? ` and ${strays.length - MOST_NAMED} more` : "";
    warn(
      `Not taken as recordings: ${strays.slice(0, MOST_NAMED).join(", ")}${more}. To read one as a recording, open it alone. Elevations and positions go to the node that takes them.`,
    );
  }
  return [...new Set(groups.filter((_, index) => kinds[index] === wanted).flat())];
}

export function noRecordings(name: string): InputError {
  return new InputError(
    `${name} holds no recording that Groundwire recognises. Check that it is the right one.`,
  );
}

/** Replaces each ZIP or GPZ by the recordings in it. It throws only if nothing at all is left. */
export async function expandArchives<File extends NamedBytes>(
  files: readonly File[],
  { warn, fail }: Remarks,
): Promise<(File | NamedBytes)[]> {
  const failures: string[] = [];
  const note = (message: string): void => void failures.push(message);
  const open = async (archive: File): Promise<NamedBytes[]> => {
    const members = withoutStrays(await unpack(archive, note), warn);
    if (members.length === 0) throw noRecordings(archive.name);
    return members;
  };
  const expanded: (File | NamedBytes)[] = [];
  for (const file of files) expanded.push(...(isArchive(file) ? await open(file).catch(lost(note)) : [file]));
  if (expanded.length === 0 && failures.length > 0) throw new InputError(failures[0]);
  for (const failure of failures) fail(failure);
  return expanded;
}
