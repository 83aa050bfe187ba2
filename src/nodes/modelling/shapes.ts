// Checks the shapes of a ground model, as a pipeline file holds them.

import { limitsFault, shown } from "../../graph/checkParam.ts";
import { own } from "../../graph/node.ts";
import type { NumberLimits } from "../../graph/params.ts";
import {
  isGround,
  MEDIUM_FIELDS,
  MOST_CORNERS,
  type ModelShape,
  NAMED_FILLS,
  type OwnMedium,
  SHAPE_FIELDS,
  withDefaults,
} from "../../physics/forward/shapes.ts";

const MOST_SHAPES = 200;
const { xM, depthM } = SHAPE_FIELDS.pipe;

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
