import { contains, type GroundModel, isPolygon, layerFillAt, type Place } from "../../data/groundModel.ts";

/** A short piece of a polygon's edge. Side 0 is the one that `normal` points to. */
export interface Facet {
  readonly places: readonly [Place, Place];
  readonly fills: readonly [number, number];
  readonly normal: Place;
  readonly lengthM: number;
}

/** How far beside a boundary a ray ends, so that it is clear which side it is on. */
export const BESIDE_M = 1e-5;

/** Cuts the edges that lie in the ground, and that no later polygon covers, into pieces of at most `longestM`. */
export function facetsOf(model: GroundModel, longestM: number): Facet[] {
  const polygons = model.bodies.filter(isPolygon);
  return polygons.flatMap(({ points }, own) =>
    points.flatMap(([x1, z1], i) => {
      const [x2, z2] = points[(i + 1) % points.length];
      const edgeM = Math.hypot(x2 - x1, z2 - z1);
      const count = Math.ceil(edgeM / longestM);
      const normal: Place = [(z2 - z1) / edgeM, (x1 - x2) / edgeM];
      return Array.from({ length: count }, (_, piece): Facet[] => {
        const share = (piece + 0.5) / count;
        const beside = (by: number): Place => [
          x1 + share * (x2 - x1) + by * normal[0],
          z1 + share * (z2 - z1) + by * normal[1],
        ];
        const places = [beside(BESIDE_M), beside(-BESIDE_M)] as const;
        const tops = places.map((place) => polygons.findLastIndex((polygon) => contains(polygon, place)));
        const [a, b] = tops.map((top, side) => polygons[top]?.fill ?? layerFillAt(model, places[side][1]));
        const shows = Math.max(...tops) === own && a !== b && places.every(([, z]) => z > 0);
        return shows ? [{ places, fills: [a, b], normal, lengthM: edgeM / count }] : [];
      }).flat();
    }),
  );
}
