import { contains, type GroundModel, isPolygon, outlineOf, type Place } from "../../data/groundModel.ts";
import { LIGHT_M_PER_NS } from "../../data/units.ts";
import { type Complex, relaxed, wavenumberAt } from "../material.ts";
import { over, plus, root, scaled } from "./complex.ts";

/** A ray from an antenna down to a place. */
export interface Leg {
  /** In each fill. */
  readonly lengthsM: readonly number[];
  readonly timeNs: number;
  /** Σ length/(n·cos²θ), which sets the spreading. */
  readonly spreadM: number;
  /** The antenna's coupling and every transmission, over n·cos θ at the antenna. */
  readonly gain: Complex;
  /** The admittance at the end over that at the start. */
  readonly admittanceRatio: number;
  /** The direction at the end, from the vertical, and n·sin θ. */
  readonly sin: number;
  readonly cos: number;
  readonly slowness: number;
}

export interface LegTracer {
  /** The refractive index and the permeability of each fill; NaN for metal. */
  readonly indices: readonly number[];
  readonly permeabilities: readonly number[];
  /** The legs from an antenna. A leg is null if metal is in the way. */
  from(antennaM: number): (to: Place) => Leg | null;
}

/** Just under the surface, so that an antenna over a trench starts inside it. */
const START_DEPTH_M = 1e-7;

/** Where a straight ray from (x, z) crosses closed outlines of x, z pairs, in order, and last of all its end. */
function stopsAlong(
  outlines: readonly Float64Array[],
  x: number,
  z: number,
  sin: number,
  cos: number,
  length: number,
): { at: number; polygon: number }[] {
  const stops = [{ at: length, polygon: -1 }];
  for (let polygon = 0; polygon < outlines.length; polygon++) {
    const corners = outlines[polygon];
    let before = (corners[0] - x) * cos - (corners[1] - z) * sin;
    for (let i = 2; i < corners.length; i += 2) {
      const aside = (corners[i] - x) * cos - (corners[i + 1] - z) * sin;
      if (aside > 0 !== before > 0) {
        const ahead = (corners[i] - x) * sin + (corners[i + 1] - z) * cos;
        const gone = (corners[i] - corners[i - 2]) * sin + (corners[i + 1] - corners[i - 1]) * cos;
        const at = ahead - (gone * aside) / (aside - before);
        if (at >= 0 && at < length) {
          // An insertion sort: on so few, the built-in one takes longer than the whole ray.
          let slot = stops.length;
          for (; slot > 0 && stops[slot - 1].at > at; slot--) stops[slot] = stops[slot - 1];
          stops[slot] = { at, polygon };
        }
      }
      before = aside;
    }
  }
  return stops;
}

/** Rays bend at the layers. Polygons delay and weaken them, but do not bend them. */
export function legTracer(model: GroundModel, omega: number): LegTracer {
  const { layers, fills } = model;
  const indices = fills.map(({ material }) =>
    material ? (wavenumberAt(material, omega).beta * LIGHT_M_PER_NS) / omega : NaN,
  );
  const permeabilities = fills.map(({ material }) =>
    material ? relaxed(material.permeability, omega)[0] : NaN,
  );
  const polygons = model.bodies.filter(isPolygon);
  const outlines = polygons.map((polygon) => Float64Array.from(outlineOf(polygon).flat()));
  const noLengths = Array.from(new Float64Array(fills.length));
  const thickness = (j: number, depthM: number): number =>
    Math.min(depthM, layers[j + 1]?.topM ?? Infinity) - layers[j].topM;

  /** Newton's method on tan θ in the fastest layer, in which the reach is concave, so it cannot overshoot. */
  function slownessTo(reachM: number, depthM: number, count: number): number {
    if (count === 1) return (indices[layers[0].fill] * reachM) / Math.sqrt(reachM ** 2 + depthM ** 2);
    let least = Infinity;
    for (let j = 0; j < count; j++) least = Math.min(least, indices[layers[j].fill]);
    let tan = 0;
    for (let round = 0; round < 40; round++) {
      let [reach, rate] = [0, 0];
      for (let j = 0; j < count; j++) {
        const ratio = least / indices[layers[j].fill];
        const squared = 1 + tan * tan * (1 - ratio * ratio);
        const each = (thickness(j, depthM) * ratio) / Math.sqrt(squared);
        reach += each * tan;
        rate += each / squared;
      }
      if (!(reachM - reach > 1e-8)) break;
      tan += (reachM - reach) / rate;
    }
    return least * Math.min(1 - 1e-12, tan / Math.sqrt(1 + tan * tan));
  }

  function trace(antennaM: number, startsIn: readonly boolean[], [toX, toZ]: Place): Leg | null {
    const count = layers.findLastIndex(({ topM }) => topM < toZ) + 1;
    const slowness = slownessTo(Math.abs(toX - antennaM), toZ, count);
    if (count === 0 || Number.isNaN(slowness)) return null;
    const inside = startsIn.slice();
    const lengthsM = noLengths.slice();
    let [x, sin, cos, path, spreadM, passed, first, last, start] = [antennaM, 0, 1, 0, 0, 1, 0, 0, 0];
    for (let j = 0; j < count; j++) {
      sin = (Math.sign(toX - antennaM) * slowness) / indices[layers[j].fill];
      cos = Math.sqrt(1 - sin * sin);
      const z = Math.max(START_DEPTH_M, layers[j].topM);
      const length = (layers[j].topM + thickness(j, toZ) - z) / cos;
      let done = 0;
      for (const { at, polygon } of stopsAlong(outlines, x, z, sin, cos, length)) {
        if (at - done > 1e-9) {
          let top = inside.length - 1;
          while (top >= 0 && !inside[top]) top--;
          const fill = top < 0 ? layers[j].fill : polygons[top].fill;
          const admittance = (indices[fill] * cos) / permeabilities[fill];
          if (first === 0) [first, last, start] = [admittance, admittance, indices[fill] * cos];
          passed *= (2 * last) / (last + admittance);
          last = admittance;
          lengthsM[fill] += at - done;
          path += (at - done) * indices[fill];
          spreadM += (at - done) / (indices[fill] * cos * cos);
        }
        done = at;
        if (polygon >= 0) inside[polygon] = !inside[polygon];
      }
      x += length * sin;
    }
    if (!(path > 0)) return null;
    const coupling: Complex = model.air
      ? over([2 * first, 0], plus([first, 0], root([1 - slowness * slowness, 0])))
      : [1, 0];
    const gain = scaled(coupling, passed / start);
    return {
      lengthsM,
      timeNs: path / LIGHT_M_PER_NS,
      spreadM,
      gain,
      admittanceRatio: last / first,
      sin,
      cos,
      slowness,
    };
  }

  return {
    indices,
    permeabilities,
    from(antennaM) {
      // A ray straight down would otherwise pass through any corner that lies under the antenna.
      const nudged = antennaM + 1.3e-7;
      const startsIn = polygons.map((polygon) => contains(polygon, [nudged, START_DEPTH_M]));
      return (to) => trace(nudged, startsIn, to);
    },
  };
}
