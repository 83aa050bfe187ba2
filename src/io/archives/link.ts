import { InputError } from "../../data/errors.ts";
import type { NamedBytes } from "../../data/files.ts";
import { checkUnpackedSize, packBundle } from "./bundle.ts";
import { unpackEntry, type ZipEntry, zipEntries } from "./zip.ts";

/** A pipeline's file as text that can stand in an address. */
export function packLink(pipeline: Uint8Array): string {
  const binary = Array.from(packBundle({ pipeline, files: new Map() }), (byte) => String.fromCharCode(byte));
  return btoa(binary.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function damaged(): never {
  throw new InputError("The link is cut short or damaged. Copy all of it, or ask its sender for the file.");
}

function archiveIn(text: string): [file: NamedBytes, entries: ZipEntry[]] {
  try {
    const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const file = { name: "The link", bytes: Uint8Array.from(binary, (char) => char.charCodeAt(0)) };
    return [file, zipEntries(file)];
  } catch {
    return damaged();
  }
}

export async function unpackLink(text: string, maxPipelineBytes: number): Promise<Uint8Array> {
  const [file, entries] = archiveIn(text);
  if (entries.length !== 1) damaged();
  checkUnpackedSize(file.name, entries, maxPipelineBytes);
  return unpackEntry(file, entries[0]).catch(damaged);
}
