// Finds the fixes that leave a track and come back faster than the antenna could have.
import { roughMedian } from "./known.ts";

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
  /** The fixes that jumped, and how far. */
  readonly offM: ReadonlyMap<number, number>;
  /** Jumps that never come back, so that nothing says which side is right. */
  readonly steps: readonly { readonly fix: number; readonly lengthM: number }[];
}

/** The step from one fix to another, in metres along two axes. */
export type Step = (from: number, to: number) => readonly [number, number];

/** `clock` is in seconds if `timed`; else it is any count that rises, such as the trace. */
export function findJumps(step: Step, clock: ArrayLike<number>, timed: boolean): Jumps {
  const count = clock.length;
  const offM = new Map<number, number>();
  const steps: Jumps["steps"][number][] = [];
  if (count < 4) return { offM, steps };
  const apartM = (a: number, b: number): number => Math.hypot(...step(a, b));
  // A clock in whole seconds gives several fixes the same time.
  const tick = roughMedian(count - 1, (i) => Math.abs(clock[i + 1] - clock[i]) || NaN) ?? 1;
  const between = (a: number, b: number): number => Math.max(tick, Math.abs(clock[b] - clock[a]));
  const least = timed ? WALK_M_PER_S : WALK_M_PER_S / tick;

  /** How many times further apart two fixes are than the antenna could have gone. */
  const excess = (a: number, b: number): number => {
    const walked = apartM(a, b) / (least * between(a, b) + SLACK_M);
    if (walked <= 1) return walked;
    const first = Math.max(0, a - NEIGHBOURS);
    const around = new Float64Array(Math.min(count - 1, b + NEIGHBOURS) - first)
      .map((_, i) => apartM(first + i, first + i + 1) / between(first + i, first + i + 1))
      .sort();
    // Below the median, since each bad fix spoils two steps.
    const usual = around[Math.floor(0.4 * (around.length - 1))];
    return Math.min(walked, apartM(a, b) / (SPEED_FACTOR * usual * between(a, b) + SLACK_M));
  };
  const turnsBack = (a: number, b: number): boolean => {
    const [out, back] = [step(a, a + 1), step(b - 1, b)];
    return (
      out[0] * back[0] + out[1] * back[1] < 0 ||
      Math.min(apartM(a, a + 1), apartM(b - 1, b)) > 2 * apartM(a, b)
    );
  };
  const returnOf = (a: number): number | null => {
    for (let b = a + 2; b < Math.min(count, a + 2 + LONGEST_RUN); b++)
      if (excess(b - 1, b) > 1 && excess(a, b) <= 1 && turnsBack(a, b)) return b;
    return null;
  };
  const reject = (from: number, to: number, sound: number): void => {
    for (let fix = from; fix < to; fix++) offM.set(fix, apartM(sound, fix));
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
