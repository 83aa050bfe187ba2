import { byResponse, type Dipole, type Response, type TargetWindow, type UxoValues } from "../../data/uxo.ts";
import {
  inWindow,
  pickReadings,
  pickRows,
  profilesOf,
  rowsWhere,
  valuesWithin,
  windowAround,
} from "../../data/uxoValues.ts";
import { median } from "../../dsp/statistics/statistics.ts";
import { appraise } from "./appraise.ts";
import { INFLUENCE_M, searchOf } from "./invert.ts";
import { surveyNoise } from "./noise.ts";
import { difference } from "./problem.ts";
import { responseOf } from "./response.ts";
import { search } from "./search.ts";

/** On a shorter line the median is part of an anomaly. */
export const SHORTEST_LEVELLED_M = 4;
/** Stations outside every window that it takes to level a line by them alone. */
const LEAST_CLEAR = 8;
/** For picking, noise is at least these shares of the largest value left, and of the largest that there was. */
const FLOOR_OF_LEFT = 1e-3;
const FLOOR_OF_FIRST = 1e-5;
/** What is left of an anomaly after its fit is taken out, as a share of the fit. */
const FIT_ERROR = 0.02;

/** One response of a survey, with the fits so far taken out. */
export class Remainder {
  /** The sum of the fits. */
  readonly fitted: Float64Array;
  left: Float64Array;
  noise: number[] = [];
  private readonly survey: UxoValues;
  private readonly response: Response;
  private readonly levelled: number[][];
  /** Whether each row is in a window. */
  private readonly covered: Uint8Array;

  constructor(survey: UxoValues, response: Response, level: boolean) {
    this.survey = survey;
    this.response = response;
    this.fitted = new Float64Array(survey.x.length);
    this.left = survey[response];
    this.covered = new Uint8Array(survey.x.length);
    this.levelled = level ? profilesOf(survey, this.left).filter((rows) => isLong(survey, rows)) : [];
    this.refresh();
  }

  cover(window: TargetWindow): void {
    const { x, y } = this.survey;
    for (const row of rowsWhere(this.survey, (each) => inWindow(window, x[each], y[each])))
      this.covered[row] = 1;
  }

  /** Levels the lines again. Inside a window a wrong level and a wrong fit make up for each other, so it is passed over until the fits have `settled`. */
  refresh(settled = false): void {
    const left = difference(this.survey[this.response], this.fitted);
    for (const rows of this.levelled) {
      const clear = settled ? rows : rows.filter((row) => !this.covered[row]);
      const level = median(pickRows(left, clear.length >= LEAST_CLEAR ? clear : rows));
      for (const row of rows) left[row] -= level;
    }
    this.left = left;
    this.noise = surveyNoise(this.survey, left, this.survey.coilSet.coils.length);
  }

  /** Counts a fit in, or with `sign` −1 out again. */
  add(dipole: Dipole | null | undefined, sign: 1 | -1): void {
    if (!dipole) return;
    const { x, y, coilSet } = this.survey;
    const rows = rowsWhere(
      this.survey,
      (row) => Math.abs(x[row] - dipole.xM) < INFLUENCE_M && Math.abs(y[row] - dipole.yM) < INFLUENCE_M,
    );
    responseOf(pickReadings(this.survey, rows), coilSet.coils, dipole).forEach((value, index) => {
      this.fitted[rows[index]] += sign * value;
      this.left[rows[index]] -= sign * value;
    });
  }

  /** Fits what is left in a window, in place of an earlier fit. */
  fit(window: TargetWindow): Dipole | null {
    const { response } = this;
    this.add(window.first?.[response], -1);
    const values = valuesWithin(
      { ...this.survey, [response]: this.left, noise: byResponse(() => this.noise) },
      window,
    );
    const wanted = searchOf(values, window, response, {
      method: "projection",
      noiseShare: byResponse(() => null),
    });
    if (typeof wanted === "string") return null;
    const found = search(wanted);
    // A fit to noise would shift the levels, and so make an anomaly of its own.
    if (!found || !appraise(wanted, found).detected) return null;
    const [x, y, zM] = found.place;
    const dipole = { xM: window.xM + x, yM: window.yM + y, zM, tensor: found.tensor };
    this.add(dipole, 1);
    return dipole;
  }

  /** Each station's RMS over its channels, in standard deviations. */
  scores(stations: readonly (readonly number[])[]): number[] {
    const { coil } = this.survey;
    const floors = this.noise.map((noise) => noise || 0);
    this.survey[this.response].forEach((first, row) => {
      const floor = Math.max(FLOOR_OF_LEFT * Math.abs(this.left[row]), FLOOR_OF_FIRST * Math.abs(first));
      if (floor > floors[coil[row]]) floors[coil[row]] = floor;
    });
    return stations.map((rows) => {
      let [sum, count] = [0, 0];
      for (const row of rows) {
        const square = this.left[row] ** 2 / (floors[coil[row]] ** 2 + (FIT_ERROR * this.fitted[row]) ** 2);
        if (Number.isNaN(square)) continue;
        sum += square;
        count++;
      }
      return Math.sqrt(sum / count) || 0;
    });
  }
}

export function isLong(survey: UxoValues, rows: readonly number[]): boolean {
  const { widthM, heightM } = windowAround(pickReadings(survey, rows));
  return Math.hypot(widthM, heightM) >= SHORTEST_LEVELLED_M;
}
