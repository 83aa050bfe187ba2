import { type GroundModel, hostFillAt, isPolygon, type Place } from "../../data/groundModel.ts";
import { phaseVelocityMPerNs } from "../material.ts";

/** Returns the two-way time straight down to a place, through layers and polygons. Metal takes no time. */
export function verticalTimer(model: GroundModel, frequencyMhz: number): (place: Place) => number {
  const velocities = model.fills.map(({ material }) =>
    material ? phaseVelocityMPerNs(material, frequencyMhz) : Infinity,
  );
  const polygons = model.bodies.filter(isPolygon);
  return ([xM, depthM]) => {
    const crossings = polygons.flatMap(({ points }) =>
      points.flatMap(([x1, z1], i) => {
        const [x2, z2] = points[(i + 1) % points.length];
        return x1 > xM === x2 > xM ? [] : [z1 + ((xM - x1) * (z2 - z1)) / (x2 - x1)];
      }),
    );
    const between = [...crossings, ...model.layers.map(({ topM }) => topM)].filter(
      (z) => z > 0 && z < depthM,
    );
    const stops = [0, ...between.sort((a, b) => a - b), depthM];
    return stops
      .slice(1)
      .reduce(
        (sum, z, i) => sum + (2 * (z - stops[i])) / velocities[hostFillAt(model, [xM, (z + stops[i]) / 2])],
        0,
      );
  };
}
