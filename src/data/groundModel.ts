import type { Material } from "./medium.ts";
import type { Section } from "./section.ts";

/** Along the line, and down from the surface. */
export type Place = readonly [xM: number, depthM: number];

export interface Fill {
  readonly label: string;
  /** Null is metal: a perfect conductor. */
  readonly material: Material | null;
}

export interface Circle {
  readonly centre: Place;
  readonly radiusM: number;
  readonly fill: number;
}

export interface Polygon {
  readonly points: readonly Place[];
  readonly fill: number;
}

export type Body = Circle | Polygon;

/** A cross-section of the ground. Each `fill` is an index into `fills`. */
export interface GroundModel {
  readonly kind: "model";
  readonly widthM: number;
  readonly depthM: number;
  /** Without air, the first layer continues above the antennas. */
  readonly air: boolean;
  readonly fills: readonly Fill[];
  /** Flat and endless, from the surface down. The first starts at 0, and is not metal. */
  readonly layers: readonly { readonly topM: number; readonly fill: number }[];
  /** Later ones cover earlier ones, and all cover the layers. */
  readonly bodies: readonly Body[];
}

/** Pictures of the electric field during one shot, in V/m. */
export interface WaveField {
  readonly kind: "wavefield";
  readonly model: GroundModel;
  /** Frame after frame, each column after column. */
  readonly data: Float32Array;
  readonly timesNs: readonly number[];
  readonly columns: number;
  readonly rows: number;
  /** The first point of a frame, and the step between points. */
  readonly origin: Place;
  readonly stepM: number;
  readonly sourceM: number;
  readonly receiverM: number;
  readonly trace: Section;
}

/** Where the horizontal line at `depthM` enters and leaves a body, from left to right. */
export function crossingsAt(body: Body, depthM: number): number[] {
  if ("centre" in body) {
    const half = Math.sqrt(body.radiusM ** 2 - (depthM - body.centre[1]) ** 2);
    return half > 0 ? [body.centre[0] - half, body.centre[0] + half] : [];
  }
  const found: number[] = [];
  body.points.forEach(([x1, z1], i) => {
    const [x2, z2] = body.points[(i + 1) % body.points.length];
    if (z1 > depthM !== z2 > depthM) found.push(x1 + ((depthM - z1) * (x2 - x1)) / (z2 - z1));
  });
  return found.sort((a, b) => a - b);
}

export function contains(body: Body, [xM, depthM]: Place): boolean {
  return crossingsAt(body, depthM).filter((x) => x <= xM).length % 2 === 1;
}

export function layerFillAt({ layers }: GroundModel, depthM: number): number {
  return (layers.findLast(({ topM }) => topM <= depthM) ?? layers[0]).fill;
}

export const isPolygon = (body: Body): body is Polygon => "points" in body;

/** The ground that a pipe at this place would lie in: the top polygon's fill, or else the layer's. */
export function hostFillAt(model: GroundModel, place: Place): number {
  const polygon = model.bodies.findLast((body) => isPolygon(body) && contains(body, place));
  return polygon?.fill ?? layerFillAt(model, place[1]);
}

/** A closed outline. */
export function outlineOf(body: Body): Place[] {
  if (isPolygon(body)) return [...body.points, body.points[0]];
  const { centre, radiusM } = body;
  return Array.from({ length: 33 }, (_, i) => [
    centre[0] + radiusM * Math.sin((Math.PI * i) / 16),
    centre[1] - radiusM * Math.cos((Math.PI * i) / 16),
  ]);
}
