// The tensor that best explains the data at a trial place. This is the search's inner loop, so it runs in a kernel.
import { workspace } from "../../dsp/kernels/index.ts";
import type { Weighted } from "./problem.ts";
import { AXES, receiversOf, TERMS } from "./response.ts";

/** A pivot that has lost this share of its size marks a singular system. */
const LEAST_PIVOT = 1e-12;
/** The kernel's doubles for each reading, and the places that it takes at once. */
const READING = 13;
const LANES = 2;

export interface Trial {
  readonly place: readonly number[];
  /** Empty if it is not determined there. */
  readonly tensor: readonly number[];
  /** What the fit takes out of the data's sum of squares. */
  readonly explained: number;
  /** Empty unless it was asked for. */
  readonly residual: Float64Array;
}

/** By Cholesky, in place, for one lane of the normal equations, whose right-hand side is a seventh row. */
function solve(sums: Float64Array, lane: number): Pick<Trial, "tensor" | "explained"> {
  const at = (i: number, j: number): number => LANES * (TERMS * i + j) + lane;
  for (let i = 0; i <= TERMS; i++) {
    for (let j = 0; j <= i && j < TERMS; j++) {
      let sum = sums[at(i, j)];
      for (let k = 0; k < j; k++) sum -= sums[at(i, k)] * sums[at(j, k)];
      if (j === i && !(sum > LEAST_PIVOT * sums[at(i, i)])) return { tensor: [], explained: -Infinity };
      sums[at(i, j)] = j < i ? sum / sums[at(j, j)] : Math.sqrt(sum);
    }
  }
  const tensor = [0, 0, 0, 0, 0, 0];
  let explained = 0;
  for (let i = TERMS - 1; i >= 0; i--) {
    let sum = sums[at(TERMS, i)];
    explained += sum * sum;
    for (let k = i + 1; k < TERMS; k++) sum -= sums[at(k, i)] * tensor[k];
    tensor[i] = sum / sums[at(i, i)];
  }
  return { tensor, explained };
}

function layOut({ x, y, coil, coils, weights, data }: Weighted, readings: Float64Array): void {
  const points = coils.map((each) => [[0, 0, 0], ...receiversOf(each)]);
  coil.forEach((k, row) => {
    const { transmitter, receiver, heightM } = coils[k];
    let at = READING * row;
    for (const point of points[k]) {
      readings[at++] = x[row] + point[0];
      readings[at++] = y[row] + point[1];
      readings[at++] = heightM + point[2];
    }
    const last = row > 0 && x[row - 1] === x[row] && y[row - 1] === y[row] ? coils[coil[row - 1]] : null;
    readings[at++] = last?.transmitter === transmitter && last.heightM === heightM ? -1 : AXES[transmitter];
    readings[at++] = AXES[receiver];
    readings[at++] = weights[k];
    readings[at] = data[row];
  });
}

/** Gives what fits a list of places. It holds the kernels' memory, so use no other kernel until done with it. */
export function linearFitter(
  problem: Weighted,
): (places: readonly (readonly number[])[], withResiduals: boolean) => Trial[] {
  const count = problem.data.length;
  // Each double takes the room of two floats.
  const pair = 2 * LANES;
  const { kernels, ...floats } = workspace({
    readings: 2 * READING * count,
    places: 3 * pair,
    rows: (TERMS + 1) * pair * count,
    sums: (TERMS + 1) * TERMS * pair,
    tensors: TERMS * pair,
    residuals: pair * count,
  });
  const [readings, places, rows, sums, tensors, residuals] = (
    ["readings", "places", "rows", "sums", "tensors", "residuals"] as const
  ).map((name) => new Float64Array(floats[name].buffer, floats[name].byteOffset, floats[name].length / 2));
  layOut(problem, readings);
  const none = new Float64Array(0);
  return (wanted, withResiduals) => {
    const trials: Trial[] = [];
    for (let first = 0; first < wanted.length; first += LANES) {
      const batch = wanted.slice(first, first + LANES);
      for (let at = 0; at < places.length; at++)
        places[at] = (batch[at % LANES] ?? batch[0])[Math.floor(at / LANES)];
      kernels.dipoleRows(readings.byteOffset, count, places.byteOffset, rows.byteOffset);
      kernels.dipoleSums(rows.byteOffset, count, sums.byteOffset);
      const fits = batch.map((_, lane) => solve(sums, lane));
      if (withResiduals) {
        for (let at = 0; at < tensors.length; at++)
          tensors[at] = fits[at % LANES]?.tensor[Math.floor(at / LANES)] ?? 0;
        kernels.dipoleResiduals(rows.byteOffset, count, tensors.byteOffset, residuals.byteOffset);
      }
      fits.forEach(({ tensor, explained }, lane) => {
        const residual = withResiduals ? residuals.slice(lane * count, (lane + 1) * count) : none;
        trials.push({ place: batch[lane], tensor, explained, residual });
      });
    }
    return trials;
  };
}
