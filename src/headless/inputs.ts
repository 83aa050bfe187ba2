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
} from "../io/archives/collection.ts";
import { readerByExtension } from "../io/reading/formats.ts";
import { groupRecordings, isFolderSidecar, isSidecar, pairSidecars } from "../io/reading/pairing.ts";
import { type Companions, folderOf, keptWithCompanions, withCompanions } from "../replay/companions.ts";
import { isReplayRecord } from "../replay/recordNames.ts";
import { diskError, readBytes } from "./disk.ts";

export interface DiskFile extends InputFile {
  /** For a member of an archive, the archive's. */
  readonly path: string;
}

export function sha256Of(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export const isFolder = async (path: string): Promise<boolean> =>
  (await stat(path).catch(() => null))?.isDirectory() ?? false;

/** The files below a folder. Links to folders are not followed, and an earlier replay's results are not input. */
export async function listFolder(root: string, below = "", found: string[] = []): Promise<string[]> {
  const entries = await readdir(join(root, below), { withFileTypes: true }).catch((error: unknown) => {
    throw diskError("read", join(root, below), error);
  });
  if (below && entries.some(({ name }) => isReplayRecord(name))) return found;
  checkFolder(root, found.length + entries.length, below.split("/").length - 1);
  for (const entry of entries.filter(({ name }) => !isClutter(name))) {
    const name = below + entry.name;
    if (entry.isDirectory()) await listFolder(root, `${name}/`, found);
    else if ((await stat(join(root, name)).catch(() => null))?.isFile()) found.push(name);
  }
  return found;
}

/** For each name in a folder, the data files and sidecars that it is one of. */
async function pairsByMember(folder: string): Promise<Map<string, string[][]>> {
  const names = (await readdir(folder).catch((): string[] => [])).sort();
  const found = new Map<string, string[][]>();
  for (const name of names) found.set(name, []);
  for (const pair of pairSidecars(names.map((name) => ({ name })))) {
    const members = pair.map(({ name }) => name);
    for (const name of members) found.set(name, [...(found.get(name) ?? []), members]);
  }
  return found;
}

/** The grid files in the folder above a line that lies in a folder of its own. */
async function gridFilesAbove(folder: string, pair: readonly string[]): Promise<string[]> {
  if (pair.some(isFolderSidecar) || !readerByExtension(pair[0])?.folderSidecar) return [];
  const parent = join(folder, "..");
  const names = (await readdir(parent).catch((): string[] => [])).sort();
  const [line] = pairSidecars([`below/${pair[0]}`, ...names].map((name) => ({ name })));
  return line.slice(1).flatMap(({ name }) => (isFolderSidecar(name) ? join(parent, name) : []));
}

/**
 * The recordings among some paths, each as its data file and the sidecars beside it. Naming a sidecar too is harmless.
 * A folder stands alone.
 */
export async function findRecordings(paths: readonly string[], companions?: Companions): Promise<string[][]> {
  const listings = new Map<string, Map<string, string[][]>>();
  const named = new Set(paths.map((path) => resolve(path)));
  const found = new Map<string, string[]>();
  for (const path of paths) {
    const [folder, name] = [dirname(path), basename(path)];
    if (!listings.has(folder)) listings.set(folder, await pairsByMember(folder));
    let pairs = (await isFolder(path)) ? [] : (listings.get(folder)?.get(name) ?? []);
    // A sidecar stands for its data file, unless that is named as well.
    if (isSidecar(name) && pairs.some(([data]) => named.has(resolve(folder, data)))) continue;
    if (pairs.length === 0) pairs = [[name]];
    for (const pair of pairs)
      found.set(resolve(folder, pair[0]), [
        ...pair.map((each) => (each === name ? path : join(folder, each))),
        ...(await gridFilesAbove(folder, pair)),
      ]);
  }
  for (const member of [...found.values()].flatMap((members) => members.slice(1)))
    if (isFolderSidecar(member)) found.delete(resolve(member));
  // Grouping the data files alone joins numbered A-scans, and drops an RD3 beside its RD7.
  const leads = Array.from(found, ([name, members]) => ({ name, members }));
  const sets = groupRecordings(leads).map((group) => group.flatMap(({ members }) => members));
  const listed = (folder: string): string[] =>
    Array.from(listings.get(dirname(`${folder}x`))?.keys() ?? [], (name) => folder + name);
  return withCompanions(sets, [...new Set(sets.flat().map(folderOf))].flatMap(listed), companions);
}

async function readOne(path: string, name: string): Promise<DiskFile> {
  const bytes = await readBytes(path);
  return { path, name, bytes, sha256: sha256Of(bytes) };
}

async function readFolder(
  root: string,
  name: string,
  { warn, fail }: Remarks,
  companions: Companions,
): Promise<DiskFile[]> {
  const files: DiskFile[] = [];
  for (const below of await listFolder(root))
    files.push(...(await readOne(join(root, below), `${name}/${below}`).then((file) => [file], lost(fail))));
  const kept = keptWithCompanions(files, warn, companions);
  if (kept.length === 0) throw noRecordings(root);
  return kept;
}

/** Files, and the recordings in folders. They are known by their bare names, unless two folders hold the same name. */
export async function readPaths(
  paths: readonly string[],
  remarks: Remarks,
  companions?: Companions,
): Promise<DiskFile[]> {
  const unique = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  const distinct =
    new Set(unique.map((path) => basename(resolve(path)).toLowerCase())).size === unique.length;
  const files: DiskFile[] = [];
  for (const path of unique) {
    const name = distinct ? basename(resolve(path)) : path.replaceAll("\\", "/");
    files.push(
      ...((await isFolder(path))
        ? await readFolder(path, name, remarks, companions)
        : [await readOne(path, name)]),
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
