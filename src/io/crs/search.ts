import { InputError } from "../../data/errors.ts";
import { planAxesOf } from "./axes.ts";
import { commonDefinition } from "./common.ts";
import { type EpsgEntry, LAST_EPSG_CODE, loadEpsgIndex } from "./epsgIndex.ts";
import { nameOfCode, systemOf } from "./system.ts";

export interface FoundSystem {
  /** As a `crs` parameter takes it: "EPSG:2263" or "ESRI:102093". */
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

/** What people call national grids, beyond the words of their names. */
const ALIASES: Readonly<Record<string, string | undefined>> = {
  2056: "swiss grid schweiz suisse",
  21781: "swiss grid schweiz suisse",
  2154: "french",
  2157: "itm",
  2193: "nztm",
  3003: "gauss boaga ovest west roma 40 1940 italian",
  3004: "gauss boaga est east roma 40 1940 italian",
  3006: "swedish",
  3857: "web google",
  25832: "germany",
  25833: "germany",
  27700: "bng ordnance survey os",
  28992: "dutch rijksdriehoek",
};
/** An area of more parts is a continent's, and its system is no one country's. */
const MOST_COUNTRIES = 3;

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replaceAll("ß", "ss")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z]+|\d+/g) ?? [];

/** "Italy - west of 12°E." is in Italy, and "Liechtenstein; Switzerland." in both. */
function countriesOf({ area }: EpsgEntry): string {
  const countries = (area ?? "").split(/ - |,|:/)[0].split(";");
  return countries.length > MOST_COUNTRIES ? "" : countries.join(" ");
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

/**
 * The systems whose code, name, unit or area has all these words. EPSG's come before ESRI's,
 * then those that have them in their name or country, then those in common use.
 */
export async function searchSystems(query: string, most = 30): Promise<FoundSystem[]> {
  const asked = SYNONYMS.reduce((text, [other, own]) => text.replace(other, own), query.toLowerCase());
  const wanted = wordsOf(asked).filter((word) => word !== "epsg" && word !== "esri");
  if (wanted.length === 0) return [];
  const isIn =
    (words: readonly string[]) =>
    (word: string): boolean =>
      words.some((each) => (/\d/.test(word) || word.length < 3 ? each === word : each.startsWith(word)));
  const ranked = Object.values(await loadEpsgIndex()).flatMap((entry) => {
    if (!entry || !/PROJCRS|GEOGCRS/.test(entry.kind)) return [];
    const { code } = entry;
    const isEsri = nameOfCode(code).startsWith("ESRI");
    if (!isEsri && Number(code) > LAST_EPSG_CODE) return [];
    const name = wordsOf(entry.name);
    const own = [code, ...name, ...wordsOf(`${ALIASES[code] ?? ""} ${countriesOf(entry)}`)];
    const rest = wanted.filter((word) => !isIn(own)(word));
    if (rest.length > 0 && !rest.every(isIn(wordsOf(`${entry.unit ?? ""} ${entry.area ?? ""}`)))) return [];
    const isRare = !ALIASES[code] && !commonDefinition(Number(code));
    // NAD27's zones have shorter names than the NAD83 ones that replaced them.
    const length = name.length + (entry.name.startsWith("NAD27") ? 10 : 0);
    const rank = 1e4 * Number(isEsri) + 100 * rest.length + 50 * Number(isRare) + length;
    return { entry, rank: wanted.includes(code) && wanted.length === 1 ? -1 : rank };
  });
  const found: FoundSystem[] = [];
  for (const { entry } of ranked.sort((a, b) => a.rank - b.rank)) {
    if (found.length >= most) break;
    const { code, name, unit, area } = entry;
    if (!isUsable(code)) continue;
    const crs = nameOfCode(code);
    // ESRI's entries state no unit, and have a tilde for the degree sign.
    found.push({
      crs,
      name,
      unit: unit?.replace(/ \(.*/, "") ?? planAxesOf(crs).unit,
      area: area?.replace(/(?<=\d)~/g, "°") ?? "",
    });
  }
  return found;
}
