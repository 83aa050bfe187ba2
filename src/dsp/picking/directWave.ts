// The features of a line's direct wave, found alike on all lines of a survey.
import { greatest, least, maxIndex } from "d3-array";
import type { Arrival } from "./firstBreak.ts";
import { type Swing, swingsOf } from "./swings.ts";

/** Fractional samples. */
export interface DirectWave {
  readonly onset: number;
  /** The strongest swing. */
  readonly peak: number;
  /** The first strong swing, which is where the pulse is taken to peak. */
  readonly firstPeak: number;
  /** No side lobe leads the first strong swing, as when the air wave runs ahead of the wave in the ground. */
  readonly abrupt: boolean;
}

/** Two direct waves that correlate less than this have no swings in common. */
export const LEAST_LIKENESS = 0.8;

function swingsIn({ wavelet, from, onset }: Arrival): Swing[] {
  return swingsOf(wavelet)
    .map((swing) => ({ ...swing, at: from + swing.at }))
    .filter(({ at }) => at >= onset - 0.5);
}

/** The traces' own median is the more exact, where it is on the same swing. */
const placeOf = ({ peak }: Arrival, { at, width }: Swing): number =>
  Math.abs(peak - at) <= width / 2 ? peak : at;

function chooseSwings(
  arrival: Arrival,
  reach: number,
): { peak: Swing; first: Swing; abrupt: boolean } | null {
  const swings = swingsIn(arrival);
  const size = (index: number): number => Math.abs(swings[index]?.size ?? 0);
  const within = swings.filter(({ at }) => at <= arrival.onset + reach + 1);
  const peak = least(within, ({ at }) => Math.abs(at - arrival.peak));
  if (!peak) return null;
  const top = maxIndex(within, (swing) => Math.abs(swing.size));
  // A symmetric pulse has side lobes of 0.45, which a filter or wow can lift: they are told by their twin behind.
  const isStrong = (index: number): boolean =>
    size(index) > 0.75 * size(top) ||
    (size(index) > 0.5 * size(top) && size(index) > 1.25 * size(2 * top - index));
  const first = swings.findIndex((_, index) => isStrong(index));
  return { peak, first: swings[first], abrupt: size(first - 1) < 0.2 * size(first) };
}

/** How much later the other's wavelet lies, in samples, and how well the two then correlate. The polarity is −1 if one is upside down. */
export function matchArrivals(
  one: Arrival,
  other: Arrival,
  reach: number,
): { lag: number; likeness: number; polarity: number } {
  const [a, b] = [one.wavelet, other.wavelet];
  const norm = Math.sqrt(
    a.reduce((sum, value) => sum + value ** 2, 0) * b.reduce((sum, value) => sum + value ** 2, 0),
  );
  const most = Math.min(Math.ceil(reach / 2), a.length);
  let best = { lag: 0, likeness: 0, polarity: 1 };
  for (let shift = -most; shift <= most; shift++) {
    let sum = 0;
    for (let i = Math.max(0, -shift); i < a.length && i + shift < b.length; i++) sum += a[i] * b[i + shift];
    const likeness = Math.abs(sum / norm);
    if (likeness > best.likeness)
      best = { lag: other.from - one.from + shift, likeness, polarity: Math.sign(sum) };
  }
  return best;
}

/** The one that is most like the others. */
export function typicalArrival(arrivals: readonly Arrival[], reach: number): Arrival | undefined {
  return greatest(arrivals, (one) =>
    arrivals.reduce((sum, other) => sum + (one === other ? 0 : matchArrivals(one, other, reach).likeness), 0),
  );
}

/**
 * With a `model` from the same survey, it takes the swings that the model's are, wherever drift has put them, and not
 * those that happen to be the strongest here. `reach` is as for `lineArrival`.
 */
export function directWaveOf(arrival: Arrival, reach: number, model?: Arrival): DirectWave {
  const chosen = chooseSwings(model ?? arrival, reach);
  if (!chosen) return { onset: arrival.onset, peak: arrival.peak, firstPeak: arrival.peak, abrupt: false };
  const { lag, polarity } = model ? matchArrivals(model, arrival, reach) : { lag: 0, polarity: 1 };
  const own = swingsIn({ ...arrival, onset: arrival.from });
  const follow = (swing: Swing): number => {
    const alike = own.filter(({ size }) => polarity * size * swing.size > 0);
    const nearest = least(alike, ({ at }) => Math.abs(at - swing.at - lag));
    return nearest ? placeOf(arrival, nearest) : swing.at + lag;
  };
  const firstPeak = follow(chosen.first);
  // A weak swing in front can pass the threshold on some lines only.
  const expected = model ? firstPeak - (placeOf(model, chosen.first) - model.onset) : arrival.onset;
  const onset = Math.abs(arrival.onset - expected) > reach / 6 ? expected : arrival.onset;
  return { onset, peak: model ? follow(chosen.peak) : arrival.peak, firstPeak, abrupt: chosen.abrupt };
}
