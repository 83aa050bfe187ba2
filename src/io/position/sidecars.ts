import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type NamedBytes } from "../../data/files.ts";
import type { Acquisition, HeaderField, Section } from "../../data/section.ts";
import { medianStep } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS, nearestTurn } from "../../data/track.ts";
import { countOf } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { textLines } from "../bytes/text.ts";
import type { ReadContext } from "../reading/reader.ts";
import { type GpsLog, readCor, readNmeaLog, type TraceFix, usableFixes } from "./gpsLog.ts";

export const GPS_SIDECARS = ["dzg", "gp2", "gps", "cor"];
/** A stretch without a fix is reported if it is this many times the usual one. */
const LONG_GAP = 5;

export function readGpsLog(file: NamedBytes): GpsLog {
  return (extensionOf(file.name) === "cor" ? readCor : readNmeaLog)(textLines(file));
}

function clockOf(fixes: readonly TraceFix[]): Acquisition["gpsClock"] {
  const rising: TraceFix[] = [];
  for (const fix of fixes) if (fix.timeS > (rising.at(-1)?.timeS ?? -Infinity)) rising.push(fix);
  if (rising.length < 2) return undefined;
  return {
    sourceTrace: Float64Array.from(rising, ({ trace }) => trace),
    timeS: Float64Array.from(rising, ({ timeS }) => timeS),
  };
}

function warnOfGaps(name: string, at: Float64Array, traces: number, warn: ReadContext["warn"]): void {
  const usual = medianStep(at) ?? 0;
  const outside = Math.max(0, at[0]) + Math.max(0, traces - 1 - at[at.length - 1]);
  const longest = at.reduce((most, trace, i) => Math.max(most, trace - (at[i - 1] ?? trace)), 0);
  if (outside > 2 * usual)
    warn(
      `${name}: ${countOf(outside, "trace")} before the first fix or after the last took that fix's position.`,
    );
  if (longest > LONG_GAP * usual)
    warn(
      `${name} has no fix for up to ${longest - 1} traces in a row. The track is taken as straight there.`,
    );
}

function withFixes(section: Section, file: NamedBytes, warn: ReadContext["warn"]): Section {
  const name = baseName(file.name);
  const fixes = usableFixes(name, readGpsLog(file), warn);
  if (fixes.length === 0) throw new InputError(`${name} holds no valid GPS fix.`);
  const [first, last] = [fixes[0], fixes[fixes.length - 1]];
  if (Number.isNaN(first.trace))
    throw new InputError(`${name} names no traces: read it with Import table, and wire that to Grid.`);
  if (first.trace >= section.traces)
    throw new InputError(`${name} starts at trace ${first.trace}, but the line has only ${section.traces}.`);
  warnOfGaps(
    name,
    Float64Array.from(fixes, ({ trace }) => trace),
    section.traces,
    warn,
  );

  const column = (field: "longitude" | "latitude" | "elevationM"): Float64Array | null => {
    const known = fixes.filter((fix) => !Number.isNaN(fix[field]));
    const [knots, values] = [known.map(({ trace }) => trace), known.map((fix) => fix[field])];
    if (known.length === 0) return null;
    return Float64Array.from(section.columns.sourceTrace, (trace) => interpolate(knots, values, trace));
  };
  const place = ({ latitude, longitude }: TraceFix): string =>
    `${latitude.toFixed(7)}, ${nearestTurn(longitude, 0, 360).toFixed(7)}`;
  const fields: HeaderField[] = [
    { name: "GPS file", value: name },
    { name: "Distinct GPS fixes", value: fixes.length },
    { name: "First fix", value: place(first), unit: "°N, °E" },
    { name: "Last fix", value: place(last), unit: "°N, °E" },
  ];
  const { columns, source } = section;
  return {
    ...section,
    crs: GEOGRAPHIC_CRS,
    columns: {
      ...columns,
      x: column("longitude"),
      y: column("latitude"),
      z: columns.z ?? column("elevationM"),
    },
    acquisition: { ...section.acquisition, gpsClock: clockOf(fixes) },
    source: source && { ...source, header: [...source.header, ...fields] },
  };
}

/** Adds the positions of a recording's GPS sidecar, if it has one. The odometer's distances stay. */
export function withSidecarPositions(section: Section, { sidecar, warn }: ReadContext): Section {
  for (const file of GPS_SIDECARS.flatMap((extension) => sidecar(extension) ?? [])) {
    // MALÅ units write an empty one when there is no receiver.
    if (file.bytes.length === 0) continue;
    try {
      return withFixes(section, file, warn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`${error.message} No positions were taken from it.`);
    }
  }
  return section;
}
