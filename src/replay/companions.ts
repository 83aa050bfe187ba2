// Some sources read several data files as one recording, and say which through `Source.companions`.
import { group } from "d3-array";
import { baseName, type NamedBytes } from "../data/files.ts";
import type { Catalogue } from "../graph/node.ts";
import type { Pipeline } from "../graph/pipeline.ts";
import { readersOf } from "../graph/slots.ts";
import type { Source } from "../graph/source.ts";
import { type Remarks, withoutStrays } from "../io/archives/collection.ts";

export type Companions = Source["companions"];

export function companionsFor(pipeline: Pipeline, catalogue: Catalogue, slot: string): Companions {
  return readersOf(pipeline, catalogue).find((reader) => reader.source.companions && reader.slot === slot)
    ?.source.companions;
}

/** With its last separator; "" for a bare name. */
export const folderOf = (path: string): string => path.slice(0, path.length - baseName(path).length);

/** Adds to each set of paths its companions among `all`, and drops a set that another then holds whole. */
export function withCompanions(sets: string[][], all: readonly string[], companions: Companions): string[][] {
  if (!companions) return sets;
  const listings = new Map(
    Array.from(group(all, folderOf), ([folder, paths]) => [folder, paths.map(baseName)]),
  );
  const beside = (path: string): string[] =>
    companions(baseName(path), listings.get(folderOf(path)) ?? []).map((name) => folderOf(path) + name);
  const grown = sets.map((set) => new Set([...set, ...set.flatMap(beside)]));
  const isCovered = (set: Set<string>, index: number): boolean =>
    grown.some(
      (other, at) =>
        (other.size > set.size || at < index) &&
        other.has(sets[index][0]) &&
        [...set].every((path) => other.has(path)),
    );
  return grown.filter((set, index) => !isCovered(set, index)).map((set) => [...set]);
}

/** A folder's recordings, and their companions, which would otherwise pass for strays. */
export function keptWithCompanions<File extends NamedBytes>(
  files: readonly File[],
  warn: Remarks["warn"],
  companions: Companions,
): File[] {
  if (!companions) return withoutStrays(files, warn);
  const namesOf = (some: readonly File[]): string[] => some.map(({ name }) => name);
  const recordings = withoutStrays(files, () => {});
  const wanted = new Set(withCompanions([namesOf(recordings)], namesOf(files), companions).flat());
  const known = new Set(recordings);
  const rescued = new Set(files.filter((file) => wanted.has(file.name) && !known.has(file)));
  return [
    ...withoutStrays(
      files.filter((file) => !rescued.has(file)),
      warn,
    ),
    ...rescued,
  ];
}
