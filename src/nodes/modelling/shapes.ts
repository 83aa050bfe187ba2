// The ground as a pipeline file holds it, and its meaning.
import type { Body, Fill, GroundModel, Place } from "../../data/groundModel.ts";
import { formatNumber } from "../../data/units.ts";
import { limitsFault, shown } from "../../graph/checkParam.ts";
import { own } from "../../graph/node.ts";
import type { NumberLimits } from "../../graph/params.ts";
import { MATERIAL_PRESETS } from "../../physics/presets.ts";

const MOST_SHAPES = 200;
export const MOST_CORNERS = 200;

export const MEDIUM_FIELDS = {
  permittivity: { label: "Permittivity, static", min: 1, max: 1000 },
  permittivityHigh: { label: "Permittivity, high", min: 1, max: 1000 },
  tauNs: { label: "Relaxation time", unit: "ns", min: 1e-4, max: 1e6 },
  alpha: { label: "Cole-Cole α", min: 0.05, max: 1 },
  conductivityMsPerM: { label: "Conductivity", unit: "mS/m", min: 0, max: 1e5 },
  permeability: { label: "Permeability", min: 1, max: 100 },
} satisfies Record<string, NumberLimits>;

export type OwnMedium = Readonly<Record<keyof typeof MEDIUM_FIELDS, number>>;
/** A preset's name, "metal", or values of its own. */
export type ShapeMedium = string | (Partial<OwnMedium> & Pick<OwnMedium, "permittivity">);

const xM = { label: "Position", unit: "m", min: -1e4, max: 1e4 };
const depthM = { label: "Depth", unit: "m", min: 0, max: 1e4 };
const radiusM = { label: "Radius", unit: "m", min: 0.0005, max: 100 };

export const SHAPE_FIELDS = {
  layer: { depthM },
  pipe: { xM, depthM, radiusM },
  rebar: {
    xM,
    depthM,
    radiusM,
    spacingM: { label: "Spacing", unit: "m", min: 0.001, max: 1000 },
    count: { label: "Bars", min: 1, max: 200, integer: true },
  },
  polygon: {},
} satisfies Record<string, Record<string, NumberLimits>>;

export type ShapeKind = keyof typeof SHAPE_FIELDS;

type Drawn<Kind extends ShapeKind> = Readonly<
  { shape: Kind; medium: ShapeMedium } & Record<keyof (typeof SHAPE_FIELDS)[Kind], number>
>;

export type ModelShape =
  | Drawn<"layer">
  | Drawn<"pipe">
  | Drawn<"rebar">
  | (Drawn<"polygon"> & { readonly points: readonly Place[] });

export const NAMED_FILLS: Readonly<Record<string, Fill>> = {
  ...MATERIAL_PRESETS,
  metal: { label: "Metal", material: null },
};

export function withDefaults(medium: Exclude<ShapeMedium, string>): OwnMedium {
  const { permittivity } = medium;
  const rest = { permittivityHigh: permittivity, tauNs: 1, alpha: 1, conductivityMsPerM: 0, permeability: 1 };
  return Object.assign({ permittivity }, rest, medium);
}

export function fillOf(medium: ShapeMedium): Fill {
  if (typeof medium === "string") return NAMED_FILLS[medium];
  const { permittivity, permittivityHigh, tauNs, alpha, conductivityMsPerM, permeability } =
    withDefaults(medium);
  const material = {
    permittivity: { low: permittivity, high: permittivityHigh, tauNs, alpha },
    permeability: { low: permeability, high: permeability, tauNs: 1, alpha: 1 },
    conductivityMsPerM,
  };
  return { label: `Permittivity ${formatNumber(permittivity)}`, material };
}

export function bodiesOf(shape: ModelShape, fill: number): Body[] {
  if (shape.shape === "layer") return [];
  if (shape.shape === "polygon") return [{ points: shape.points, fill }];
  const { count, spacingM } = shape.shape === "rebar" ? shape : { count: 1, spacingM: 0 };
  return Array.from({ length: count }, (_, i) => ({
    centre: [shape.xM + i * spacingM, shape.depthM],
    radiusM: shape.radiusM,
    fill,
  }));
}

export function buildModel(
  shapes: readonly ModelShape[],
  frame: Pick<GroundModel, "widthM" | "depthM" | "air">,
): GroundModel {
  const keys = shapes.map(({ medium }) => JSON.stringify(medium));
  const distinct = [...new Set(keys)];
  const fill = (i: number): number => distinct.indexOf(keys[i]);
  const layers = shapes
    .flatMap((shape, i) => (shape.shape === "layer" ? [{ topM: shape.depthM, fill: fill(i) }] : []))
    .sort((a, b) => a.topM - b.topM)
    .filter(({ topM }, i, all) => all[i + 1]?.topM !== topM);
  return {
    kind: "model",
    ...frame,
    fills: distinct.map((key) => fillOf(shapes[keys.indexOf(key)].medium)),
    layers,
    bodies: shapes.flatMap((shape, i) => bodiesOf(shape, fill(i))),
  };
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function fieldsFault(values: Record<string, unknown>, fields: Record<string, NumberLimits>): string | null {
  const stray = Object.keys(values).find((name) => !own(fields, name));
  if (stray !== undefined)
    return `"${stray}" is not known here (the numbers are: ${Object.keys(fields).join(", ") || "none"})`;
  for (const [name, limits] of Object.entries(fields)) {
    const fault = limitsFault(limits, values[name]);
    if (fault) return `${name} ${fault}`;
  }
  return null;
}

function mediumFault(medium: unknown): string | null {
  if (typeof medium === "string" && own(NAMED_FILLS, medium)) return null;
  if (!isObject(medium))
    return `medium must be { "permittivity": … } or one of ${Object.keys(NAMED_FILLS).join(", ")}, not ${shown(medium)}`;
  const values = withDefaults(medium as OwnMedium);
  const rising = values.permittivityHigh > values.permittivity;
  return (
    fieldsFault(values, MEDIUM_FIELDS) ?? (rising ? "permittivityHigh must not exceed permittivity" : null)
  );
}

function shapeFault(entry: unknown): string | null {
  if (!isObject(entry)) return `it must be an object, not ${shown(entry)}`;
  const { shape, medium, ...numbers } = entry;
  const fields = typeof shape === "string" && own<Record<string, NumberLimits>>(SHAPE_FIELDS, shape);
  if (!fields) return `shape must be one of ${Object.keys(SHAPE_FIELDS).join(", ")}, not ${shown(shape)}`;
  if (shape !== "polygon") return fieldsFault(numbers, fields) ?? mediumFault(medium);
  const { points, ...rest } = numbers;
  const isPlace = (point: unknown): boolean =>
    Array.isArray(point) &&
    point.length === 2 &&
    !limitsFault(xM, point[0]) &&
    !limitsFault(depthM, point[1]);
  if (!Array.isArray(points) || points.length < 3 || points.length > MOST_CORNERS || !points.every(isPlace))
    return `points must be 3 to ${MOST_CORNERS} pairs [xM, depthM], none above the surface or beyond ${xM.max} m`;
  return fieldsFault(rest, fields) ?? mediumFault(medium);
}

export const isGround = (shape: ModelShape): boolean => shape.shape === "layer" && shape.depthM === 0;

export function shapesFault(entries: readonly unknown[]): string | null {
  if (entries.length > MOST_SHAPES) return `must hold at most ${MOST_SHAPES} shapes, not ${entries.length}`;
  for (const [index, entry] of entries.entries()) {
    const fault = shapeFault(entry);
    if (fault) return `entry ${index}: ${fault}`;
  }
  const grounds = (entries as ModelShape[]).filter(isGround);
  return grounds.length === 1 && grounds[0].medium !== "metal"
    ? null
    : "must have one layer at depthM 0, which is the ground under the antennas and is not metal";
}
