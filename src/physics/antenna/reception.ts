// When an antenna's echo comes, and the voltage that it makes.
import { maxIndex, sum } from "d3-array";
import { InputError } from "../../data/errors.ts";
import type { Material } from "../../data/medium.ts";
import { binStepMhz, type PlaneWaves } from "../../data/scanPlane.ts";
import { periodNs } from "../../data/units.ts";
import { scaled, times } from "../forward/complex.ts";
import { type Complex, phaseVelocityMPerNs } from "../material.ts";
import { binsAbove, trustedSamples } from "./band.ts";

export interface EchoTiming {
  readonly peakMhz: number;
  readonly periodNs: number;
  readonly velocityMPerNs: number;
  /** When the feed peaks; without one, the start of the field. */
  readonly firedNs: number;
  readonly endNs: number;
}

export function echoTiming(waves: PlaneWaves, ground: Material): EchoTiming {
  const { feed, bins, columns, rows, data, startNs, intervalNs } = waves;
  // The downward wave, times the frequency, goes as the far field does.
  const sizes = Array.from(
    { length: bins },
    (_, bin) => bin * Math.hypot(...[0, 1, 2, 3].map((part) => data[(4 * bin + part) * columns * rows])),
  );
  const peakMhz = Math.max(1, binsAbove(sizes, 1).peak) * binStepMhz(waves);
  return {
    peakMhz,
    periodNs: periodNs(peakMhz),
    velocityMPerNs: phaseVelocityMPerNs(ground, peakMhz),
    firedNs: feed ? feed.startNs + feed.intervalNs * maxIndex(feed.data, Math.abs) : startNs,
    endNs: startNs + trustedSamples(waves) * intervalNs,
  };
}

/** Turns the product P into the received voltage Z₀·P·b/a, for the spectra a of the feed and b of the electronics. */
export function voltageFrom(
  feed: readonly Complex[],
  electronics: readonly Complex[] | undefined,
  impedanceOhms: number,
  gamma: number,
): (product: readonly Complex[]) => Complex[] {
  const powers = feed.map(([re, im]) => re * re + im * im);
  if (!(sum(powers) > 0))
    throw new InputError(
      "The feed is silent within the field's time and band. Put both on the simulator's clock.",
    );
  const floor = gamma * Math.max(...powers);
  const factors = feed.map(([re, im], bin) =>
    times(scaled([re, -im], impedanceOhms / (powers[bin] + floor)), electronics?.[bin] ?? [1, 0]),
  );
  return (product) => product.map((value, bin) => times(value, factors[bin]));
}
