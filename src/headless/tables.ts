// Finds, by names alone, the tables and the lines that a replay is to pair.
import { readdir } from "node:fs/promises";
import { dirname, join, normalize, resolve } from "node:path";
import { InputError } from "../data/errors.ts";
import { naturalOrder } from "../data/files.ts";
import { isProjection, tableSets } from "../data/namesakes.ts";
import { mayBeTable } from "../replay/sorting.ts";
import { isArchiveName, linePaths } from "../replay/tables.ts";
import { isFolder, listFolder } from "./inputs.ts";

async function pathsIn(folder: string): Promise<string[]> {
  return (await listFolder(folder)).sort(naturalOrder).map((name) => join(folder, name));
}

async function withProjection(path: string): Promise<string[]> {
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const beside = names.filter(isProjection).map((name) => join(dirname(path), name));
  return tableSets([path, ...beside], normalize).at(0) ?? [path];
}

/** Files as they are named, and the tables in folders, which may hold the recordings too. */
export async function findTables(paths: readonly string[]): Promise<string[]> {
  const found: string[] = [];
  for (const path of paths) {
    const tables = (await isFolder(path))
      ? (await pathsIn(path)).filter(mayBeTable)
      : await withProjection(path);
    if (tables.length === 0)
      throw new InputError(
        `${path} holds no table of positions or elevations. Check that it is the right folder.`,
      );
    found.push(...tables);
  }
  return [...new Set(found)];
}

/** The lines of one run. Null if some lie in an archive, or in a folder that cannot be listed. */
export async function linesAmong(paths: readonly string[]): Promise<string[] | null> {
  const files: string[] = [];
  for (const path of paths) {
    const inside = (await isFolder(path)) ? await pathsIn(path).catch(() => null) : [path];
    if (!inside || inside.some(isArchiveName)) return null;
    const recorded = inside.filter((name) => !mayBeTable(name));
    files.push(...(recorded.length > 0 ? recorded : inside));
  }
  return linePaths(files.map((path) => ({ name: resolve(path) })));
}
