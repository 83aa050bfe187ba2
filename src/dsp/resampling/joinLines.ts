import { InputError } from "../../data/errors.ts";
import { hashJson } from "../../data/hash.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type Acquisition, createSection, DOMAIN_UNITS, type Section, traceOf } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS, unwrap } from "../../data/track.ts";
import { formatNumber } from "../../data/units.ts";

/** Where a join reports: what is dropped, and the gap that it chose. */
interface Remarks {
  warn(this: void, message: string): void;
  derive(this: void, name: "gapM", value: number): number;
}

const SHARED_FACTS = {
  antennaMhz: "antenna frequency",
  antennaSeparationM: "antenna separation",
  traceIntervalS: "time between traces",
  velocitySettingMPerNs: "velocity setting",
  rangeGain: "recorded gain",
};

function requireSameAxis(first: Section, other: Section): void {
  const [a, b] = [first.axis, other.axis];
  // A tenth of a sample anywhere down the trace.
  const drift = Math.abs(a.start - b.start) + Math.abs(a.step - b.step) * other.samplesPerTrace;
  if (a.domain === b.domain && drift < 0.1 * Math.abs(a.step)) return;
  const told = ({ line, axis }: Section): string =>
    `${line} has a sample every ${formatNumber(axis.step, 6)} ${DOMAIN_UNITS[axis.domain]} from ${formatNumber(axis.start, 6)}`;
  throw new InputError(
    `${told(first)}, but ${told(other)}. Join lines before shifting them, or resample them alike.`,
  );
}

function sharedAcquisition(parts: readonly Section[], { warn }: Remarks): Acquisition {
  const { gpsClock: _clock, fixes: _fixes, ...acquisition } = parts[0].acquisition;
  for (const fact of Object.keys(SHARED_FACTS) as (keyof typeof SHARED_FACTS)[]) {
    if (new Set(parts.map((part) => JSON.stringify(part.acquisition[fact]))).size === 1) continue;
    warn(`The lines differ in ${SHARED_FACTS[fact]}, so the joined line has none.`);
    acquisition[fact] = null;
  }
  return acquisition;
}

/** Each line's distances, running on from the end of the one before. */
function runningDistances(
  parts: readonly Section[],
  gapM: number | "auto",
  context: Remarks,
): (Float64Array | null)[] {
  let endM: number | undefined;
  return parts.map((part, index) => {
    const along = part.columns.distanceM;
    if (!along) return null;
    const stepM = (): number =>
      context.derive("gapM", typicalSpacingM(parts[index - 1]) ?? typicalSpacingM(part) ?? 0);
    const startM = endM === undefined ? along[0] : endM + (gapM === "auto" ? stepM() : gapM);
    const sign = along[along.length - 1] < along[0] ? -1 : 1;
    const moved = along.map((at) => startM + sign * (at - along[0]));
    endM = moved[moved.length - 1];
    return moved;
  });
}

/** Lines end to end, as one. */
export async function joinLines(
  parts: readonly Section[],
  gapM: number | "auto",
  markJoins: boolean,
  context: Remarks,
): Promise<Section> {
  const [first] = parts;
  if (parts.length === 1) return first;
  for (const part of parts) requireSameAxis(first, part);
  const traces = parts.reduce((sum, part) => sum + part.traces, 0);
  const samplesPerTrace = Math.max(...parts.map((part) => part.samplesPerTrace));
  const data = allocateSamples(traces * samplesPerTrace);
  if (parts.some((part) => part.samplesPerTrace < samplesPerTrace)) {
    context.warn(`Shorter traces are padded to ${samplesPerTrace} samples with missing values.`);
    data.fill(NaN);
  }
  const mark = new Uint8Array(traces);
  let at = 0;
  for (const part of parts) {
    mark.set(part.columns.mark, at);
    if (markJoins && at > 0) mark[at] = 1;
    for (let trace = 0; trace < part.traces; trace++) data.set(traceOf(part, trace), at++ * samplesPerTrace);
  }

  const joined = (what: string, pieces: (Float64Array | null)[]): Float64Array | null => {
    const lacking = parts.find((_, index) => !pieces[index]);
    if (!lacking) return Float64Array.from(pieces.flatMap((piece) => Array.from(piece ?? [])));
    if (pieces.some(Boolean)) context.warn(`${lacking.line} has no ${what}, so the joined line has none.`);
    return null;
  };
  const [x, y] = (["x", "y"] as const).map((axis) =>
    joined(
      "coordinates in the first line's system",
      parts.map(({ crs, columns }) => (crs === first.crs ? columns[axis] : null)),
    ),
  );
  const columns = {
    distanceM: joined("distances", runningDistances(parts, gapM, context)),
    x: x && first.crs === GEOGRAPHIC_CRS ? unwrap(x, 360) : x,
    y,
    z: joined(
      "elevations",
      parts.map((part) => part.columns.z),
    ),
    mark,
  };
  const line = `${first.line}-${parts[parts.length - 1].line}`;
  // It counts as a new file, with its own trace numbers, so that no edit tied to the first line lands on it.
  const source = first.source && {
    ...first.source,
    name: line,
    sha256: await hashJson(parts.map((part) => part.source?.sha256)),
    header: parts.map((part, index) => ({
      name: `Part ${index + 1}`,
      value: part.source?.name ?? part.line,
    })),
  };
  const acquisition = sharedAcquisition(parts, context);
  return {
    ...first,
    ...createSection({
      ...first,
      line,
      traces,
      samplesPerTrace,
      data,
      columns,
      crs: x && first.crs,
      acquisition,
      source,
    }),
    ...(first.fileTime && { fileTime: { ...first.fileTime, shifts: undefined } }),
  };
}
