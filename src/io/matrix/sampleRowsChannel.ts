import { InputError } from "../../data/errors.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type HeaderField, timeAxis, type VerticalAxis } from "../../data/section.ts";
import { evenDistances, medianStep } from "../../data/spacing.ts";
import { GEOGRAPHIC_CRS } from "../../data/track.ts";
import { countOf, METRES_PER_FOOT } from "../../data/units.ts";
import { weighTraces } from "../bytes/binary.ts";
import { placesFromFixes } from "../reading/fixes.ts";
import { type Channel, type ReadContext, SAMPLE_AXIS } from "../reading/reader.ts";
import { weigh } from "../reading/witnesses.ts";
import type { NumberRows } from "./numberRows.ts";
import { AMPLITUDE, COUNT_OF_SAMPLES, COUNT_OF_TRACES, type SampleRows, statedNumber } from "./sampleRows.ts";
import { columnAxis, NS_PER, namesAxis, timeUnitIn } from "./textAxis.ts";

const ROLES = {
  longitude: /^(lon|long|lng|longitude)\b/,
  latitude: /^(lat|latitude)\b/,
  x: /^(x|easting|east)\b/,
  y: /^(y|northing|north)\b/,
  elevation: /^(z|(ground |surface )?elev(ation)?|topo(graphy)?)\b/,
  distance: /^(dist(ance)?|pos(ition)?|chainage|offset)\b/,
  trace: /^(trace|scan)/,
} as const;
type Role = keyof typeof ROLES;

const METRES_PER: Record<string, number> = {
  km: 1000,
  cm: 0.01,
  mm: 0.001,
  ft: METRES_PER_FOOT,
  feet: METRES_PER_FOOT,
  in: 0.0254,
};
const metresIn = (words: string): number => METRES_PER[/ ([a-z]+)$/.exec(words)?.[1] ?? ""] ?? 1;

/** Which of the columns that describe a trace is which. Without headings, it goes by their usual order and says so. */
function rolesOf(name: string, layout: SampleRows, warn: ReadContext["warn"]): Map<Role, number> {
  const { along, headings } = layout;
  const roles = new Map<Role, number>();
  if (headings.some(Boolean)) {
    for (const [role, pattern] of Object.entries(ROLES)) {
      const column = along.find((each) => pattern.test(headings[each]));
      if (column !== undefined) roles.set(role as Role, column);
    }
    return roles;
  }
  const countsTraces = (column: number): boolean =>
    layout.places[column].every((at, trace, all) => at === all[0] + trace && all[0] <= 1);
  const places = along.filter((column) => !countsTraces(column));
  const [first, second] = places.map((column) => layout.places[column]);
  // No radar steps a thousandth of a metre in coordinates that are under 180 m.
  const inDegrees =
    second &&
    [first, second].every(
      (column, axis) =>
        column.every((at) => Math.abs(at) <= 180 / (1 + axis)) && (medianStep(column) ?? 0) < 1e-3,
    );
  const order: Role[] = !second
    ? ["distance"]
    : inDegrees
      ? ["longitude", "latitude", "elevation"]
      : ["x", "y", "elevation"];
  for (const [index, column] of places.slice(0, order.length).entries()) roles.set(order[index], column);
  if (roles.size > 0)
    warn(
      `${name} has no headings, so ${Array.from(roles, ([role, column]) => `column ${column + 1} is taken as ${role}`).join(", ")}, with lengths in metres. Put headings above the columns if that is wrong.`,
    );
  const counter = along.find(countsTraces);
  return counter === undefined ? roles : roles.set("trace", counter);
}

function axisOf(
  name: string,
  table: NumberRows,
  layout: SampleRows,
  context: ReadContext,
): { axis: VerticalAxis; fields: HeaderField[] } {
  const { down, headings, samples, rowOf } = layout;
  const timed = (column: number): boolean =>
    namesAxis(headings[column]) && !/^(sample|index)/.test(headings[column]);
  const column = down.find(timed) ?? down.at(-1);
  const own =
    column === undefined
      ? { axis: SAMPLE_AXIS, fields: [] }
      : columnAxis(
          name,
          new Float64Array(samples).map((_, sample) => table.values[rowOf(0, sample) * table.width + column]),
          headings[column],
          context,
        );
  const window = statedNumber(table, /^(time windows?|window|range)\b/);
  if (!window || (own.axis.domain !== "sample" && own.axis.domain !== "time")) return own;
  const unit = timeUnitIn(window.words);
  const statedNs = window.value * (NS_PER[unit ?? "ns"] ?? 1);
  weigh(
    { file: name, what: "time window", unit: "ns", share: 1.5 / samples },
    [
      [own.axis.domain === "time" ? own.axis.step * samples : null, "the time column"],
      [statedNs, "the lines above the table"],
    ],
    context.warn,
  );
  if (own.axis.domain === "time") return own;
  if (!unit) context.warn(`${name} does not name the unit of its time window, so ns is assumed.`);
  return {
    axis: timeAxis(statedNs / samples),
    fields: [{ name: "Time window", value: statedNs, unit: "ns", assumed: !unit }],
  };
}

/** The line in a table with a row for each sample. */
export function sampleRowsChannel(
  name: string,
  table: NumberRows,
  layout: SampleRows,
  context: ReadContext,
): Omit<Channel, "header"> & { fields: HeaderField[] } {
  const { traces, samples, rowOf, headings, varying, along } = layout;
  const { values, width } = table;
  const { warn } = context;
  const label = (column: number): string =>
    `column ${column + 1}${headings[column] && ` (${headings[column]})`}`;
  const amplitude =
    varying.length === 1 ? varying[0] : varying.find((column) => AMPLITUDE.test(headings[column]));
  if (amplitude === undefined)
    throw new InputError(
      `${name} has a row for each sample, but ${varying.map(label).join(" and ")} could each be the samples. Put the heading amplitude above the right one.`,
    );
  const spare = values.length / width - traces * samples;
  if (spare > 0)
    warn(`${name} is truncated: its last trace has only ${countOf(spare, "row")}, and is left out.`);
  weighTraces(name, traces, statedNumber(table, COUNT_OF_TRACES)?.value, warn);
  weigh(
    { file: name, what: "number of samples" },
    [
      [samples, "the rows"],
      [statedNumber(table, COUNT_OF_SAMPLES)?.value ?? null, "the lines above them"],
    ],
    warn,
  );
  const data = allocateSamples(traces * samples);
  for (let at = 0; at < data.length; at++)
    data[at] = values[rowOf(Math.floor(at / samples), at % samples) * width + amplitude];

  const roles = rolesOf(name, layout, warn);
  const [longitude, latitude, x, y, z, distanceM] = (
    ["longitude", "latitude", "x", "y", "elevation", "distance"] as const
  ).map((role) => {
    const column = roles.get(role);
    return column === undefined ? null : layout.places[column].map((at) => at * metresIn(headings[column]));
  });
  const unused = [...along, ...varying].filter(
    (column) => column !== amplitude && ![...roles.values()].includes(column),
  );
  if (unused.length > 0) warn(`${name}: not used: ${unused.map(label).join(", ")}.`);
  const fixes =
    longitude &&
    latitude &&
    placesFromFixes(name, { x: longitude, y: latitude, z: z ?? new Float64Array(traces) }, warn);
  const step = statedNumber(table, /^(trace (interval|spacing)|step size|dx)\b(?! s$)/);
  const stepped = step && evenDistances(traces, step.value * metresIn(step.words));
  // An x without a y is the distance along the line.
  const listed = distanceM ?? (y ? null : x);
  weigh(
    { file: name, what: "trace spacing", unit: "m", share: 0.05 },
    [
      [listed && medianStep(listed), "its column"],
      [stepped && medianStep(stepped), "the lines above the table"],
    ],
    warn,
  );
  return {
    traces,
    samplesPerTrace: samples,
    data,
    ...axisOf(name, table, layout, context),
    crs: fixes && GEOGRAPHIC_CRS,
    columns: {
      z,
      ...(fixes ?? (x && y && { x, y })),
      distanceM: listed?.every(Number.isFinite) ? listed : stepped,
    },
  };
}
