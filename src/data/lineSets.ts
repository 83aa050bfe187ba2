import { group } from "d3-array";
import { stemOf } from "./files.ts";

interface Member {
  readonly name: string;
  /** The folder that tells this recording from others of the same name. */
  readonly set?: string;
}

/** "LINE00", or "day1/LINE00" in a set. `stem` is the line's own name, if that is not its file's. */
export function lineNameOf({ name, set }: Member, stem = stemOf(name)): string {
  return set ? `${set}/${stem}` : stem;
}

const foldersOf = (name: string): string[] => name.split(/[\\/]/).slice(0, -1);

/** For paths with one file name: each one's folder without the end that all share, and how much of the start they share. */
function differingFolders(paths: readonly string[][]): { folders: string[]; shared: number } {
  const isShared = (at: number): boolean =>
    paths.every((path) => path.at(at) !== undefined && path.at(at) === paths[0].at(at));
  let [shared, tail] = [0, 0];
  while (isShared(shared)) shared++;
  while (isShared(-1 - tail) && paths.every(({ length }) => shared + tail < length)) tail++;
  return { folders: paths.map((path) => path.slice(0, path.length - tail).join("/")), shared };
}

/**
 * Where folders hold recordings of the same name, gives the first file of every recording in each of those folders its
 * `set`. Other recordings are left as they are.
 */
export function withSets<File extends Member>(recordings: readonly File[][]): (File & Member)[][] {
  /** For the folder of each set, how many of its leading folders its name leaves out. */
  const sets = new Map<string, number>();
  for (const alike of group(recordings, ([{ name }]) => stemOf(name).toLowerCase()).values()) {
    const { folders, shared } = differingFolders(alike.map(([{ name }]) => foldersOf(name)));
    for (const folder of folders)
      if (foldersOf(`${folder}/`).length > shared && new Set(folders).size > 1)
        sets.set(folder, Math.min(shared, sets.get(folder) ?? shared));
  }
  return recordings.map(([first, ...rest]) => {
    const path = foldersOf(first.name);
    // A set may lie inside another, and then its name runs through both.
    const starts = path.map((_, depth) => sets.get(path.slice(0, depth + 1).join("/")) ?? Infinity);
    const set = path.slice(Math.min(...starts), starts.findLastIndex(Number.isFinite) + 1).join("/");
    return [set ? { ...first, set } : first, ...rest];
  });
}
