import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";

/** Browsers refuse a larger buffer. */
const MAX_FILE_BYTES = 2 ** 31 - 2 ** 21;

export interface PickedFile {
  /** With its folders, if it came in one. */
  readonly name: string;
  readonly file: File;
}

export async function readPicked({ name, file }: PickedFile): Promise<NamedBytes> {
  if (file.size > MAX_FILE_BYTES) throw new InputError(`${name} is over the limit of 2 GB. Split it.`);
  try {
    return { name, bytes: new Uint8Array(await file.arrayBuffer()) };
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

export function droppedFiles(transfer: DataTransfer): PickedFile[] {
  return Array.from(transfer.files, (file) => ({ name: file.name, file }));
}

export function download({ name, bytes }: NamedBytes): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
