// Finds the fixes that leave a track and come back faster than the antenna could have.
import { median } from "d3-array";
import type { Track } from "../../data/track.ts";

/** A step is a jump if it is this many times as fast as those around it. */
const SPEED_FACTOR = 5;
/** The steps on either side that give the usual speed. */
const NEIGHBOURS = 10;
/** A brisk walk is never a jump, even between two long halts. */
const WALK_M_PER_S = 2;
const SLACK_M = 0.5;
/** A longer excursion is not told from a track that has moved. */
const LONGEST_RUN = 30;

export interface Jumps {
  /** For each fix, how far it jumped; 0 if it is sound. */
  readonly offM: Float64Array;
  /** Jumps that never come back, so that nothing says which side is right. */
  readonly steps: readonly { readonly fix: number; readonly lengthM: number }[];
}

/** `track` is in metres. `clock` is in seconds if `timed`; else it is any count that rises, such as the trace. */
export function findJumps({ x, y }: Track, clock: ArrayLike<number>, timed: boolean): Jumps {
  const count = x.length;
  const offM = new Float64Array(count);
  const steps: Jumps["steps"][number][] = [];
  if (count < 4) return { offM, steps };
  const apartM = (a: number, b: number): number => Math.hypot(x[b] - x[a], y[b] - y[a]);
  const gaps = new Float64Array(count - 1).map((_, i) => Math.abs(clock[i + 1] - clock[i]));
  // A clock in whole seconds gives several fixes the same time.
  const tick = median(gaps.filter((gap) => gap > 0)) ?? 1;
  const between = (a: number, b: number): number => Math.max(tick, Math.abs(clock[b] - clock[a]));
  const speeds = gaps.map((_, i) => apartM(i, i + 1) / between(i, i + 1));
  const least = timed ? WALK_M_PER_S : WALK_M_PER_S / tick;

  /** How many times further apart two fixes are than the antenna could have gone. */
  const excess = (a: number, b: number): number => {
    const walked = apartM(a, b) / (least * between(a, b) + SLACK_M);
    if (walked <= 1) return walked;
    const around = speeds.slice(Math.max(0, a - NEIGHBOURS), b + NEIGHBOURS).sort();
    // Below the median, since each bad fix spoils two steps.
    const usual = around[Math.floor(0.4 * (around.length - 1))];
    return Math.min(walked, apartM(a, b) / (SPEED_FACTOR * usual * between(a, b) + SLACK_M));
  };
  const turnsBack = (a: number, b: number): boolean =>
    (x[a + 1] - x[a]) * (x[b] - x[b - 1]) + (y[a + 1] - y[a]) * (y[b] - y[b - 1]) < 0 ||
    Math.min(apartM(a, a + 1), apartM(b - 1, b)) > 2 * apartM(a, b);
  const returnOf = (a: number): number | null => {
    for (let b = a + 2; b < Math.min(count, a + 2 + LONGEST_RUN); b++)
      if (excess(b - 1, b) > 1 && excess(a, b) <= 1 && turnsBack(a, b)) return b;
    return null;
  };
  const reject = (from: number, to: number, sound: number): void => {
    for (let fix = from; fix < to; fix++) offM[fix] = apartM(sound, fix);
  };

  // At an end there is no coming back, so a few fixes are outvoted by the many.
  const few = Math.min(LONGEST_RUN, Math.max(1, count / 10));
  for (let a = 0; a < count - 1; a++) {
    const times = excess(a, a + 1);
    if (times <= 1) continue;
    const back = returnOf(a);
    if (back !== null) {
      reject(a + 1, back, a);
      a = back - 1;
    } else if (times < 2) continue;
    else if (a + 1 <= few) reject(0, a + 1, a + 1);
    else if (count - 1 - a <= few) {
      reject(a + 1, count, a);
      break;
    } else steps.push({ fix: a + 1, lengthM: apartM(a, a + 1) });
  }
  return { offM, steps };
}
