// The antennas over a flat reflector, as System response and Reflector properties both set them up.

import { InputError } from "../../data/errors.ts";
import type { PlaneWaves } from "../../data/scanPlane.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { param, port, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { spectrumOver } from "../../physics/antenna/band.ts";
import { type EchoTiming, voltageFrom } from "../../physics/antenna/reception.ts";
import type { Complex } from "../../physics/material.ts";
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

/** What turns the product P into the received voltage. Null if the field has no feed. */
export function receiving(
  waves: PlaneWaves,
  receiver: Section | undefined,
  { impedanceOhms, gamma }: Pick<AntennaValues, "impedanceOhms" | "gamma">,
): ((product: readonly Complex[]) => Complex[]) | null {
  if (!waves.feed) return null;
  const electronics = receiver && spectrumOver(waves, oneWaveform(receiver, "receiver's response"), 0);
  return voltageFrom(spectrumOver(waves, waves.feed), electronics, impedanceOhms, gamma);
}
