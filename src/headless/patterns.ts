import { existsSync, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { convertPathToPattern, glob, isDynamicPattern } from "tinyglobby";
import { InputError } from "../data/errors.ts";
import { naturalOrder } from "../data/files.ts";
import { isClutter, type Remarks } from "../io/archives/collection.ts";
import type { Companions } from "../replay/companions.ts";
import { recordingFiles } from "../replay/lines.ts";
import { isReplayRecord } from "../replay/recordNames.ts";
import { isWithin, readHead } from "./disk.ts";
import { isFolder, listFolder } from "./inputs.ts";

/** Tells whether a folder below `base`, or one above it, holds a replay's results. */
function resultsBelow(base: string): (folder: string) => boolean {
  const known = new Map<string, boolean>();
  const holds = (folder: string): boolean => {
    if (folder === base || !isWithin(base, folder)) return false;
    if (!known.has(folder))
      known.set(folder, holds(dirname(folder)) || readdirSync(folder).some(isReplayRecord));
    return known.get(folder) === true;
  };
  return holds;
}

/** The files that a glob names, in any letter case, since instruments differ in that. */
async function matchesOf(pattern: string): Promise<string[]> {
  const parts = pattern.split(sep === "/" ? "/" : /[/\\]/);
  // A folder that exists is meant as it is written, brackets and all.
  let fixed = 0;
  const isLiteral = (count: number): boolean =>
    !isDynamicPattern(parts[count - 1]) || existsSync(parts.slice(0, count).join("/"));
  while (fixed < parts.length - 1 && isLiteral(fixed + 1)) fixed++;
  const base = parts.slice(0, fixed).join("/") + (fixed > 0 && isAbsolute(pattern) ? "/" : "");
  const found = await glob(parts.slice(fixed).join("/").replace(/[()]/g, convertPathToPattern), {
    cwd: resolve(base),
    caseSensitiveMatch: false,
    expandDirectories: false,
  });
  const isResult = resultsBelow(resolve(base));
  const paths = found
    .filter((name) => !isClutter(name) && !isResult(dirname(resolve(base, name))))
    .sort((a, b) => naturalOrder(a, b) || (a < b ? -1 : 1))
    .map((name) => join(base, name));
  if (paths.length > 0) return paths;
  throw new InputError(`No file matches ${pattern}. Check the pattern, and the folder that you are in.`);
}

/** Puts its matches in the place of each glob. A name that exists is never taken for one. */
export async function expandGlobs(paths: readonly string[]): Promise<string[]> {
  const found: string[][] = [];
  for (const path of paths)
    found.push(/[*?[{]/.test(path) && !existsSync(path) ? await matchesOf(path) : [path]);
  return found.flat();
}

/** Puts its recordings in the place of each folder. */
export async function expandFolders(
  paths: readonly string[],
  warn: Remarks["warn"],
  companions: Companions,
): Promise<string[]> {
  const found: string[][] = [];
  for (const path of paths) {
    if (await isFolder(path)) {
      const files = (await listFolder(path)).map((name) => ({ name: join(path, name) }));
      const head = ({ name }: { name: string }, length: number): Promise<Uint8Array> =>
        readHead(name, length).catch(() => new Uint8Array());
      found.push((await recordingFiles(path, files, head, warn, companions)).map(({ name }) => name));
    } else found.push([path]);
  }
  return found.flat();
}
