// Turns an entry of the EPSG list into a definition that proj4 computes as PROJ does.
import proj4 from "proj4";
import type { EpsgEntry, EpsgIndex } from "./epsgIndex.ts";

const NAD27 = "4267";
const SHIFT = /\s*\+towgs84=(\S+)/;
const GRID = /\s*\+nadgrids=("[^"]*"|[^@\s]\S*)/;

/** EPSG's regional shifts for NAD27, where the mean for the United States is tens of metres off. */
const NAD27_REGIONS: readonly (readonly [area: RegExp, shift: string])[] = [
  [/^United States \(USA\) - (Alaska|Aleutian)/, "-5,135,172"],
  [/^Canada/, "-10,158,187"],
  [/^(Mexico|Cuba|Guatemala|Honduras|Nicaragua|Belize|El Salvador|Costa Rica)/, "0,125,194"],
];

/** The list leaves out that these count south and west. */
const SOUTH_WEST = ["8044", "8045"];

let geographic: Map<string, string> | undefined;

/** The codes of the geographic systems that share an entry's datum. "NTF (Paris)" is NTF from another meridian. */
function baseCodesOf({ code, kind, name, wkt, proj4: text }: EpsgEntry, index: EpsgIndex): string[] {
  geographic ??= new Map(
    Object.values(index).flatMap((each) =>
      each?.kind === "CRS-GEOGCRS" ? [[each.name, each.code] as const] : [],
    ),
  );
  const [base] = name.split(" / ");
  return [
    text?.includes("+pm=") ? geographic.get(base.replace(/ \(\w+\)$/, "")) : undefined,
    kind.includes("GEOG") ? code : /AUTHORITY\["EPSG","(\d+)"\]\],PROJECTION/.exec(wkt ?? "")?.[1],
    geographic.get(base),
  ].filter((each) => each !== undefined);
}

/** A datum's shift to WGS 84, from proj4's own table. */
function tabledShift(entry: EpsgEntry, index: EpsgIndex): string | undefined {
  const bases = entry.proj4?.includes("+datum=NAD27") ? [NAD27] : baseCodesOf(entry, index);
  const regional = bases.includes(NAD27) && NAD27_REGIONS.find(([area]) => area.test(entry.area ?? ""));
  if (regional) return regional[1];
  for (const base of bases) {
    const known: object = new proj4.Proj(`+proj=longlat +datum=EPSG_${base}`);
    if ("datum_params" in known && Array.isArray(known.datum_params)) return known.datum_params.join();
  }
  return undefined;
}

/** The seven numbers of an entry's shift to WGS 84, or the three; undefined if none is known. */
export function shiftOf(entry: EpsgEntry, index: EpsgIndex): string | undefined {
  const stated = SHIFT.exec(entry.proj4 ?? "")?.[1];
  const numbers = stated?.split(",").map(Number) ?? [];
  // The list's rotations often have the wrong sign or unit, which is worth hundreds of metres. Its translations are sound.
  if (numbers.slice(3, 6).some(Boolean)) return tabledShift(entry, index);
  const modern = /\+(ellps|datum)=(GRS80|WGS84|NAD83)/.test(entry.proj4 ?? "");
  return numbers.some(Boolean) || (stated && modern) ? stated : tabledShift(entry, index);
}

/** The part of a system that gives places on a map: itself, or the first half of one that also has heights. */
export function horizontalOf(entry: EpsgEntry | undefined, index: EpsgIndex): EpsgEntry | undefined {
  if (entry?.kind === "CRS-COMPOUNDCRS")
    return horizontalOf(index[/"(\d+)"\]\],VERT_CS/.exec(entry.wkt ?? "")?.[1] ?? ""], index);
  return entry && /PROJCRS|GEOG/.test(entry.kind) ? entry : undefined;
}

export function definitionOf(entry: EpsgEntry, index: EpsgIndex): string | null {
  if (!entry.proj4) return null;
  const plain = entry.proj4.replace(GRID, "").replace(SHIFT, "").replace("+datum=NAD27", "+ellps=clrk66");
  const shift = /\+(datum|nadgrids)=/.test(plain) ? undefined : shiftOf(entry, index);
  return `${plain}${shift ? ` +towgs84=${shift}` : ""}${SOUTH_WEST.includes(entry.code) ? " +axis=swu" : ""}`;
}
