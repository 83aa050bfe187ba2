import { peakOffset } from "../statistics/statistics.ts";

/** A stretch of a trace on one side of its rest level. Places are fractional samples. */
export interface Swing {
  /** Its top, or the middle of that where it is clipped. */
  readonly at: number;
  /** Signed. */
  readonly size: number;
  /** How many samples are over half its size. */
  readonly width: number;
}

/** The swings of a trace whose rest level is 0, in order. */
export function swingsOf(trace: Float32Array): Swing[] {
  const swings: Swing[] = [];
  for (let from = 0, to = 0; from < trace.length; from = to) {
    const sign = Math.sign(trace[from]);
    let top = from;
    for (to = from + 1; to < trace.length && Math.sign(trace[to]) === sign; to++)
      if (sign * trace[to] > sign * trace[top]) top = to;
    if (!sign) continue;
    let [last, width] = [top, 0];
    while (trace[last + 1] === trace[top]) last++;
    for (let i = from; i < to; i++) if (trace[i] / trace[top] > 0.5) width++;
    const at =
      last > top
        ? (top + last) / 2
        : top + peakOffset(sign * trace[top - 1], sign * trace[top], sign * trace[top + 1]);
    swings.push({ at, size: trace[top], width });
  }
  return swings;
}
