import { unwrap } from "../../data/track.ts";
import { countOf, METRES_PER_FOOT } from "../../data/units.ts";
import { parseDecimal } from "../bytes/text.ts";
import { clockSeconds, DAY_S, type Fix, fixesIn, hasChecksums, signedDegrees } from "./nmea.ts";
import type { Positions } from "./positions.ts";

/** `trace` counts from 0, and is NaN in a log that names no traces. */
type TraceFix = Fix & { readonly trace: number };

export interface GpsLog {
  /** All that could be read, valid or not, in the file's order. */
  readonly fixes: readonly TraceFix[];
  readonly damaged: number;
}

/** What starts a trace's record, and the number of the first trace: in DZG, GPS and GP2. */
const TRACE_LABELS: readonly (readonly [label: RegExp, first: number])[] = [
  [/\$GSSIS,(\d{1,9}),/i, 0],
  [/Trace\s*#\s*(\d{1,9})\s+at/i, 1],
  [/^"?(\d{1,9})"?[,;\t][^$]*"\$/, 1],
];

/** A bare NMEA log, or one whose sentences are tied to traces. */
export function readNmeaLog(lines: readonly string[]): GpsLog {
  const checked = hasChecksums(lines);
  const fixes: TraceFix[] = [];
  let [trace, damaged] = [NaN, 0];
  for (const line of lines) {
    let next = trace;
    let split = 0;
    for (const [label, first] of TRACE_LABELS) {
      const match = label.exec(line);
      if (match) [next, split] = [Number(match[1]) - first, match.index];
    }
    // A label can follow the last record's sentence on the same line.
    for (const [part, owner] of [
      [line.slice(0, split), trace],
      [line.slice(split), next],
    ] as const) {
      const found = fixesIn(part, checked);
      for (const fix of found.fixes) fixes.push({ ...fix, trace: owner });
      damaged += found.damaged;
    }
    trace = next;
  }
  return { fixes, damaged };
}

function corDegrees(text = ""): number {
  const parts = text.split(":").map(parseDecimal);
  return parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
}

/** MALÅ and ImpulseRadar: trace from 1, date, time, latitude, N or S, longitude, E or W, elevation. */
export function readCor(lines: readonly string[]): GpsLog {
  const fixes: TraceFix[] = [];
  let damaged = 0;
  for (const line of lines.filter((each) => /^"?\d/.test(each))) {
    const bare = line.replaceAll('"', "");
    const spaced = bare.split(/[\s;]+/);
    const cells = spaced.length >= 7 && !spaced[0].includes(",") ? spaced : bare.split(/\s*,\s*/);
    const latitude = signedDegrees(corDegrees(cells[3]), cells[4], "NS");
    const longitude = signedDegrees(corDegrees(cells[5]), cells[6], "EW");
    if (!/^\d{1,9}$/.test(cells[0]) || Number.isNaN(latitude + longitude)) {
      damaged++;
      continue;
    }
    // Without its unit after it, the elevation may have been cut short.
    const elevation = /^([-+\d.,]+) ?([mf])/i.exec(cells.slice(7, 9).join(" "));
    fixes.push({
      trace: Number(cells[0]) - 1,
      latitude,
      longitude,
      elevationM:
        parseDecimal(elevation?.[1] ?? "") * (/f/i.test(elevation?.[2] ?? "") ? METRES_PER_FOOT : 1),
      quality: 0,
      timeS: clockSeconds(cells[2].replace(/^(\d+:\d+:\d+):/, "$1.")),
      valid: latitude !== 0 || longitude !== 0,
      from: "COR",
    });
  }
  // These rows have no checksum. A trace number that has lost a digit is out of step while its time is not.
  const whole = fixes.filter(({ trace, timeS }, i) => {
    const [before, after] = [fixes[i - 1], fixes[i + 1]];
    return !(
      before &&
      trace < before.trace &&
      timeS >= before.timeS &&
      (after?.trace ?? Infinity) >= before.trace
    );
  });
  return { fixes: whole, damaged: damaged + fixes.length - whole.length };
}

/** GGA and GNS have a height and a quality. */
const isFull = ({ from }: Fix): boolean => from === "GGA" || from === "GNS";

/** A receiver that is only reckoning may still call its RMC or GLL valid. Its GGA of the same moment knows better. */
function isVetoed(fix: Fix, index: number, all: readonly Fix[]): boolean {
  if (isFull(fix) || fix.from === "COR") return false;
  return all
    .slice(Math.max(0, index - 3), index + 4)
    .some((other) => !other.valid && isFull(other) && other.timeS === fix.timeS);
}

/** One valid fix for each trace or moment, without repeats, with times that run on past midnight. */
export function usableFixes(
  name: string,
  { fixes, damaged }: GpsLog,
  warn: (message: string) => void,
): Positions {
  const valid = fixes.filter((fix, index) => fix.valid && !isVetoed(fix, index, fixes));
  const tied = valid.some(({ trace }) => !Number.isNaN(trace));
  let kept: TraceFix[] = [];
  for (const fix of tied ? valid.filter(({ trace }) => !Number.isNaN(trace)) : valid) {
    const last = kept.at(-1);
    if (!last || (tied ? fix.trace !== last.trace : fix.timeS !== last.timeS)) kept.push(fix);
    else if (!isFull(last) && isFull(fix)) kept[kept.length - 1] = fix;
  }
  if (tied) kept.sort((a, b) => a.trace - b.trace);
  // The same place at the same time is one fix logged twice. At a later time, it is standing still.
  kept = kept.filter((fix, i, all) => {
    const last = all[i - 1];
    if (!last) return true;
    const repeated =
      fix.timeS === last.timeS && fix.latitude === last.latitude && fix.longitude === last.longitude;
    return !repeated && fix.trace !== last.trace;
  });

  const lost = fixes.length - valid.length;
  const faults = [
    damaged > 0 && `${countOf(damaged, "record")} cut off or with a bad checksum`,
    lost > 0 && `${countOf(lost, "record")} for which the receiver had no fix`,
  ].filter(Boolean);
  if (faults.length > 0) warn(`${name}: left out ${faults.join(", and ")}.`);
  const column = (field: Exclude<keyof TraceFix, "valid" | "from">): Float64Array =>
    Float64Array.from(kept, (fix) => fix[field]);
  // An RMC that stands in for a damaged GGA is taken to be as good as the fix before it.
  const quality = column("quality");
  for (let i = 1; i < quality.length; i++) quality[i] ||= quality[i - 1];
  return {
    trace: tied ? column("trace") : undefined,
    timeS: unwrap(column("timeS"), DAY_S),
    x: column("longitude"),
    y: column("latitude"),
    z: column("elevationM"),
    quality: quality.some(Boolean) ? quality : undefined,
  };
}
