import { createHash } from "node:crypto";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import type { InputFile } from "../data/files.ts";
import {
  checkFolder,
  expandArchives,
  isClutter,
  lost,
  noRecordings,
  type Remarks,
  withoutStrays,
} from "../io/collection.ts";
import { groupRecordings, isSidecar, pairSidecars } from "../io/pairing.ts";
import { diskError, readBytes } from "./disk.ts";

export interface DiskFile extends InputFile {
  /** For a member of an archive, the archive's. */
  readonly path: string;
}

/** What a replay leaves in its output folder. */
export const REPORT_NAME = "run.json";

export function sha256Of(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex");
}

const isFolder = async (path: string): Promise<boolean> =>
  (await stat(path).catch(() => null))?.isDirectory() ?? false;

/** The files below a folder. Links to folders are not followed, and an earlier replay's results are not input. */
async function listFolder(root: string, below = "", found: string[] = []): Promise<string[]> {
  const entries = await readdir(join(root, below), { withFileTypes: true }).catch((error: unknown) => {
    throw diskError("read", join(root, below), error);
  });
  if (below && entries.some(({ name }) => name === REPORT_NAME)) return found;
  checkFolder(root, found.length + entries.length, below.split("/").length - 1);
  for (const entry of entries.filter(({ name }) => !isClutter(name))) {
    const name = below + entry.name;
    if (entry.isDirectory()) await listFolder(root, `${name}/`, found);
    else if ((await stat(join(root, name)).catch(() => null))?.isFile()) found.push(name);
  }
  return found;
}

/**
 * The recordings among some paths, each as its data file and the sidecars beside it. Naming a sidecar too is harmless.
 * A folder stands alone.
 */
export async function findRecordings(paths: readonly string[]): Promise<string[][]> {
  const listings = new Map<string, string[][]>();
  const named = new Set(paths.map((path) => resolve(path)));
  const found = new Map<string, string[]>();
  for (const path of paths) {
    const [folder, name] = [dirname(path), basename(path)];
    if (!listings.has(folder)) {
      const names = (await readdir(folder).catch((): string[] => [])).sort();
      listings.set(
        folder,
        pairSidecars(names.map((each) => ({ name: each }))).map((pair) => pair.map((file) => file.name)),
      );
    }
    let pairs = (await isFolder(path))
      ? []
      : (listings.get(folder)?.filter((pair) => pair.includes(name)) ?? []);
    // A sidecar stands for its data file, unless that is named as well.
    if (isSidecar(name) && pairs.some(([data]) => named.has(resolve(folder, data)))) continue;
    if (pairs.length === 0) pairs = [[name]];
    for (const pair of pairs)
      found.set(
        resolve(folder, pair[0]),
        pair.map((each) => (each === name ? path : join(folder, each))),
      );
  }
  // Grouping the data files alone joins numbered A-scans, and drops an RD3 beside its RD7.
  const leads = Array.from(found, ([name, members]) => ({ name, members }));
  return groupRecordings(leads).map((group) => group.flatMap(({ members }) => members));
}

async function readOne(path: string, name: string): Promise<DiskFile> {
  const bytes = await readBytes(path);
  return { path, name, bytes, sha256: sha256Of(bytes) };
}

async function readFolder(root: string, name: string, { warn, fail }: Remarks): Promise<DiskFile[]> {
  const files: DiskFile[] = [];
  for (const below of await listFolder(root))
    files.push(...(await readOne(join(root, below), `${name}/${below}`).then((file) => [file], lost(fail))));
  const kept = withoutStrays(files, warn);
  if (kept.length === 0) throw noRecordings(root);
  return kept;
}

/** Files, and the recordings in folders. They are known by their bare names, unless two folders hold the same name. */
export async function readPaths(paths: readonly string[], remarks: Remarks): Promise<DiskFile[]> {
  const unique = [...new Set(paths)];
  const distinct =
    new Set(unique.map((path) => basename(resolve(path)).toLowerCase())).size === unique.length;
  const files: DiskFile[] = [];
  for (const path of unique) {
    const name = distinct ? basename(resolve(path)) : path.replaceAll("\\", "/");
    files.push(
      ...((await isFolder(path)) ? await readFolder(path, name, remarks) : [await readOne(path, name)]),
    );
  }
  return files;
}

/** Puts the recordings in each archive in its place. */
export async function unpackFiles(files: readonly DiskFile[], remarks: Remarks): Promise<DiskFile[]> {
  return (await expandArchives(files, remarks)).map((file) => {
    if ("path" in file) return file;
    const { path } = files.find(({ name }) => file.name.startsWith(`${name}/`)) as DiskFile;
    return { ...file, path, sha256: sha256Of(file.bytes) };
  });
}

/** Reads data files with the sidecars beside them, folders and archives, ready to bind to a slot. `warn` hears of what is left out. */
export async function readInputFiles(
  paths: readonly string[],
  warn: Remarks["warn"] = () => {},
): Promise<DiskFile[]> {
  const remarks = { warn, fail: (message: string): void => warn(`Left out: ${message}`) };
  return unpackFiles(await readPaths((await findRecordings(paths)).flat(), remarks), remarks);
}
