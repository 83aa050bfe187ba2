// Stretches of a line or of its traces, given in physical units or in the manual's trace and sample numbers.
import { InputError } from "../../data/errors.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { typicalSpacingM } from "../../data/spacing.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import type { Direction } from "../../dsp/filters/series.ts";
import { type Count, countIn, param, type RunContext } from "../../graph/index.ts";
import type { NumberParam, Param } from "../../graph/params.ts";

export type Place = number | "auto" | Count;

const UNITS = {
  spatial: { unit: "m", counts: "traces", slider: [0, 100] },
  temporal: { unit: "ns", counts: "samples", slider: [0, 200] },
} as const;

/** One end of a stretch. A count is a trace or sample number. */
export function placeParam(
  direction: Direction,
  label: string,
  help: string,
  when?: Param["when"],
): NumberParam {
  return param.number({
    ...UNITS[direction],
    label,
    help,
    when,
    default: "auto",
    auto: true,
    min: -1e8,
    max: 1e8,
  });
}

export function requireLine({ panel }: Section, title: string): void {
  if (!panel) return;
  throw new InputError(
    `${title} needs a line of traces, but this is a panel by ${panel.across.label.toLowerCase()}. Wire a section to it.`,
  );
}

/** Where each trace or sample lies. `positions` is null if the section cannot say that in `unit`. */
export interface Ruler {
  readonly count: number;
  readonly noun: "trace" | "sample";
  readonly unit: string;
  readonly positions: Float64Array | null;
  readonly step: number;
}

export function rulerDown({ axis, samplesPerTrace: count }: Section, unit: "ns" | "m"): Ruler {
  const known =
    unit === "ns" ? axis.domain === "time" : axis.domain === "depth" || axis.domain === "elevation";
  const positions = known ? new Float64Array(count).map((_, i) => axisValue(axis, i)) : null;
  return { count, noun: "sample", unit, positions, step: Math.abs(axis.step) };
}

export function rulerOf(section: Section, direction: Direction): Ruler {
  if (direction === "temporal") return rulerDown(section, "ns");
  const step = typicalSpacingM(section) ?? 0;
  return { count: section.traces, noun: "trace", unit: "m", positions: section.columns.distanceM, step };
}

/** How far an index lies past a place, in steps. */
function distancePast(
  { positions, step, noun, unit }: Ruler,
  name: string,
  place: number | Count,
): (index: number) => number {
  if (typeof place === "number" && positions) return (index) => (positions[index] - place) / (step || 1e-6);
  // Without positions, 0 can only mean the start.
  const count = place === 0 ? 0 : countIn(place);
  if (count !== null) return (index) => index - count;
  throw new InputError(
    `This section's ${noun}s have no positions in ${unit}, so ${name} cannot be ${place} ${unit}. Give it in ${noun}s, or set it to auto.`,
  );
}

/**
 * The indices between two named places, with each end taken to the nearest. An automatic end is the section's own.
 * There is at least one.
 */
export function indicesWithin(
  ruler: Ruler,
  ends: Readonly<Record<string, Place>>,
  { derive }: RunContext,
): number[] {
  const { count, noun, unit, positions } = ruler;
  const named = Object.entries(ends);
  const [from, to] = named.map(([name, place]) =>
    place === "auto" ? null : distancePast(ruler, name, place),
  );
  const indices = Array.from({ length: count }, (_, index) => index).filter(
    (index) => (!from || from(index) >= -0.5) && (!to || to(index) < 0.5),
  );
  const limits =
    positions &&
    [Math.min, Math.max].map((pick) =>
      roundTo(
        positions.reduce((a, b) => pick(a, b)),
        7,
      ),
    );
  if (indices.length === 0) {
    const [first, second] = named.map(([name, place]) => `${name} (${place})`);
    const range = limits ? `, from ${formatNumber(limits[0])} to ${formatNumber(limits[1])} ${unit}` : "";
    throw new InputError(
      `No ${noun} lies from ${first} up to ${second}. This section has ${noun}s 0 to ${count - 1}${range}. Move the window inside it.`,
    );
  }
  for (const [end, [name, place]] of named.entries())
    if (place === "auto" && limits) derive(name, limits[end]);
  return indices;
}
