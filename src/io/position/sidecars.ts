import { rollups } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { baseName, extensionOf, type NamedBytes } from "../../data/files.ts";
import { FIX_QUALITIES, fixQualityOf } from "../../data/fixes.ts";
import { withColumns } from "../../data/placement.ts";
import type { Acquisition, HeaderField, Section } from "../../data/section.ts";
import { medianStep } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS, nearestTurn, unwrap } from "../../data/track.ts";
import { countOf } from "../../data/units.ts";
import { textLines } from "../bytes/text.ts";
import { onOwnTrack } from "../placing/arrays.ts";
import { interpolateKnown } from "../placing/known.ts";
import { withFixFacts, withoutJumps } from "../placing/soundFixes.ts";
import type { ReadContext } from "../reading/reader.ts";
import { type GpsLog, readCor, readNmeaLog, usableFixes } from "./gpsLog.ts";
import { readPos } from "./posFile.ts";
import type { Positions } from "./positions.ts";

export const GPS_SIDECARS = ["dzg", "gp2", "gps", "cor", "pos"];
/** A stretch without a fix is reported if it is this many times the usual one. */
const LONG_GAP = 5;

export function readGpsLog(file: NamedBytes): GpsLog {
  return (extensionOf(file.name) === "cor" ? readCor : readNmeaLog)(textLines(file));
}

function clockOf({ trace, timeS }: Positions): Acquisition["gpsClock"] {
  if (!trace || !timeS) return undefined;
  let latest = -Infinity;
  const rising = Array.from(timeS, (time) => {
    const later = time > latest;
    if (later) latest = time;
    return later;
  });
  const [sourceTrace, times] = [trace, timeS].map((column) => column.filter((_, fix) => rising[fix]));
  return times.length < 2 ? undefined : { sourceTrace, timeS: times };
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

function headerOf(section: Section, name: string, x: Float64Array, y: Float64Array): HeaderField[] {
  const place = (label: string, fix: number): HeaderField =>
    section.crs
      ? {
          name: label,
          value: `${y[fix].toFixed(7)}, ${nearestTurn(x[fix], 0, 360).toFixed(7)}`,
          unit: "°N, °E",
        }
      : { name: label, value: `${y[fix].toFixed(3)}, ${x[fix].toFixed(3)}`, unit: "m N, m E" };
  const shares = rollups(fixQualityOf(section) ?? [], ({ length }) => length, Number).map(
    ([quality, traces]) => `${FIX_QUALITIES.get(quality) ?? quality}: ${countOf(traces, "trace")}`,
  );
  return [
    { name: "GPS file", value: name },
    { name: "Distinct GPS fixes", value: x.length },
    place("First fix", 0),
    place("Last fix", x.length - 1),
    ...(shares.length > 0 ? [{ name: "Fix quality", value: shares.join(", ") }] : []),
  ];
}

function withFixes(section: Section, file: NamedBytes, warn: ReadContext["warn"]): Section {
  const name = baseName(file.name);
  const crs = extensionOf(name) === "pos" ? null : GEOGRAPHIC_CRS;
  const logged = crs ? usableFixes(name, readGpsLog(file), warn) : readPos(name, textLines(file), warn);
  const fixes = withoutJumps(name, logged, crs, warn);
  const { trace: at, y } = fixes;
  if (!fixes.x?.length || !y) throw new InputError(`${name} holds no valid GPS fix.`);
  if (!at) throw new InputError(`${name} names no traces: read it with Import table, and wire that to Grid.`);
  if (at[0] >= section.traces)
    throw new InputError(`${name} starts at trace ${at[0]}, but the line has only ${section.traces}.`);
  warnOfGaps(name, at, section.traces, warn);
  const last = at[at.length - 1];
  if (section.acquisition.arrayOffset && last > 1.5 * section.traces)
    warn(
      `${name} runs to scan ${last}, but each channel has ${section.traces}. Check that they belong together.`,
    );

  const traces = Float64Array.from(section.columns.sourceTrace);
  const atTraces = (values?: Float64Array): Float64Array | null =>
    (values && interpolateKnown(at, values, traces)) ?? null;
  const x = crs ? unwrap(fixes.x, 360) : fixes.x;
  const columns = { x: atTraces(x), y: atTraces(y), z: section.columns.z ?? atTraces(fixes.z) };
  const rowAt = atTraces(at.map((_, fix) => fix)) ?? at;
  const placed = withFixFacts(withColumns(section, columns, crs), name, fixes, rowAt, warn);
  const { source, acquisition } = placed;
  return {
    ...placed,
    acquisition: { ...acquisition, gpsClock: clockOf(fixes) },
    source: source && { ...source, header: [...source.header, ...headerOf(placed, name, x, y)] },
  };
}

/** Adds the positions of a recording's GPS sidecar, if it has one, and puts a channel of an array on its own track. */
export function withSidecarPositions(section: Section, { sidecar, warn }: ReadContext): Section {
  for (const file of GPS_SIDECARS.flatMap((extension) => sidecar(extension) ?? [])) {
    // MALÅ units write an empty one when there is no receiver.
    if (file.bytes.length === 0) continue;
    try {
      return onOwnTrack(withFixes(section, file, warn), warn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`${error.message} No positions were taken from it.`);
    }
  }
  return onOwnTrack(section, warn);
}
