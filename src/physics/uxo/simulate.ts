import type { Coil, Readings, Triple } from "../../data/uxo.ts";
import { applyRows, requireClear, rowsAt } from "./response.ts";
import { axisTensor, bodyAxes, DEGREE, tensorOf } from "./tensor.ts";

export interface Body {
  readonly placeM: Triple;
  readonly azimuthDeg: number;
  readonly inclinationDeg: number;
  readonly rollDeg: number;
  readonly static: Triple;
  /** At the peak. Each falls as exp(−t/τ). */
  readonly transient: Triple;
  readonly decayUs: Triple;
}

/** Lines that run north, from the south-west corner. */
export interface SurveyPlan {
  readonly westM: number;
  readonly southM: number;
  readonly lines: number;
  readonly lineSpacingM: number;
  readonly stations: number;
  readonly stationSpacingM: number;
}

export interface CleanResponse {
  readonly static: Float64Array;
  /** One for each axis of each body. */
  readonly decays: readonly { readonly decayUs: number; readonly peak: Float64Array }[];
}

export function plannedReadings(plan: SurveyPlan, coils: number): Readings {
  const count = plan.lines * plan.stations * coils;
  const line = new Int32Array(count).map((_, row) => row / (plan.stations * coils));
  // To the nanometre, so that three steps of 0.2 m are written as 0.6.
  const tidy = (metres: number): number => Number(metres.toFixed(9));
  return {
    x: Float64Array.from(line, (index) => tidy(plan.westM + index * plan.lineSpacingM)),
    y: new Float64Array(count).map((_, row) =>
      tidy(plan.southM + (Math.floor(row / coils) % plan.stations) * plan.stationSpacingM),
    ),
    line,
    coil: line.map((_, row) => row % coils),
  };
}

/** Soil has no response, and bodies do not act on each other, so theirs add up. */
export function cleanResponse(
  readings: Readings,
  coils: readonly Coil[],
  bodies: readonly Body[],
): CleanResponse {
  const total = new Float64Array(readings.coil.length);
  const decays = bodies.flatMap((body) => {
    requireClear(readings, coils, body.placeM);
    const rows = rowsAt(readings, coils, body.placeM);
    const axes = bodyAxes(body.azimuthDeg * DEGREE, body.inclinationDeg * DEGREE, body.rollDeg * DEGREE);
    for (const [row, value] of applyRows(rows, tensorOf(axes, body.static)).entries()) total[row] += value;
    return axes.map((axis, i) => ({
      decayUs: body.decayUs[i],
      peak: applyRows(
        rows,
        axisTensor(axis).map((part) => part * body.transient[i]),
      ),
    }));
  });
  return { static: total, decays };
}

export function transientAt({ static: { length }, decays }: CleanResponse, timeUs: number): Float64Array {
  const total = new Float64Array(length);
  for (const { decayUs, peak } of decays) {
    const left = Math.exp(-timeUs / decayUs);
    for (let row = 0; row < length; row++) total[row] += left * peak[row];
  }
  return total;
}
