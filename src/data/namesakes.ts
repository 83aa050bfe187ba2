// Ties a table of positions or heights to the line that it is named after.
import { greatest, group } from "d3-array";
import { extensionOf, stemOf, withoutExtension } from "./files.ts";

/** "LINE01_gps" gives " line 1 gps ", so that line 1 is found in it and line 10 is not. */
function wordsOf(stem: string): string {
  const words = stem.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  return ` ${words.map((word) => word.replace(/^0+(?=\d)/, "")).join(" ")} `;
}

/** A table's or a line's name without its extension, and the folders that it lies in. */
export interface Named {
  readonly stem: string;
  readonly folders: readonly string[];
}

export const namedByPath = (path: string): Named => ({
  stem: stemOf(path),
  folders: path.split(/[/\\]/).slice(0, -1),
});

/** A line's name has no extension, and has folders only where they tell it from another. */
export const namedByLine = (line: string): Named => namedByPath(`${line}.x`);

const sharedFolders = (line: Named, table: Named): number =>
  line.folders.filter((folder) => table.folders.includes(folder)).length;

/** The one item with the highest score; none if two tie. */
function soleBest<Item>(items: readonly Item[], score: (item: Item) => number): Item | undefined {
  const best = greatest(items, score);
  const isSole = best !== undefined && items.filter((item) => score(item) === score(best)).length === 1;
  return isSole ? best : undefined;
}

/** Words that say what a table holds. Any other word, as in "LINE01b", may name another line. */
const KINDS =
  / (gps|gnss|rtk|topo|topography|elev|elevations?|heights?|levels?|pos|positions?|coords?|coordinates|marks?|track|xyz)(?= )/g;

/**
 * For each line, the index of the table of its name, or -1. Letter case, leading zeros and a word such as "gps" do not
 * count. Of several, it takes the one that is spelt alike, and then the one in the nearest folder.
 */
export function namesakes(lines: readonly Named[], tables: readonly Named[]): number[] {
  const byWords = new Map<string, number[]>();
  for (const [index, { stem }] of tables.entries())
    for (const words of new Set([wordsOf(stem), wordsOf(stem).replace(KINDS, "")]))
      byWords.set(words, [...(byWords.get(words) ?? []), index]);
  const found = lines.map((line) => {
    const alike = byWords.get(wordsOf(line.stem)) ?? [];
    const exact = alike.filter((index) => tables[index].stem.toLowerCase() === line.stem.toLowerCase());
    return soleBest(exact.length > 0 ? exact : alike, (index) => sharedFolders(line, tables[index])) ?? -1;
  });
  // Of lines that have one name in several folders, only the nearest keeps a table.
  const nearness = (line: number): number => sharedFolders(lines[line], tables[found[line]]);
  const claims = group([...found.keys()], (line) => found[line]);
  return found.map((table, line) =>
    table >= 0 && claims.get(table)?.some((other) => nearness(other) > nearness(line)) ? -1 : table,
  );
}

/** It states the coordinate system of the table that has its name. */
export const isProjection = (path: string): boolean => extensionOf(path) === "prj";

/** A coordinate system, a datum grid, a boundary or a site's own grid, which belongs to no one line. */
export const isOfSite = (path: string): boolean => /\.(prj|gsb|bln)$|(^|[/\\])import\.txt$/i.test(path);

/** Each table, followed by its .prj if that is among the files. Without a table, a .prj stands alone. */
export function tableSets<File>(files: readonly File[], pathOf: (file: File) => string): File[][] {
  const stem = (file: File): string => withoutExtension(pathOf(file)).toLowerCase();
  const projections = files.filter((file) => isProjection(pathOf(file)));
  if (projections.length === files.length) return files.map((file) => [file]);
  return files
    .filter((file) => !projections.includes(file))
    .map((table) => [table, ...projections.filter((file) => stem(file) === stem(table))]);
}
