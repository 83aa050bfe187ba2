// Finds anomalies one at a time, strongest first. Each is fitted and taken out, so that its side lobes are not picked.
import { group } from "d3-array";
import { type ByResponse, byResponse, RESPONSES, type TargetWindow, type UxoValues } from "../../data/uxo.ts";
import { hasValues } from "../../data/uxoValues.ts";
import { Remainder } from "./remainder.ts";

const CENTRING_M = 0.75;
const MASK_M = 1;
/** In thresholds. A weaker peak may be only what the earlier fits have left, so they are improved first. */
const WEAK = 2;

export interface PickSettings {
  /** Null picks nothing but `drawn`. */
  readonly threshold: number | null;
  readonly mostPicks: number;
  readonly windowM: number;
  readonly level: boolean;
  readonly drawn: readonly TargetWindow[];
}

/** The levelled survey with its windows and its noise, and whether `mostPicks` cut the list short. */
export function pickAnomalies(
  survey: UxoValues,
  { threshold, mostPicks, windowM, level, drawn }: PickSettings,
  progress: (share: number) => void,
): { values: UxoValues; cutShort: boolean } {
  const remainders: ByResponse<Remainder | null> = byResponse((response) =>
    hasValues(survey[response]) ? new Remainder(survey, response, level) : null,
  );
  const stations = [...group(survey.x.keys(), (row) => `${survey.x[row]} ${survey.y[row]}`).values()];
  const masked = new Uint8Array(stations.length);
  const near = (xM: number, yM: number, reachM: number): number[] =>
    [...stations.keys()].filter(
      (i) => Math.hypot(survey.x[stations[i][0]] - xM, survey.y[stations[i][0]] - yM) <= reachM,
    );
  const fitted = (window: TargetWindow): TargetWindow => ({
    ...window,
    first: byResponse((response) => remainders[response]?.fit(window) ?? null),
  });
  const refresh = (settled = false): void =>
    RESPONSES.forEach((response) => remainders[response]?.refresh(settled));
  let windows: TargetWindow[] = [];
  // How many there will be is not known.
  const pickedShare = (): number => (0.7 * windows.length) / (windows.length + 10);
  const take = (window: TargetWindow): void => {
    for (const response of RESPONSES) remainders[response]?.cover(window);
    refresh();
    windows.push(fitted(window));
    for (const station of near(window.xM, window.yM, MASK_M)) masked[station] = 1;
    refresh();
    progress(pickedShare());
  };
  // The first fits saw their weaker neighbours, and levels that those had shifted.
  const refit = (done: number, settled: boolean): void => {
    windows = windows.map((window) => {
      progress(done);
      return fitted(window);
    });
    refresh(settled);
  };
  drawn.forEach(take);

  let [cutShort, improved] = [false, false];
  for (const response of RESPONSES) {
    const remainder = remainders[response];
    while (remainder && threshold !== null && !cutShort) {
      const scores = remainder.scores(stations).map((score, station) => (masked[station] ? 0 : score));
      const peak = scores.reduce((best, score, station) => (score > scores[best] ? station : best), 0);
      if (scores[peak] < threshold) break;
      if (!improved && scores[peak] < WEAK * threshold) {
        refit(pickedShare(), false);
        improved = true;
        continue;
      }
      cutShort = windows.length - drawn.length >= mostPicks;
      if (cutShort) break;
      const around = near(survey.x[stations[peak][0]], survey.y[stations[peak][0]], CENTRING_M);
      const total = around.reduce((sum, station) => sum + scores[station] ** 2, 0);
      const [xM, yM] = [survey.x, survey.y].map((column) =>
        around.reduce(
          (sum, station) => sum + (column[stations[station][0]] * scores[station] ** 2) / total,
          0,
        ),
      );
      masked[peak] = 1;
      take({ xM, yM, widthM: windowM, heightM: windowM, score: scores[peak] });
    }
  }

  refit(0.7, false);
  refit(0.85, true);
  const levelled = byResponse((response) => {
    const remainder = remainders[response];
    return remainder?.left.map((left, row) => left + remainder.fitted[row]) ?? survey[response];
  });
  const noise = byResponse((response) => {
    const levels = remainders[response]?.noise;
    return levels?.some(Number.isFinite) ? levels : null;
  });
  return { values: { ...survey, ...levelled, windows, noise }, cutShort };
}
