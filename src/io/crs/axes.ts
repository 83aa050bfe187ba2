// What a system's x and y are called, and the unit that they count in.
import { InputError } from "../../data/errors.ts";
import { formatNumber } from "../../data/units.ts";
import { type System, systemOf } from "./system.ts";

const NAMES: Readonly<Record<string, string>> = { e: "Easting", n: "Northing", w: "Westing", s: "Southing" };
const UNITS: readonly (readonly [symbol: string, metres: number])[] = [
  ["m", 1],
  ["km", 1000],
  ["ft", 0.3048],
  ["US ft", 1200 / 3937],
  ["yd", 0.9144],
  ["ch", 20.1168],
  ["link", 0.201168],
];
/** The old national feet, yards, chains and metres lie this near to today's. */
const SAME_UNIT = 2e-5;

/** x is always the easting where a system has one, even if it lists its northing first. */
export const axesOf = ({ axis }: System): string => (/^(en|ne)/.test(axis) ? "en" : axis);

function symbolOf(unitM: number): string {
  const within = (share: number): string | undefined =>
    UNITS.find(([, metres]) => Math.abs(unitM / metres - 1) < share)?.[0];
  return within(1e-8) ?? within(SAME_UNIT) ?? `× ${formatNumber(unitM, 6)} m`;
}

/** The unit is empty for a system that is not known, or whose list is not loaded. */
export function planAxesOf(crs: string | null): { names: readonly string[]; unit: string } {
  const names = [NAMES.e, NAMES.n];
  if (crs === null) return { names, unit: "m" };
  try {
    const system = systemOf(crs);
    if (system.names.includes("longlat"))
      return { names: ["Longitude", "Latitude"], unit: system.degreesPerUnit ? "grad" : "°" };
    const [x, y] = axesOf(system);
    return { names: [NAMES[x], NAMES[y]], unit: symbolOf(system.to_meter ?? 1) };
  } catch (error) {
    if (error instanceof InputError) return { names, unit: "" };
    throw error;
  }
}
