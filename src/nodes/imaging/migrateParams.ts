import { param } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { AUTOMATIC_VELOCITY } from "../shared/ground.ts";
import { maxFrequencyParam } from "./bandLimit.ts";

const PHASE_SHIFT = { method: ["phase-shift"] };
const SPECTRUM_LIMITED = { ...PHASE_SHIFT, variant: ["spectrum-limited"] };
const KIRCHHOFF = { method: ["kirchhoff"] };

export const migrateParams = {
  method: param.choice({
    label: "Method",
    default: "phase-shift",
    options: { "phase-shift": "Phase shift (Gazdag)", stolt: "Stolt", kirchhoff: "Kirchhoff" },
    help: "Phase shift takes layers and lossy ground. Stolt is the fastest. Kirchhoff takes topography and separated antennas.",
  }),
  velocityMPerNs: param.number({
    label: "Velocity",
    unit: "m/ns",
    default: "auto",
    auto: true,
    min: 0.01,
    max: 0.3,
    slider: [0.03, 0.3],
    wire: true,
    help: `Too low leaves frowns, and too high makes smiles. A wired Medium overrules it. ${AUTOMATIC_VELOCITY}`,
  }),
  output: param.choice({
    label: "Vertical axis",
    default: "time",
    options: { time: "Time", depth: "Depth", elevation: "Elevation (Kirchhoff)" },
    help: "Depth is as Time to depth gives it. Elevation migrates from the topography.",
  }),
  focusPeak: param.boolean({
    label: "Focus the pulse's peak",
    default: true,
    when: { output: ["time"] },
    help: "Allows for the delay from time zero to the pulse's peak, as Velocity fit does. Off, shallow targets focus best at too low a velocity. An image in depth always allows for it.",
  }),
  variant: param.choice({
    label: "Lossy ground",
    default: "dispersive",
    options: {
      dc: "1. Zero-frequency values",
      dispersive: "2. Dispersive velocity",
      attenuation: "3. Reverse attenuation",
      "spectrum-limited": "4. Spectrum-limited gain",
    },
    when: PHASE_SHIFT,
    help: "How a wired Medium is used. 2 puts targets at their depth, 3 also sharpens them, and 4 does so with less noise but needs a system response.",
  }),
  gainCutoffDb: param.number({
    label: "Gain cut-off",
    unit: "dB",
    default: 40,
    min: 0,
    max: 120,
    when: { ...PHASE_SHIFT, variant: ["attenuation"] },
    help: "The most that any wave is amplified. Too much gives an image of noise.",
  }),
  sourceInterpolation: param.number({
    label: "Source interpolation",
    default: 1,
    min: 0,
    max: 1,
    when: SPECTRUM_LIMITED,
    help: "1 lets each frequency rise to the system response, and 0 only to the received spectrum.",
  }),
  cutoffFactor: param.number({
    label: "Cut-off factor",
    default: 1,
    min: 0.001,
    max: 1e4,
    slider: [0.1, 10],
    log: true,
    when: SPECTRUM_LIMITED,
    help: "Multiplies the limiting spectrum. Above 1 allows more gain.",
  }),
  calibrated: param.boolean({
    label: "Calibrated response",
    default: true,
    when: SPECTRUM_LIMITED,
    help: "The system response is in the data's units. If not, it is scaled to the data's peak, which sharpens but restores no amplitude.",
  }),
  apertureDeg: param.number({
    label: "Aperture",
    unit: "°",
    default: 60,
    min: 10,
    max: 90,
    when: KIRCHHOFF,
    help: "The widest angle from the vertical, and so the steepest dip. The last 10° are tapered.",
  }),
  antiAlias: param.boolean({
    label: "Anti-aliasing",
    default: true,
    when: KIRCHHOFF,
    help: "Smooths steep parts of the sum, which would turn to streaks where traces are far apart.",
  }),
  antennaSeparationM: param.number({
    label: "Separation",
    unit: "m",
    default: "auto",
    auto: true,
    min: 0,
    max: 1000,
    slider: [0, 2],
    when: KIRCHHOFF,
    help: "Of the antennas, along the line. Automatic is the file's. Time zero must be when the pulse leaves, not when the direct wave arrives.",
  }),
  surfaceSmoothingM: param.number({
    label: "Smooth surface over",
    unit: "m",
    default: 0,
    min: 0,
    max: 1e4,
    slider: [0, 10],
    when: { ...KIRCHHOFF, output: ["elevation"] },
    help: "A running mean of the elevations, for those that come from GPS.",
  }),
  maxFrequencyMhz: maxFrequencyParam,
};

export type MigrateValues = ValuesOf<typeof migrateParams>;
