import { InputError } from "../../data/errors.ts";
import { type EpsgEntry, loadEpsgIndex } from "./epsgIndex.ts";
import { systemOf } from "./system.ts";

export interface FoundSystem {
  /** As a `crs` parameter takes it: "EPSG:2263". */
  readonly crs: string;
  readonly name: string;
  readonly unit: string;
  /** Where it is meant to be used. */
  readonly area: string;
}

/** What people call things that the list calls otherwise. */
const SYNONYMS: readonly (readonly [RegExp, string])[] = [
  [/\bstate ?plane\b/g, "nad83"],
  [/\b(feet|ft)\b/g, "foot"],
  [/\b(meters?|metres)\b/g, "metre"],
  [/\bkrueger\b/g, "kruger"],
];

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replaceAll("ß", "ss")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z]+|\d+/g) ?? [];

/** Whether a place is in a system's area of use, or within `marginDeg` of it. */
export function covers({ bbox }: EpsgEntry, longitude: number, latitude: number, marginDeg = 0): boolean {
  if (!bbox) return true;
  const [north, west, south, east] = bbox;
  const eastOf = (from: number, to: number): number => (((to - from) % 360) + 360) % 360;
  const width = (eastOf(west, east) || 360) + 2 * marginDeg;
  return (
    latitude >= south - marginDeg &&
    latitude <= north + marginDeg &&
    eastOf(west - marginDeg, longitude) <= width
  );
}

function isUsable(code: string): boolean {
  try {
    systemOf(`EPSG:${code}`);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The EPSG systems whose code, name, unit or area has all these words. Those that have them in their name come first. */
export async function searchSystems(query: string, most = 30): Promise<FoundSystem[]> {
  const asked = SYNONYMS.reduce((text, [other, own]) => text.replace(other, own), query.toLowerCase());
  const wanted = wordsOf(asked).filter((word) => word !== "epsg");
  if (wanted.length === 0) return [];
  const isIn =
    (words: readonly string[]) =>
    (word: string): boolean =>
      words.some((each) => (/\d/.test(word) || word.length < 3 ? each === word : each.startsWith(word)));
  const ranked = Object.values(await loadEpsgIndex()).flatMap((entry) => {
    if (!entry || !/PROJCRS|GEOGCRS/.test(entry.kind)) return [];
    const name = wordsOf(entry.name);
    const rest = wanted.filter((word) => !isIn([entry.code, ...name])(word));
    if (rest.length > 0 && !rest.every(isIn(wordsOf(`${entry.unit ?? ""} ${entry.area ?? ""}`)))) return [];
    return {
      entry,
      rank: wanted.includes(entry.code) && wanted.length === 1 ? -1 : 100 * rest.length + name.length,
    };
  });
  const found: FoundSystem[] = [];
  for (const { entry } of ranked.sort((a, b) => a.rank - b.rank)) {
    if (found.length >= most) break;
    const { code, name, unit, area } = entry;
    if (isUsable(code))
      found.push({ crs: `EPSG:${code}`, name, unit: unit?.replace(/ \(.*/, "") ?? "", area: area ?? "" });
  }
  return found;
}
