// The estimates of a line as a table, with what is doubtful about each.
import type { Section } from "../../data/section.ts";
import { SOIL_FLOORS, SOIL_NAMES, SOIL_PARAMETERS, withUnit } from "../../data/soilModel.ts";
import type { Cell, Table, TableColumn } from "../../data/table.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import type { RichChart } from "../../figures/tableChart.ts";
import type { SoilProblem } from "../../physics/soil/invertLine.ts";
import type { Estimate } from "../../physics/soil/search.ts";
import { type Place, SoilSpace } from "../../physics/soil/soilSpace.ts";
import type { Measured } from "./measure.ts";

/** Of the uncertainty. A best fit that is worse than this leaves hardly any acceptable set around it. */
const NARROW = 0.8;
export const FLAGS = {
  noFit: "no acceptable solution",
  outside: "outside the model",
  narrow: "range too narrow to trust",
} as const;

export const SOIL_COLUMNS = {
  permittivity: ["Permittivity"],
  conductivityMsPerM: ["Conductivity", "mS/m"],
  standoffCm: ["Standoff", "cm"],
} as const;

const RANGE_NAMES = [
  ["permittivityMin", "permittivityMax"],
  ["conductivityMinMsPerM", "conductivityMaxMsPerM"],
  ["standoffMinCm", "standoffMaxCm"],
] as const;

export interface TraceResult {
  readonly measured: Measured;
  readonly estimate?: Estimate;
}

/** The ends of the model that were reached, and beyond which there could be real soils: "permittivity 25". */
function endsReached({ model: { grid }, held }: SoilProblem, least: Place, most: Place): string[] {
  return SOIL_NAMES.flatMap((name, axis) => {
    const [low, high] = [grid[name][0], grid[name][grid[name].length - 1]];
    const text = (sign: string, end: number): string =>
      `${SOIL_PARAMETERS[name].label.toLowerCase()} ${sign} ${withUnit(name, formatNumber(end))}`;
    if (held[axis] !== null) return [];
    return [
      ...(least[axis] <= 0 && low > SOIL_FLOORS[name] ? [text("below", low)] : []),
      ...(most[axis] >= 1 ? [text("above", high)] : []),
    ];
  });
}

export function flagOf({ measured, estimate }: TraceResult, problem: SoilProblem): string | null {
  if (!estimate) return "fault" in measured ? measured.fault : null;
  const { misfit, place } = estimate;
  if (misfit > problem.uncertainty) return FLAGS.noFit;
  const beyond = endsReached(problem, place, place);
  if (beyond.length > 0) return `${FLAGS.outside}: ${beyond.join(" and ")}`;
  return misfit > NARROW * problem.uncertainty ? FLAGS.narrow : null;
}

export function estimateTable(
  section: Section,
  results: readonly TraceResult[],
  problem: SoilProblem,
): Table {
  const { model, uncertainty } = problem;
  const space = new SoilSpace(model);
  const each = (cell: (result: TraceResult) => Cell | undefined): Cell[] =>
    results.map((result) => cell(result) ?? null);
  // A soil that does not explain the trace is no estimate, so it is left empty.
  const accepted = (cell: (estimate: Estimate) => Cell): Cell[] =>
    each(({ estimate }) => (estimate && estimate.misfit <= uncertainty ? cell(estimate) : null));
  const { distanceM, x, y } = section.columns;
  const places = Object.entries({ distanceM, x, y }).flatMap(([name, column]): TableColumn[] => {
    const named = name === "distanceM" ? { label: "Distance", unit: "m" } : {};
    const values = Array.from(column ?? [], (at) => (Number.isFinite(at) ? roundTo(at, 12) : null));
    return column ? [{ name, ...named, values }] : [];
  });
  const soils = SOIL_NAMES.flatMap((name, axis): TableColumn[] => {
    const { label, unit } = SOIL_PARAMETERS[name];
    const from = (part: "place" | "least" | "most"): Cell[] =>
      accepted((estimate) => roundTo(space.valueOf(axis, estimate[part][axis]), 4));
    return [
      { name, label, unit, values: from("place") },
      { name: RANGE_NAMES[axis][0], label: "from", values: from("least") },
      { name: RANGE_NAMES[axis][1], label: "to", values: from("most") },
    ];
  });
  const columns: TableColumn[] = [
    { name: "trace", label: "Trace", values: [...results.keys()] },
    ...places,
    ...soils,
    {
      name: "misfit",
      label: "Misfit",
      values: each(({ estimate }) => estimate && roundTo(estimate.misfit, 3)),
    },
    {
      name: "shiftNs",
      label: "Shift",
      unit: "ns",
      values: each(({ measured }) => ("shiftNs" in measured ? roundTo(measured.shiftNs, 6) : null)),
    },
    { name: "flag", label: "Flag", values: each((result) => flagOf(result, problem)) },
    {
      name: "rangeGoesOn",
      label: "Range may go on",
      values: accepted(({ least, most }) => endsReached(problem, least, most).join(" and ") || null),
    },
  ];
  const moves = distanceM?.every((at, trace) => trace === 0 || at > distanceM[trace - 1]);
  const charts = SOIL_NAMES.map(
    (name, axis): RichChart => ({
      x: moves ? "distanceM" : "trace",
      y: [name],
      band: RANGE_NAMES[axis],
      flags: "flag",
    }),
  );
  const summary = { model: model.origin, attributes: model.processing.attributes, uncertainty };
  return { kind: "table", columns, charts, summary, crs: section.crs };
}
