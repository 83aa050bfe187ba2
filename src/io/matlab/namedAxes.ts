// The variables beside a matrix that give its axes and places: ImpDAR's, whose units are known, and the usual others.
import { type HeaderField, timeAxis } from "../../data/section.ts";
import { evenDistances, medianStep } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { evenStep, timeAxisOf } from "../matrix/textAxis.ts";
import { placesFromFixes } from "../reading/fixes.ts";
import { type Channel, type ReadContext, SAMPLE_AXIS } from "../reading/reader.ts";
import { weigh } from "../reading/witnesses.ts";

/** The first of these variables that holds so many numbers, with its name. */
export type Lookup = (
  names: readonly string[],
  length: number,
) => { name: string; values: Float64Array } | null;

type Shape = Pick<Channel, "traces" | "samplesPerTrace">;
export type Axes = Pick<Channel, "axis" | "columns" | "crs" | "acquisition"> & { fields: HeaderField[] };

/** MATLAB's day number of 1 January 1970. */
const UNIX_DAY = 719529;

/** ImpDAR keeps dt in s, travel_time in µs and dist in km. Where it has no positions it writes zeros, or counts. */
export function impdarAxes(
  file: string,
  find: Lookup,
  { traces, samplesPerTrace }: Shape,
  { warn }: ReadContext,
): Axes {
  const perTrace = (name: string): Float64Array | null => {
    const values = find([name], traces)?.values;
    const blank =
      !values || values.every((at) => !at) || (traces > 2 && values.every((at, trace) => at === trace));
    return blank ? null : values;
  };
  const timesUs = find(["travel_time"], samplesPerTrace)?.values;
  const stepNs = weigh(
    { file, what: "sample interval", unit: "ns", share: 0.01 },
    [
      [timesUs ? (evenStep(timesUs) ?? NaN) * 1e3 : null, "travel_time"],
      [(find(["dt"], 1)?.values[0] ?? NaN) * 1e9 || null, "dt"],
    ],
    warn,
  );
  if (!timesUs || evenStep(timesUs) === null)
    warn(
      `${file}: travel_time is not an even time for each row of the data, as after ImpDAR's elevation correction. Check the time axis.`,
    );
  const [longitude, latitude, x, y, z, distanceKm, days] = [
    "long",
    "lat",
    "x_coord",
    "y_coord",
    "elev",
    "dist",
    "decday",
  ].map(perTrace);
  const fixes =
    longitude &&
    latitude &&
    placesFromFixes(file, { x: longitude, y: latitude, z: z ?? new Float64Array(traces) }, warn);
  const whole = (column: Float64Array | null): Float64Array | null =>
    column?.every(Number.isFinite) ? column : null;
  const startedS = Math.round(((days?.[0] ?? 0) - UNIX_DAY) * 86400);
  return {
    axis:
      stepNs && stepNs > 0
        ? timeAxis(roundTo(stepNs, 10), roundTo((timesUs?.[0] ?? 0) * 1e3, 10) || 0)
        : SAMPLE_AXIS,
    crs: fixes && GEOGRAPHIC_CRS,
    columns: {
      z: whole(z),
      ...(fixes ?? (whole(x) && whole(y) && { x, y })),
      distanceM: whole(distanceKm)?.map((km) => roundTo(km * 1000, 12)) ?? null,
    },
    acquisition: {
      recordedAt:
        startedS > 0 && startedS < 1e10 ? new Date(1000 * startedS).toISOString().slice(0, 19) : null,
    },
    fields: [{ name: "Variables", value: "ImpDAR's" }],
  };
}

/** Names such as dt and x state no unit, so each one that is used is a warning, and Import's own values come first. */
export function guessedAxes(
  file: string,
  find: Lookup,
  { traces, samplesPerTrace }: Shape,
  context: ReadContext,
): Axes {
  const { sampleIntervalNs = "auto", traceSpacingM = "auto", intervalUnit = "auto", warn } = context;
  const axes: { -readonly [Key in keyof Axes]: Axes[Key] } = { axis: SAMPLE_AXIS, fields: [] };
  const times = find(["t", "time", "twt", "twtt", "tt2w", "travel_time"], samplesPerTrace);
  const timing = times && evenStep(times.values) ? times : find(["dt"], 1);
  const step = timing && (timing === times ? evenStep(timing.values) : timing.values[0]);
  if (timing && step && step > 0 && step < 1e9 && sampleIntervalNs === "auto") {
    const { axis, unit } = timeAxisOf(
      step,
      timing === times ? timing.values[0] : 0,
      intervalUnit === "auto" ? undefined : intervalUnit,
    );
    axes.axis = axis;
    axes.fields.push({
      name: `Time step (${timing.name})`,
      value: roundTo(step, 10),
      unit,
      assumed: intervalUnit === "auto",
    });
    if (intervalUnit === "auto")
      warn(
        `${file}: ${timing.name} is taken as ${unit}, giving an interval of ${formatNumber(axis.step, 6)} ns. Set intervalUnit or sampleIntervalNs on Import if that is wrong.`,
      );
  }
  const places = find(["x", "dist", "distance", "position"], traces) ?? find(["dx"], 1);
  const distanceM =
    places && (places.values.length === traces ? places.values : evenDistances(traces, places.values[0]));
  const spacingM = distanceM?.every(Number.isFinite) ? medianStep(distanceM) : null;
  if (places && spacingM && traceSpacingM === "auto") {
    axes.columns = { distanceM };
    warn(
      `${file}: ${places.name} is taken as metres along the line, giving a spacing of ${formatNumber(spacingM, 6)} m. Set traceSpacingM on Import if that is wrong.`,
    );
  }
  return axes;
}
