// What a coordinate system's name stands for. A name is "EPSG:n", "ESRI:n", a proj string or WKT.
import proj4 from "proj4";
import { InputError } from "../../data/errors.ts";
import { commonDefinition } from "./common.ts";
import { definitionOf, horizontalOf } from "./definitions.ts";
import { type EpsgEntry, epsgIndex } from "./epsgIndex.ts";

/** proj4's projection, with the fields that its types leave out. */
export type System = InstanceType<typeof proj4.Proj> & {
  readonly a: number;
  readonly es: number;
  readonly to_meter?: number;
  /** Of a geographic system, if its unit is not the degree. */
  readonly degreesPerUnit?: number;
  readonly datumCode?: string;
  readonly datum: { readonly datum_type: number };
};

/** proj4's values of `datum_type`. */
const [BY_GRID, NO_DATUM] = [3, 5];
const WGS84_RADIUS_M = 6378137;
/** Datums whose published shifts differ by more than the list's figure, which for NAD27 is that of a grid. */
const SPREADS_M: readonly (readonly [name: RegExp, errorM: number])[] = [
  [/^NAD27/, 10],
  [/^Pulkovo 1942( \/|$)/, 30],
  [/^(Kalianpur 1937|IG05\/12|Israeli Grid 05\/12)/, 80],
  [/^(Indian 1975|FD54)/, 200],
];
const MOST_KEPT = 64;
const systems = new Map<string, System>();

export const shortName = (crs: string): string => /^\w+\["([^"]+)/.exec(crs)?.[1] ?? crs.slice(0, 80);

export const codeOf = (crs: string): string | undefined => /^(?:EPSG|ESRI):(\d+)$/.exec(crs)?.[1];

/** The list also holds ESRI's codes, which no other program knows as EPSG's. */
export const nameOfCode = (code: string): string =>
  !commonDefinition(Number(code)) && /"ESRI","\d+"\]\]$/.test(epsgIndex()?.[code]?.wkt ?? "")
    ? `ESRI:${code}`
    : `EPSG:${code}`;

/** PROJ 9.1 takes the ellipsoid for a sphere in this projection, and proj4 does not. They are kilometres apart. */
export const isDisputed = ({ names, es }: System): boolean => names.includes("eqc") && es > 0;

/** The entry of a code that is not built in. */
export function listed(crs: string): EpsgEntry | undefined {
  const code = codeOf(crs);
  if (!code || commonDefinition(Number(code))) return undefined;
  const index = epsgIndex();
  if (!index) throw new InputError(`${crs} is not built in. Call loadEpsgIndex(), and wait for it, first.`);
  const entry = horizontalOf(index[code], index);
  if (entry) return entry;
  const other = index[code];
  throw new InputError(
    `The coordinate system "${crs}" ${other ? `is ${other.name}, which gives no place on a map` : "is not in the EPSG list"}. ` +
      "Search for it by name, or give a proj string or the text of a .prj file.",
  );
}

function build(crs: string): System {
  const entry = listed(crs);
  const code = codeOf(crs);
  const definition = entry
    ? definitionOf(entry, epsgIndex() ?? {})
    : code
      ? commonDefinition(Number(code))
      : crs;
  let system: System;
  try {
    system = new proj4.Proj(definition ?? "") as System;
  } catch {
    throw new InputError(
      entry
        ? `${crs}, ${entry.name}, has a projection that cannot be computed here. Convert the coordinates in a GIS, or choose another system.`
        : `The coordinate system "${shortName(crs)}" is not understood. ` +
            'Give an EPSG code, the text of a .prj file, or a proj string such as "+proj=utm +zone=33 +datum=WGS84".',
    );
  }
  if (entry && isDisputed(system))
    throw new InputError(
      `${crs}, ${entry.name}, is computed on a sphere by some programs and on the ellipsoid by others, kilometres apart. ` +
        'Choose another system, or give a proj string with a sphere, such as "+proj=eqc +R=6378137".',
    );
  if (entry?.unit === "grad") return Object.assign(system, { degreesPerUnit: 0.9 });
  if (system.datum.datum_type !== BY_GRID) return system;
  if (system.datumCode?.toLowerCase() === "nad27" && crs.startsWith("+"))
    return build(crs.replace(/\+datum=nad27/i, "+ellps=clrk66 +towgs84=-8,160,176"));
  throw new InputError(
    `The coordinate system "${shortName(crs)}" names a grid file. Give its EPSG code, and wire the grid to Project from an Import table.`,
  );
}

export function systemOf(crs: string): System {
  const system = systems.get(crs) ?? build(crs);
  if (systems.size >= MOST_KEPT) systems.clear();
  systems.set(crs, system);
  return system;
}

/** Datums made by satellite share WGS 84's ellipsoid, and lie within a few metres of it. Older ones need a shift. */
export function lacksShift(crs: string): boolean {
  const { datum, a } = systemOf(crs);
  if (datum.datum_type !== NO_DATUM) return false;
  return Math.abs(a - WGS84_RADIUS_M) > 1.5 || /\+towgs84=\S*[1-9]/.test(listed(crs)?.proj4 ?? "");
}

/** The likely error of an old datum's shift, if it is worse than a plain GPS's. */
export function roughShiftM(crs: string): number | null {
  const entry = listed(crs);
  if (!entry) return null;
  const stated = systemOf(crs).a === WGS84_RADIUS_M ? 0 : (entry.accuracy ?? 0);
  const errorM = SPREADS_M.find(([name]) => name.test(entry.name))?.[1] ?? stated;
  return errorM >= 5 ? errorM : null;
}

/** The same projection, between its own datum's degrees and its own units. */
export function withoutShift(system: System): System {
  return Object.assign(Object.create(system), { datum: { ...system.datum, datum_type: NO_DATUM } });
}

/** Longitude and latitude on whichever datum the other system has. */
export const BARE_DEGREES = "+proj=longlat +ellps=WGS84";
