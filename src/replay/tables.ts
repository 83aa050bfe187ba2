// Which of a slot's tables go to which run of a batch.
import { baseName, extensionOf, type NamedBytes } from "../data/files.ts";
import { isOfSite, namedByPath, namesakes, tableSets } from "../data/namesakes.ts";
import { groupRecordings } from "../io/reading/pairing.ts";

export interface Share<File> {
  readonly files: readonly File[];
  readonly warning?: string;
}

export const isArchiveName = (path: string): boolean => ["zip", "gpz"].includes(extensionOf(path));

/** The path of each recording's data file. */
export function linePaths(files: readonly Pick<NamedBytes, "name">[]): string[] {
  return groupRecordings(files).map(([{ name }]) => name);
}

/** The tables that are named after one of the lines, in the order of the lines. */
export function tablesNamedAfter<File extends Pick<NamedBytes, "name">>(
  lines: readonly string[],
  tables: readonly File[],
): File[] {
  const sets = tableSets(tables, ({ name }) => name);
  const found = namesakes(
    lines.map(namedByPath),
    sets.map(([{ name }]) => namedByPath(name)),
  );
  return [...new Set(found.flatMap((index) => sets[index] ?? []))];
}

/**
 * A table that is named after a line goes to that line's run alone. `runs` holds the paths of each run's lines, or
 * null where they are not known yet, as in an archive.
 */
export function shareTables<File>(
  slot: string,
  tables: readonly File[],
  pathOf: (table: File) => string,
  runs: readonly (readonly string[] | null)[],
): Share<File>[] {
  const sets = tableSets(tables, pathOf);
  const found = namesakes(
    runs.flatMap((lines) => lines ?? []).map(namedByPath),
    sets.map(([table]) => namedByPath(pathOf(table))),
  );
  const byName = found.some((index) => index >= 0);
  let next = 0;
  return runs.map((lines): Share<File> => {
    const own = found.slice(next, next + (lines?.length ?? 0)).flatMap((index) => sets[index] ?? []);
    next += lines?.length ?? 0;
    if (own.length > 0) return { files: [...new Set(own)] };
    if (runs.length === 1 || !lines || sets.every(([table]) => isOfSite(pathOf(table))))
      return { files: tables };
    if (byName || sets.length > 1)
      return { files: [], warning: `No table in the slot "${slot}" is named after ${baseName(lines[0])}.` };
    const name = baseName(pathOf(sets[0][0]));
    return {
      files: tables,
      warning: `${name} is named after no line, so it is used for every line. If it belongs to one, give it that line's name.`,
    };
  });
}
