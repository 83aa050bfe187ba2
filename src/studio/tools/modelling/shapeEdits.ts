// What the editor's gestures do to a shape.

import { contains, type GroundModel, isPolygon, type Place } from "../../../data/groundModel.ts";
import { roundTo } from "../../../data/units.ts";
import type { ChartFrame } from "../../../figures/chartFrame.ts";
import type { Point } from "../../../figures/drawing.ts";
import {
  bodiesOf,
  isGround,
  MOST_CORNERS,
  type ModelShape,
  SHAPE_FIELDS,
  type ShapeKind,
} from "../../../physics/forward/shapes.ts";

export const REACH_PX = 7;

/** Rounds a length to a step that suits the model's size. */
export type Snap = (lengthM: number) => number;

export function snapFor({ widthM, depthM }: GroundModel): Snap {
  const step = 10 ** Math.floor(Math.log10(Math.min(widthM, depthM) / 100));
  return (lengthM) => roundTo(Math.round(lengthM / step) * step, 10) + 0;
}

/** A place that can be dragged, and what the shape then becomes. */
export interface Handle {
  readonly place: Place;
  /** It adds a corner. */
  readonly minor?: boolean;
  to(this: void, place: Place): ModelShape;
}

export function handlesOf(shape: ModelShape, snap: Snap): Handle[] {
  if (shape.shape === "layer") return [];
  if (shape.shape === "polygon") {
    const { points } = shape;
    const spliced =
      (at: number, removed: number): Handle["to"] =>
      ([x, z]) => ({
        ...shape,
        points: [...points.slice(0, at), [snap(x), Math.max(0, snap(z))], ...points.slice(at + removed)],
      });
    const middles = points.map(([x, z], i): Handle => {
      const next = points[(i + 1) % points.length];
      return { place: [(x + next[0]) / 2, (z + next[1]) / 2], minor: true, to: spliced(i + 1, 0) };
    });
    return [
      ...points.map((place, i) => ({ place, to: spliced(i, 1) })),
      ...(points.length < MOST_CORNERS ? middles : []),
    ];
  }
  const { xM, depthM } = shape;
  const radius: Handle = {
    place: [xM + shape.radiusM, depthM],
    to: ([x, z]) => ({
      ...shape,
      radiusM: Math.max(SHAPE_FIELDS.pipe.radiusM.min, snap(Math.hypot(x - xM, z - depthM))),
    }),
  };
  if (shape.shape === "pipe") return [radius];
  const row: Handle = {
    place: [xM + (shape.count - 0.5) * shape.spacingM, depthM],
    to: ([x]) => ({
      ...shape,
      count: Math.min(SHAPE_FIELDS.rebar.count.max, Math.max(1, Math.round((x - xM) / shape.spacingM + 0.5))),
    }),
  };
  return [row, radius];
}

/** Nothing moves above the surface, and the ground itself stays. */
export function moved(shape: ModelShape, [dx, dz]: Place, snap: Snap): ModelShape {
  const by = (from: number, change: number): number => roundTo(from + snap(change), 9);
  if (shape.shape === "layer") {
    const depthM = by(shape.depthM, dz);
    return isGround(shape) || depthM <= 0 ? shape : { ...shape, depthM };
  }
  if (shape.shape !== "polygon")
    return { ...shape, xM: by(shape.xM, dx), depthM: Math.max(shape.radiusM, by(shape.depthM, dz)) };
  const down = Math.max(dz, -Math.min(...shape.points.map(([, z]) => z)));
  return { ...shape, points: shape.points.map(([x, z]) => [by(x, dx), Math.max(0, by(z, down))]) };
}

/** The shape that a drag from `from` to `to` draws. A click draws one of a usual size. */
export function drawn(kind: ShapeKind, from: Place, to: Place, model: GroundModel, snap: Snap): ModelShape {
  const size = Math.min(model.widthM, model.depthM);
  const [xM, depthM] = [snap(from[0]), snap(Math.max(size / 20, from[1]))];
  const dragM = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const clicked = dragM < size / 50;
  if (kind === "layer") return { shape: kind, depthM: snap(Math.max(size / 50, to[1])), medium: "wet-sand" };
  const radiusOf = (wantedM: number): number => Math.max(SHAPE_FIELDS.pipe.radiusM.min, snap(wantedM));
  if (kind === "pipe")
    return { shape: kind, xM, depthM, radiusM: radiusOf(clicked ? size / 20 : dragM), medium: "metal" };
  if (kind === "rebar") {
    const spacingM = roundTo(size / 4, 1);
    const count = clicked
      ? 5
      : Math.min(SHAPE_FIELDS.rebar.count.max, 1 + Math.round(Math.abs(to[0] - xM) / spacingM));
    return {
      shape: kind,
      xM: Math.min(xM, snap(to[0])),
      depthM,
      radiusM: radiusOf(size / 80),
      spacingM,
      count,
      medium: "metal",
    };
  }
  const [x, z] = clicked ? [xM + size / 3, depthM + size / 5] : to;
  const [right, top, bottom] = [snap(x), snap(Math.max(0, from[1])), snap(Math.max(0, z))];
  return {
    shape: kind,
    points: [
      [xM, top],
      [right, top],
      [right, bottom],
      [xM, bottom],
    ],
    medium: "air",
  };
}

export const pixelsApart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The top body at a place, or else the layer that it is in or just above. */
export function shapeAt(shapes: readonly ModelShape[], at: Place, pixel: Point, frame: ChartFrame): number {
  const body = shapes.findLastIndex((shape) =>
    bodiesOf(shape, 0).some(
      (each) =>
        contains(each, at) ||
        (!isPolygon(each) && pixelsApart(frame.toPixel(...each.centre), pixel) < REACH_PX),
    ),
  );
  if (body >= 0) return body;
  const reachM = Math.max(0, frame.fromPixel([0, pixel[1] + REACH_PX])[1]);
  const tops = shapes.map((shape) => (shape.shape === "layer" && shape.depthM <= reachM ? shape.depthM : -1));
  return tops.lastIndexOf(Math.max(...tops));
}
