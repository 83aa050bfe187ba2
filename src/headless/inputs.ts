import { createHash } from "node:crypto";
import { readdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { InputFile } from "../data/files.ts";
import { isSidecarOf } from "../io/pairing.ts";
import { readBytes } from "./disk.ts";

export interface DiskFile extends InputFile {
  readonly path: string;
}

export function sha256Of(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The recordings among some paths, each as its data file and the sidecars beside it. Naming a sidecar too is harmless. */
export async function findRecordings(paths: readonly string[]): Promise<string[][]> {
  const listings = new Map<string, string[]>();
  const recordings = new Map<string, string[]>();
  for (const path of paths) {
    const folder = dirname(path);
    const names = listings.get(folder) ?? (await readdir(folder).catch((): string[] => [])).sort();
    listings.set(folder, names);
    const name = basename(path);
    const owners = names.filter((other) => isSidecarOf(name, other)).map((other) => join(folder, other));
    // A sidecar stands for its data file, unless that is named as well.
    if (owners.some((owner) => paths.some((other) => resolve(other) === resolve(owner)))) continue;
    const data = owners.length === 1 ? owners[0] : path;
    const sidecars = names.filter((other) => isSidecarOf(other, basename(data)));
    recordings.set(resolve(data), [data, ...sidecars.map((other) => join(folder, other))]);
  }
  return [...recordings.values()];
}

/** Files are known by their bare names, unless two folders hold the same name. */
export async function readPaths(paths: readonly string[]): Promise<DiskFile[]> {
  const distinct = new Set(paths.map((path) => basename(path).toLowerCase())).size === paths.length;
  const files: DiskFile[] = [];
  for (const path of paths) {
    const bytes = await readBytes(path);
    files.push({
      path,
      name: distinct ? basename(path) : path.replaceAll("\\", "/"),
      bytes,
      sha256: sha256Of(bytes),
    });
  }
  return files;
}

/** Reads data files with the sidecars that lie beside them, ready to bind to a slot. */
export async function readInputFiles(paths: readonly string[]): Promise<DiskFile[]> {
  return readPaths((await findRecordings(paths)).flat());
}
