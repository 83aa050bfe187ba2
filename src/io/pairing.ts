import { baseName, extensionOf, type NamedBytes, withoutExtension } from "../data/files.ts";
import { findReader, READERS, sidecarExtensions } from "./formats.ts";
import type { Reader } from "./reader.ts";

const pathStem = (name: string): string => withoutExtension(name).toLowerCase();

function ownerOf(name: string): Reader | undefined {
  return READERS.find((reader) => sidecarExtensions(reader).includes(extensionOf(name)));
}

/** Whether `name` could be a companion of the data file `dataName`, going by names alone. */
export function isSidecarOf(name: string, dataName: string): boolean {
  return (
    ownerOf(name) !== undefined && ownerOf(dataName) === undefined && pathStem(name) === pathStem(dataName)
  );
}

/** Sorts files into recordings, in the order given: each data file first, then its sidecars. */
export function groupRecordings<File extends NamedBytes>(files: readonly File[]): File[][] {
  const sidecars = files.filter(({ name }) => ownerOf(name));
  const groups = files
    .filter(({ name }) => !ownerOf(name))
    .map((data) => [data, ...sidecars.filter(({ name }) => isSidecarOf(name, data.name))]);
  const paired = new Set(groups.flat());
  // A sidecar without its data stands alone, so that it is reported and not dropped.
  return [...groups, ...sidecars.filter((file) => !paired.has(file)).map((file) => [file])];
}

/** `name` with another extension, in the same letter case as its own. */
export function siblingName(name: string, extension: string): string {
  const upper = /\.[^a-z.]*[A-Z][^a-z.]*$/.test(name);
  return `${withoutExtension(name)}.${upper ? extension.toUpperCase() : extension}`;
}

/** The name of the file that a recording cannot be read without, if it is missing. */
export function missingCompanion([first, ...sidecars]: readonly NamedBytes[]): string | null {
  const owner = ownerOf(first.name);
  if (owner) return siblingName(baseName(first.name), owner.extensions[0]);
  const needed = findReader(first)?.headerExtension;
  if (!needed || sidecars.some(({ name }) => extensionOf(name) === needed)) return null;
  return siblingName(baseName(first.name), needed);
}
