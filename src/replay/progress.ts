export interface Progress {
  /** Runs that have ended, well or not. */
  readonly done: number;
  readonly total: number;
  /** From 0 to 1, with the runs under way. */
  readonly share: number;
  /** Null until there is enough to go by. */
  readonly secondsLeft: number | null;
}

/** The start is slow, so the pace is not judged before this much time, and a whole run or this share of all. */
const SETTLING_MS = 1000;
const SETTLING_SHARE = 0.05;

/** Follows a batch. Runs that a resume skips take no time, so they do not count towards its pace. */
export class Pace {
  /** For each run under way, how much of it is done. */
  readonly running = new Set<() => number>();
  private readonly total: number;
  private readonly now: () => number;
  private startedMs: number;
  private worked = 0;
  private skipped = 0;

  constructor(total: number, now: () => number = () => performance.now()) {
    this.total = total;
    this.now = now;
    this.startedMs = now();
  }

  finish(skipped = false): void {
    if (skipped) this.skipped++;
    else this.worked++;
    if (this.worked === 0) this.startedMs = this.now();
  }

  get progress(): Progress {
    const { total, skipped } = this;
    const worked = [...this.running].reduce((sum, share) => sum + share(), this.worked);
    const elapsedMs = this.now() - this.startedMs;
    const left = Math.max(0, total - skipped - worked);
    const settled =
      elapsedMs >= SETTLING_MS && (this.worked > 0 || worked > SETTLING_SHARE * (total - skipped));
    return {
      done: this.worked + skipped,
      total,
      share: total > 0 ? 1 - left / total : 1,
      secondsLeft: settled ? (elapsedMs * left) / worked / 1000 : null,
    };
  }
}

function durationText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** "12 of 40, about 3 min left". */
export function progressText({ done, total, share, secondsLeft }: Progress): string {
  const count = total > 1 ? `${done} of ${total}` : `${Math.floor(100 * share)} %`;
  return secondsLeft ? `${count}, about ${durationText(secondsLeft)} left` : count;
}
