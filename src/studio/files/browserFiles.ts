import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { allocateBytes, LARGE_BYTES, unshared } from "../../data/samples.ts";
import { checkFolder, isClutter } from "../../io/archives/collection.ts";

/** Browsers refuse a larger buffer. */
const MAX_FILE_BYTES = 2 ** 31 - 2 ** 21;
const PIECE_BYTES = 4 << 20;

export interface PickedFile {
  /** With its folders, if it came in one. */
  readonly name: string;
  readonly file: File;
}

/** A large file is read piece by piece into shared memory, so that it is never held twice. */
async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size < LARGE_BYTES) return new Uint8Array(await file.arrayBuffer());
  const bytes = allocateBytes(file.size);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    bytes.set(new Uint8Array(await file.slice(at, at + PIECE_BYTES).arrayBuffer()), at);
  return bytes;
}

export async function readPicked({ name, file }: PickedFile): Promise<NamedBytes> {
  if (file.size > MAX_FILE_BYTES) throw new InputError(`${name} is over the limit of 2 GB. Split it.`);
  try {
    return { name, bytes: await bytesOf(file) };
  } catch {
    throw new InputError(
      `${name} could not be read: it may have been moved, or memory is short. Open it again.`,
    );
  }
}

/** Shows the browser's file dialog. Resolves to nothing if it is closed. */
export function chooseFiles(options: {
  accept?: string;
  multiple?: boolean;
  webkitdirectory?: boolean;
}): Promise<PickedFile[]> {
  const input = Object.assign(document.createElement("input"), { type: "file" }, options);
  return new Promise((resolve) => {
    input.addEventListener("change", () =>
      resolve(
        Array.from(input.files ?? [], (file) => ({ name: file.webkitRelativePath || file.name, file })),
      ),
    );
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}

async function walk(entry: FileSystemEntry, found: PickedFile[]): Promise<void> {
  const name = entry.fullPath.slice(1);
  const folders = name.split("/");
  checkFolder(folders[0], found.length, folders.length - 1);
  if (entry.isFile) {
    found.push({
      name,
      file: await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)),
    });
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder is listed a hundred entries at a time.
  const next = (): Promise<FileSystemEntry[]> => new Promise((done, fail) => reader.readEntries(done, fail));
  for (let batch = await next(); batch.length > 0; batch = await next())
    for (const child of batch) if (!isClutter(child.name)) await walk(child, found);
}

/** Dropped files, and those in dropped folders. It must be called during the drop event. */
export async function droppedFiles(transfer: DataTransfer): Promise<PickedFile[]> {
  const items = Array.from(transfer.items, (item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  const found: PickedFile[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await walk(entry, found);
    else if (file) found.push({ name: file.name, file });
  }
  return found;
}

/** Long enough for the browser to have begun the download. */
const LINK_LIFE_MS = 60_000;

export function downloadBlob(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}

export function download({ name, bytes }: NamedBytes): void {
  downloadBlob(name, new Blob([unshared(bytes)]));
}
