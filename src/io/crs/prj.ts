// The text of a .prj file is WKT. ESRI's form names no EPSG code, and often no datum shift, so the code is looked for.
import { greatest } from "d3-array";
import proj4 from "proj4";
import { InputError } from "../../data/errors.ts";
import { commonDefinition } from "./common.ts";
import { shiftOf } from "./definitions.ts";
import { type EpsgEntry, epsgIndex } from "./epsgIndex.ts";
import { BARE_DEGREES, type System, shortName, systemOf, withoutShift } from "./system.ts";

/** In the system's unit. ESRI's form of the Swiss grid differs by 7 cm. */
const SAME_WITHIN = 0.1;

export const isWkt = (text: string): boolean => /^\s*[A-Z_]+\s*\[\s*"/i.test(text);

/** "D_OSGB_1936" and "OSGB36" are the same. */
const keyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^(d|gcs)_|datum|ensemble/g, "")
    .replace(/(?<!\d)19(\d\d)/g, "$1")
    .replace(/[^a-z\d]/g, "")
    .replace("northamerican", "nad");

function datumKeys(wkt: string): string[] {
  const names = wkt.matchAll(/\b(?:GEOGCS|BASEGEOGCRS|GEOGCRS|DATUM|ENSEMBLE)\["([^"]+)/g);
  return Array.from(names, ([, name]) => keyOf(name));
}

/** A point in the system's own units, with no datum shift. */
function projected(system: System, longitude: number, latitude: number): number[] {
  const { x, y } =
    proj4.transform(systemOf(BARE_DEGREES), withoutShift(system), [longitude, latitude], false) ?? {};
  return [x ?? NaN, y ?? NaN];
}

function computesAs(given: System, { code, bbox }: EpsgEntry): boolean {
  const [north, west, south, east] = bbox ?? [1, -1, -1, 1];
  try {
    const own = systemOf(`EPSG:${code}`);
    const within = own.names.includes("longlat") ? 1e-7 : SAME_WITHIN;
    return [projected(given, west, south), projected(given, east, north)].every(([x, y], corner) => {
      const [ownX, ownY] = corner === 0 ? projected(own, west, south) : projected(own, east, north);
      return Math.hypot(x - ownX, y - ownY) < within;
    });
  } catch {
    // A listed system that proj4 cannot compute is no match.
    return false;
  }
}

/** "EPSG:n" if the text names its code, or is a listed system's datum and projection. Else the text, on one line. */
export function identified(text: string): string {
  const wkt = text.trim().replace(/\s*([[\],])\s*/g, "$1");
  const stated = /(?:AUTHORITY|ID)\["EPSG","?(\d+)"?\]\]$/i.exec(wkt)?.[1];
  if (stated && (commonDefinition(Number(stated)) || epsgIndex()?.[stated])) return `EPSG:${stated}`;
  // A shift that the file states is the client's own choice.
  if (/TOWGS84\[(?![0.,]+\])/.test(wkt)) return wkt;
  const keys = datumKeys(wkt);
  let given: System;
  try {
    given = new proj4.Proj(wkt) as System;
  } catch {
    return wkt;
  }
  const index = epsgIndex() ?? {};
  const onDatum = Object.values(index).flatMap((entry) =>
    entry &&
    /PROJCRS|GEOGCRS/.test(entry.kind) &&
    datumKeys(entry.wkt ?? `GEOGCS["${entry.name.split(" / ")[0]}`).some((key) => keys.includes(key))
      ? entry
      : [],
  );
  const title = keyOf(shortName(wkt));
  const alike = onDatum.filter((entry) => computesAs(given, entry));
  const match = greatest(
    alike,
    ({ name }) =>
      name.split(/\W+/).filter((word) => word.length > 1 && title.includes(keyOf(word))).length -
      name.length / 1000,
  );
  if (match) return `EPSG:${match.code}`;
  // proj4 passes over this parameter, which is worth kilometres.
  if (/PROJECTION\["Mercator"\].*"Standard_Parallel_1",-?[0.]*[1-9]/i.test(wkt))
    throw new InputError(
      `The Mercator projection of ${shortName(wkt)} cannot be read from this text. Give its EPSG code.`,
    );
  // A projection of the client's own may still be on a known datum.
  const base = onDatum.find(({ kind }) => kind.includes("GEOG"));
  const shift = base && !wkt.includes("TOWGS84") && shiftOf(base, index);
  return shift ? wkt.replace(/SPHEROID\[([^[\]]|\[[^\]]*\])*\]/, `$&,TOWGS84[${shift}]`) : wkt;
}
