import { group, groups } from "d3-array";
import { baseName, extensionOf, type NamedBytes, withoutExtension } from "../../data/files.ts";
import { gprMax2Reader, gprMaxReader } from "../gprmax/readers.ts";
import { seriesPlace } from "../gprmax/series.ts";
import { siblingName } from "../writing/siblingName.ts";
import { findReader, readerByContent, readerByExtension, readers } from "./formats.ts";
import { type Reader, sidecarExtensions } from "./reader.ts";

interface Named {
  readonly name: string;
  /** Left out by a caller that has only listed a folder. */
  readonly bytes?: Uint8Array;
}

const pathStem = (name: string): string => withoutExtension(name).toLowerCase();

function ownerOf(name: string): Reader | undefined {
  return readers().find((reader) => sidecarExtensions(reader).includes(extensionOf(name)));
}

export const isSidecar = (name: string): boolean => ownerOf(name) !== undefined;

export const isHeaderFile = (name: string): boolean => ownerOf(name)?.headerExtension === extensionOf(name);

export const isFolderSidecar = (name: string): boolean => ownerOf(name)?.folderSidecar === extensionOf(name);

const foldersOf = (name: string): string[] => name.split(/[\\/]/).slice(0, -1);

/**
 * For each data file, the sidecars of its own folder, or else of the nearest above that has no lines itself. A sidecar
 * knows lines only by name, so it serves none whose name occurs twice below it.
 */
function folderSidecars<File extends Named>(files: readonly File[]): Map<File, File[]> {
  const byFolder = group(
    files.filter(({ name }) => isFolderSidecar(name)),
    ({ name }) => foldersOf(name).join("/"),
  );
  if (byFolder.size === 0) return new Map();
  const lines = files.filter(({ name }) => readerByExtension(name)?.folderSidecar);
  const occupied = new Set(lines.map(({ name }) => foldersOf(name).join("/")));
  const served = lines.flatMap((line) => {
    const path = foldersOf(line.name);
    const above = path
      .map((_, depth) => path.slice(0, depth).join("/"))
      .filter((each) => !occupied.has(each));
    const folder = [...above, path.join("/")].findLast((each) => byFolder.has(each));
    return folder === undefined ? [] : { line, folder };
  });
  const named = groups(served, ({ line, folder }) => `${folder}/${pathStem(baseName(line.name))}`);
  return new Map(
    named.flatMap(([, [{ line, folder }, twin]]) =>
      twin ? [] : [[line, byFolder.get(folder) ?? []] as const],
    ),
  );
}

/** Each data file with its sidecars, going by names alone. */
export function pairSidecars<File extends Named>(files: readonly File[]): File[][] {
  const stems = new Set(files.flatMap(({ name }) => (isSidecar(name) ? [] : pathStem(name))));
  const sidecars = group(
    files.filter(({ name }) => isSidecar(name)),
    ({ name }) => {
      const owner = ownerOf(name) as Reader;
      const suffix = !isHeaderFile(name) && !stems.has(pathStem(name)) && owner.sidecarSuffix;
      return suffix ? pathStem(name).replace(suffix, "") : pathStem(name);
    },
  );
  const beside = (stem: string, extensions: readonly string[] = []): File[] =>
    sidecars.get(stem)?.filter(({ name }) => extensions.includes(extensionOf(name))) ?? [];
  const ofFolder = folderSidecars(files);
  const pairs = files
    .filter(({ name }) => !isSidecar(name))
    .map((data) => {
      const [reader, stem] = [readerByExtension(data.name), pathStem(data.name)];
      if (!reader) return [data];
      const shared = reader.channelSuffix
        ? beside(stem.replace(reader.channelSuffix, ""), reader.optionalSidecars)
        : [];
      return [
        data,
        ...new Set([...beside(stem, sidecarExtensions(reader)), ...shared, ...(ofFolder.get(data) ?? [])]),
      ];
    });
  // What no format claims goes to a file of the same stem, whose extension may be lost or wrong.
  const claimed = new Set(pairs.flat());
  return pairs.map((pair) => [
    ...pair,
    ...(sidecars.get(pathStem(pair[0].name))?.filter((file) => !claimed.has(file)) ?? []),
  ]);
}

/** Sorts files into recordings, in the order given: each data file first, then its sidecars or the rest of its series. */
export function groupRecordings<File extends Named>(files: readonly File[]): File[][] {
  const pairs = pairSidecars([...new Set(files)]);
  const paired = new Set(pairs.flat());
  // An RD3 beside an RD7 is the same recording with fewer bits.
  const rd7 = new Set(files.flatMap(({ name }) => (extensionOf(name) === "rd7" ? pathStem(name) : [])));
  const kept = pairs.filter(([{ name }]) => extensionOf(name) !== "rd3" || !rd7.has(pathStem(name)));
  const numberOf = ([{ name }]: File[]): number => seriesPlace(name)?.number ?? 0;
  const seriesOf = ([{ name, bytes }]: File[]): string | undefined => {
    const series = seriesPlace(name)?.series;
    const joins =
      series && (!bytes || [gprMaxReader, gprMax2Reader].includes(readerByContent(bytes) as Reader));
    return joins ? series : undefined;
  };
  const series = group(kept, (pair): unknown => seriesOf(pair) ?? pair);
  return [
    ...Array.from(series.values(), (members) => members.sort((a, b) => numberOf(a) - numberOf(b)).flat()),
    // A sidecar without its data stands alone, so that it is reported and not dropped.
    ...files.filter((file) => !paired.has(file)).map((file) => [file]),
  ];
}

/** The name of the file that a recording cannot be read without, if it is missing. */
export function missingCompanion(files: readonly NamedBytes[]): string | null {
  const [first, ...sidecars] = files;
  const owner = ownerOf(first.name);
  if (isFolderSidecar(first.name)) return "the lines of its grid";
  if (owner) return siblingName(baseName(first.name), owner.extensions[0]);
  const needed = findReader(files)?.headerExtension;
  if (!needed || sidecars.some(({ name }) => extensionOf(name) === needed)) return null;
  return siblingName(baseName(first.name), needed);
}
