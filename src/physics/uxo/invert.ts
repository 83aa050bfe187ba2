import {
  type ByResponse,
  byResponse,
  type DipoleFit,
  RESPONSES,
  type Response,
  type TargetWindow,
  type UxoTarget,
  type UxoValues,
} from "../../data/uxo.ts";
import { hasValues, valuesWithin, windowAround } from "../../data/uxoValues.ts";
import type { Split } from "../../dsp/parallel/blocks.ts";
import { rms } from "../../dsp/statistics/statistics.ts";
import { appraise } from "./appraise.ts";
import { evenedOut } from "./noise.ts";
import { difference, LEAST_VALUES, problemOf } from "./problem.ts";
import { responseOf } from "./response.ts";
import { type Found, type Method, type Search, searchAll } from "./search.ts";

/** A response falls as the sixth power of distance, so nothing reaches further from a window's edge. */
export const INFLUENCE_M = 6;
/** Nearer than this, two anomalies overlap. */
const CLOSE_M = 2;

export interface InversionSettings {
  readonly method: Method;
  /** As a share of the RMS in each window. Null takes the survey's, or else estimates it from the residual. */
  readonly noiseShare: ByResponse<number | null>;
}

const apartM = (a: TargetWindow, b: TargetWindow): number => Math.hypot(a.xM - b.xM, a.yM - b.yM);

function ownValues(survey: UxoValues, window: TargetWindow): UxoValues {
  const values = valuesWithin(survey, window);
  const reachM = INFLUENCE_M + Math.max(window.widthM, window.heightM) / 2;
  const neighbours =
    survey.windows?.filter((other) => other !== window && apartM(other, window) < reachM) ?? [];
  const own = byResponse((response) =>
    neighbours
      .flatMap(({ first }) => first?.[response] ?? [])
      .reduce(
        (left, dipole) => difference(left, responseOf(values, values.coilSet.coils, dipole)),
        values[response],
      ),
  );
  return { ...values, ...own };
}

/** The search for one response, or why there can be none. */
export function searchOf(
  values: UxoValues,
  window: TargetWindow,
  response: Response,
  { method, noiseShare }: InversionSettings,
): Search | string {
  const { coils } = values.coilSet;
  const problem = problemOf(values, coils, values[response], window);
  const count = problem.data.length;
  if (count < LEAST_VALUES)
    return `the window holds ${count} ${response} values, and a fit needs ${LEAST_VALUES}`;
  if (problem.data.every((value) => value === 0)) return `every ${response} value is zero`;
  const [share, levels] = [noiseShare[response], values.noise?.[response]];
  if (share === null && levels) return { problem, method, ...evenedOut(problem, levels) };
  return { problem, method, noise: share && share * rms(problem.data), weights: coils.map(() => 1) };
}

function fitOf(
  values: UxoValues,
  window: TargetWindow,
  search: Search,
  found: Found,
  stated: boolean,
): DipoleFit {
  const local = appraise(search, found);
  const fit = { ...local, xM: local.xM + window.xM, yM: local.yM + window.yM };
  const estimated = fit.noise === null ? null : "residual";
  return {
    ...fit,
    noiseFrom: search.noise === null ? estimated : stated ? "stated" : "survey",
    predicted: responseOf(values, values.coilSet.coils, fit),
  };
}

/** Fits a target to each window of a survey. One that cannot be fitted stays in the list, with the reason. */
export async function invertSurvey(
  split: Split,
  survey: UxoValues,
  settings: InversionSettings,
): Promise<UxoTarget[]> {
  const windows = survey.windows ?? [windowAround(survey)];
  const present = RESPONSES.filter((response) => hasValues(survey[response]));
  const plans = windows.map((window) => {
    const values = ownValues(survey, window);
    const searches = byResponse((response) =>
      present.includes(response) ? searchOf(values, window, response, settings) : null,
    );
    return { window, values, searches };
  });
  const all = plans
    .flatMap(({ searches }) => [searches.static, searches.transient])
    .filter((search) => typeof search === "object" && search !== null);
  const results = new Map((await searchAll(split, all)).map((found, index) => [all[index], found]));

  return plans.map(({ window, values, searches }, index) => {
    const remarks: string[] = [];
    const fits = byResponse((response) => {
      const search = searches[response];
      if (search === null) return null;
      const found = typeof search === "object" && results.get(search);
      if (found) return fitOf(values, window, search, found, settings.noiseShare[response] !== null);
      remarks.push(typeof search === "string" ? search : `the ${response} values do not determine a target`);
      return null;
    });
    const close = windows.flatMap((other, i) =>
      i !== index && apartM(other, window) < CLOSE_M ? `T${i + 1}` : [],
    );
    if (close.length > 0)
      remarks.push(`within ${CLOSE_M} m of ${close.join(" and ")}, so the anomalies may overlap`);
    return { name: `T${index + 1}`, window, values, ...fits, overlaps: close.length > 0, remarks };
  });
}
