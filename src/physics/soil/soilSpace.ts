// A model's attributes between its nodes: trilinear in √ε, σ and standoff, each scaled to run from 0 to 1.
import { nodeCount, SOIL_NAMES, type SoilModel } from "../../data/soilModel.ts";
import { segmentAt } from "../../dsp/resampling/interpolate.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { attributesIn } from "./attributes.ts";

/** A share of each axis, in the order of `SOIL_NAMES`. */
export type Place = readonly number[];

/** Travel times, and so the attributes, are more nearly linear in the root of the permittivity. */
const straightened = (axis: number, value: number): number => (axis === 0 ? Math.sqrt(value) : value);

/** Where a set mixes times and amplitudes, each kind is divided by its RMS over the model. Otherwise all are 1. */
export function attributeWeights({ processing, values }: SoilModel): Float64Array {
  const kinds = attributesIn(processing).map(({ isTime }) => isTime);
  if (new Set(kinds).size === 1) return new Float64Array(kinds.length).fill(1);
  const [amplitude, time] = [false, true].map(
    (isTime) => rms(values.filter((_, at) => kinds[at % kinds.length] === isTime)) || 1,
  );
  return Float64Array.from(kinds, (isTime) => 1 / (isTime ? time : amplitude));
}

export class SoilSpace {
  /** The number of attributes. */
  readonly count: number;
  private readonly values: Float64Array;
  private readonly ends: readonly (readonly [number, number])[];
  private readonly knots: readonly Float64Array[];
  /** From one node's attributes to the next one's, along each axis. 0 where there is one node. */
  private readonly strides: readonly number[];

  constructor({ grid, values }: SoilModel, weights?: Float64Array) {
    this.count = values.length / nodeCount(grid);
    this.values = weights ? values.map((value, at) => value * weights[at % this.count]) : values;
    const axes = SOIL_NAMES.map((name) => grid[name]);
    this.ends = axes.map((each, axis) => [
      straightened(axis, each[0]),
      straightened(axis, each[each.length - 1]),
    ]);
    this.knots = axes.map((each, axis) => Float64Array.from(each, (value) => this.shareOf(axis, value)));
    this.strides = axes.map((each, axis) =>
      each.length > 1 ? axes.slice(axis + 1).reduce((size, { length }) => size * length, this.count) : 0,
    );
  }

  shareOf(axis: number, value: number): number {
    const [low, high] = this.ends[axis];
    return high > low ? (straightened(axis, value) - low) / (high - low) : 0;
  }

  valueOf(axis: number, share: number): number {
    const [low, high] = this.ends[axis];
    return (low + share * (high - low)) ** (axis === 0 ? 2 : 1);
  }

  /** Fills `result`, and `slopes` with one run of `count` derivatives for each axis. */
  attributesAt(place: Place, result: Float64Array, slopes?: Float64Array): Float64Array {
    const { values, count, knots, strides } = this;
    let first = 0;
    const within = [0, 0, 0];
    const perShare = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      if (strides[axis] === 0) continue;
      const cell = segmentAt(knots[axis], place[axis]);
      perShare[axis] = 1 / (knots[axis][cell + 1] - knots[axis][cell]);
      within[axis] = (place[axis] - knots[axis][cell]) * perShare[axis];
      first += cell * strides[axis];
    }
    const [u, v, w] = within;
    const [du, dv, dw] = strides;
    for (let j = 0, at = first; j < count; j++, at++) {
      const rise00 = values[at + dw] - values[at];
      const rise01 = values[at + dv + dw] - values[at + dv];
      const rise10 = values[at + du + dw] - values[at + du];
      const rise11 = values[at + du + dv + dw] - values[at + du + dv];
      const edge00 = values[at] + w * rise00;
      const edge10 = values[at + du] + w * rise10;
      const rise0 = values[at + dv] + w * rise01 - edge00;
      const rise1 = values[at + du + dv] + w * rise11 - edge10;
      const face = edge00 + v * rise0;
      const rise = edge10 + v * rise1 - face;
      result[j] = face + u * rise;
      if (!slopes) continue;
      const near = rise00 + v * (rise01 - rise00);
      slopes[j] = rise * perShare[0];
      slopes[count + j] = (rise0 + u * (rise1 - rise0)) * perShare[1];
      slopes[2 * count + j] = (near + u * (rise10 + v * (rise11 - rise10) - near)) * perShare[2];
    }
    return result;
  }
}
