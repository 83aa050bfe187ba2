// The antennas over a flat reflector, as System response and Reflector properties both set them up.
import { maxIndex, sum } from "d3-array";
import { InputError } from "../../data/errors.ts";
import type { Material } from "../../data/medium.ts";
import { binStepMhz, type PlaneWaves } from "../../data/scanPlane.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber, periodNs } from "../../data/units.ts";
import { param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { binsAbove, spectrumOver, trustedSamples } from "../../physics/antenna/band.ts";
import { scaled, times } from "../../physics/forward/complex.ts";
import { type Complex, phaseVelocityMPerNs } from "../../physics/material.ts";
import { DEPTH, oneWaveform } from "./shared.ts";

export const receiverPort = port.optional(port.section({ label: "Receiver electronics", domain: "time" }));

export const antennaParams = {
  separationM: param.number({
    ...DEPTH,
    label: "Separation",
    default: 0,
    slider: [0, 2],
    help: "From the transmitter to an identical receiver.",
  }),
  receiverAlong: param.choice({
    label: "Receiver along",
    default: "y",
    options: { y: "y", x: "x" },
    help: "For antennas along x, y is side by side and x is end to end. On a line of cells it is always x.",
  }),
  impedanceOhms: param.number({
    label: "Line impedance",
    unit: "Ω",
    default: 200,
    min: 0.001,
    max: 1e5,
    slider: [10, 400],
    help: "Of the line on the receiver's terminals. It only scales the response.",
  }),
  gamma: param.number({
    label: "Feed floor γ",
    default: 1e-10,
    min: 1e-14,
    max: 1,
    log: true,
    help: "As in Deconvolve: the share of the feed's peak power below which it is not divided out. Raise it for a measured feed.",
  }),
};

type AntennaValues = ValuesOf<typeof antennaParams>;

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

export function checkDamping({ dampingPerNs }: PlaneWaves, warn: RunContext["warn"]): void {
  if (dampingPerNs === 0)
    warn(
      "The spectra have no damping, so this holds only in lossy ground. Turn damping on in TE and TM spectra.",
    );
}

export function offsetOf(
  { rows }: PlaneWaves,
  separationM: number,
  along: AntennaValues["receiverAlong"],
): [number, number] {
  return along === "x" || rows === 1 ? [separationM, 0] : [0, separationM];
}

/** Refuses an echo that comes after the field ends, and warns where the plane is too narrow for it. */
export function checkReach(
  waves: PlaneWaves,
  timing: EchoTiming,
  depthM: number,
  separationM: number,
  { warn, note }: RunContext,
): void {
  const { columns, rows, stepXM, stepYM } = waves;
  const arrivalNs = (apartM: number): number =>
    timing.firedNs + Math.hypot(2 * depthM, apartM) / timing.velocityMPerNs;
  const overNs = arrivalNs(separationM) + timing.periodNs;
  if (overNs > timing.endNs) {
    throw new InputError(
      `The echo from ${formatNumber(depthM, 3)} m lasts until ${formatNumber(overNs, 3)} ns, but the field ends at ${formatNumber(timing.endNs, 3)} ns. Set windowNs on TE and TM spectra to ${Math.ceil(1.5 * (overNs - waves.startNs))} or more.`,
    );
  }
  const widthM = Math.min(columns * stepXM, rows === 1 ? Infinity : rows * stepYM);
  const edgeNs = arrivalNs(Math.max(0, widthM - separationM)) - timing.periodNs;
  if (edgeNs < overNs || 2 * separationM > widthM)
    warn(
      "The scan plane is too narrow for this depth and separation: echoes of its edges overlap the true one. Record a wider plane.",
    );
  else if (edgeNs < timing.endNs) note("Edge echoes", `From ${formatNumber(edgeNs, 3)} ns`);
  checkDamping(waves, warn);
}

/** Turns the product P into the received voltage Z₀·P·b/a. Null if the field has no feed. */
export function receiving(
  waves: PlaneWaves,
  receiver: Section | undefined,
  { impedanceOhms, gamma }: Pick<AntennaValues, "impedanceOhms" | "gamma">,
): ((product: readonly Complex[]) => Complex[]) | null {
  if (!waves.feed) return null;
  const feed = spectrumOver(waves, waves.feed);
  const powers = feed.map(([re, im]) => re * re + im * im);
  if (!(sum(powers) > 0))
    throw new InputError(
      "The feed is silent within the field's time and band. Put both on the simulator's clock.",
    );
  const floor = gamma * Math.max(...powers);
  const electronics = receiver && spectrumOver(waves, oneWaveform(receiver, "receiver's response"), 0);
  const factors = feed.map(([re, im], bin) =>
    times(scaled([re, -im], impedanceOhms / (powers[bin] + floor)), electronics?.[bin] ?? [1, 0]),
  );
  return (product) => product.map((value, bin) => times(value, factors[bin]));
}
