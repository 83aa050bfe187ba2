import { InputError } from "../../data/errors.ts";
import type { Feed } from "../../data/scanPlane.ts";
import { formatNumber, nyquistMhz, periodNs, roundTo } from "../../data/units.ts";
import { defineNode, param } from "../../graph/index.ts";
import { binsAbove, spectrumOver } from "../../physics/antenna/band.ts";
import { plainMaterial } from "../../physics/antenna/modes.ts";
import { idealScanPlane } from "../../physics/antenna/sources.ts";
import { WAVELETS } from "../../physics/forward/recording.ts";
import { phaseVelocityMPerNs } from "../../physics/material.ts";
import {
  AUTOMATIC,
  CATEGORY,
  CONDUCTIVITY,
  DEPTH,
  FREQUENCY,
  feedPort,
  groundPort,
  oneWaveform,
  PERMITTIVITY,
  planePort,
  uniformMaterial,
} from "./shared.ts";

const MOST_SAMPLES = 8192;
const MOST_PLANE_CELLS = 512;

/** Centred on time zero. */
function rickerFeed(antennaMhz: number): Feed {
  const [half, intervalNs] = [30, periodNs(antennaMhz) / 20];
  const data = new Float32Array(2 * half + 1).map((_, n) => WAVELETS.ricker.at((n - half) / 20));
  return { startNs: -half * intervalNs, intervalNs, data };
}

/** Where the feed's spectrum peaks, and where it has fallen by 40 dB. A feed with a mean is taken as radiated. */
function bandOfFeed(feed: Feed): { peakMhz: number; topMhz: number } {
  const samples = 2 * Math.max(512, Math.min(feed.data.length, 4096));
  const band = { ...feed, samples, bins: samples / 2, dampingPerNs: 0 };
  const sizes = spectrumOver(band, feed).map((value) => Math.hypot(...value));
  const { peak, last } = binsAbove(sizes, 0.01);
  const centre =
    peak ||
    binsAbove(
      sizes.map((size, bin) => size * bin),
      1,
    ).peak;
  const [peakMhz, topMhz] = [centre, last].map((bin) =>
    roundTo((1000 * bin) / (samples * feed.intervalNs), 2),
  );
  return { peakMhz, topMhz };
}

export const dipoleField = defineNode({
  type: "dipole-field",
  version: 1,
  title: "Dipole scan plane",
  category: CATEGORY,
  summary:
    "Computes the field of an ideal dipole or line current on a plane below it, in place of a simulator's snapshots.",
  keywords: "wave field antenna hertzian source synthetic half-space",
  guide: {
    formula: String.raw`A_{TM}=-\cos\varphi\,g_{TM}\qquad A_{TE}=\sin\varphi\,g_{TE}\qquad g=a(\omega)\frac{e^{-ik_{z0}h}\,e^{-ik_{z1}z}}{Y_0+Y_1}`,
    symbols:
      "a is the feed, h the height, z the plane's depth and φ a wave's direction. Y is its admittance and kz its vertical wavenumber, in the air (0) and the ground (1).",
    use: "To learn how ground shapes an antenna's field, or to try a recipe before simulating a real antenna.",
    risk: "It has no length, loading or shield, so its amplitudes and pulse shape are no calibration of any real antenna.",
    example: "system-response",
  },
  inputs: { medium: groundPort, feed: feedPort },
  outputs: { plane: planePort },
  face: ["antennaMhz", "depthM"],
  params: {
    antenna: param.choice({
      label: "Antenna",
      default: "dipole",
      options: { dipole: "Dipole along x", line: "Line current along y" },
      help: "Each volt of the feed gives 1 A·m, or 1 A. A line current gives one row of cells, as a 2-D model does.",
    }),
    placement: param.choice({
      label: "Placed",
      default: "surface",
      options: { surface: "On or above the ground", buried: "Within endless ground" },
      help: "The surface turns most of the field downward, and gives the pattern its lobes.",
    }),
    heightM: param.number({
      ...DEPTH,
      label: "Height",
      default: 0,
      slider: [0, 1],
      when: { placement: ["surface"] },
      help: "Above the surface.",
    }),
    antennaMhz: param.number({
      ...FREQUENCY,
      label: "Frequency",
      default: 100,
      help: "The peak of a Ricker pulse centred on time zero. A wired feed takes its place.",
    }),
    permittivity: param.number({
      ...PERMITTIVITY,
      default: 9,
      help: "Of the ground, relative. A wired Medium takes its place.",
    }),
    conductivityMsPerM: param.number({
      ...CONDUCTIVITY,
      default: 5,
      help: "Of the ground. A wired Medium takes its place.",
    }),
    depthM: param.number({
      ...DEPTH,
      ...AUTOMATIC,
      label: "Plane depth",
      min: 1e-4,
      slider: [0.01, 5],
      help: "Automatic is 0.3 of a wavelength in the ground.",
    }),
    spacingM: param.number({
      ...DEPTH,
      ...AUTOMATIC,
      label: "Cell size",
      min: 1e-5,
      slider: [0.002, 1],
      log: true,
      help: "Automatic is a third of the distance to the antenna, and at most an eighth of a wavelength.",
    }),
    cells: param.number({
      label: "Cells across",
      default: 128,
      min: 8,
      max: 4096,
      integer: true,
      slider: [32, 256],
      help: "A wider plane keeps echoes of its edges away for longer.",
    }),
    windowNs: param.number({
      ...AUTOMATIC,
      label: "Time window",
      unit: "ns",
      min: 0.01,
      max: 1e6,
      slider: [5, 500],
      log: true,
      help: "From the start of the feed. Automatic is 128 samples.",
    }),
    intervalNs: param.number({
      ...AUTOMATIC,
      label: "Sample interval",
      unit: "ns",
      min: 1e-4,
      max: 1e4,
      slider: [0.02, 5],
      log: true,
      help: "Automatic is a tenth of a period.",
    }),
  },
  async run({ medium, feed: wired }, params, { split, derive, warn, note }) {
    const { antenna, cells } = params;
    if (antenna === "dipole" && cells > MOST_PLANE_CELLS)
      throw new InputError(
        `A dipole's plane takes at most ${MOST_PLANE_CELLS} cells across. Lower cells, or choose the line current.`,
      );
    const material = medium
      ? uniformMaterial(medium)
      : plainMaterial(params.permittivity, params.conductivityMsPerM);
    const feed = wired ? oneWaveform(wired, "feed") : rickerFeed(params.antennaMhz);
    const { peakMhz, topMhz } = bandOfFeed(feed);
    const mhz = wired ? derive("antennaMhz", peakMhz) : params.antennaMhz;
    const wavelengthM = (atMhz: number): number => phaseVelocityMPerNs(material, atMhz) * periodNs(atMhz);
    const taken = (name: "depthM" | "spacingM" | "intervalNs" | "windowNs", automatic: number): number =>
      params[name] === "auto" ? derive(name, roundTo(automatic, 3)) : params[name];
    const heightM = params.placement === "surface" ? params.heightM : null;
    const depthM = taken("depthM", roundTo(0.3 * wavelengthM(mhz), 2));
    const awayM = depthM + (heightM ?? 0);
    const spacingM = taken("spacingM", Math.min(awayM / 3, wavelengthM(mhz) / 8));
    const intervalNs = taken("intervalNs", periodNs(mhz) / 10);
    const samples = Math.round(taken("windowNs", 128 * intervalNs) / intervalNs);
    if (samples < 16 || samples > MOST_SAMPLES)
      throw new InputError(
        `The window holds ${samples} samples, and must hold 16 to ${MOST_SAMPLES}. Change windowNs or intervalNs.`,
      );
    const finestM = Math.min(awayM / 3, wavelengthM(topMhz) / 2);
    if (spacingM > 1.01 * finestM)
      warn(
        `The cells are too coarse for this field, which loses detail. Set spacingM to ${formatNumber(finestM, 2)} or less.`,
      );
    if (topMhz > nyquistMhz(intervalNs))
      warn(
        `The feed reaches ${topMhz} MHz, which this sampling cuts off. Set intervalNs to ${formatNumber(400 / topMhz, 2)} or less.`,
      );
    note("Plane", `${formatNumber(cells * spacingM, 3)} m across`);
    note("Antenna", "Ideal, and no calibration of a real one");
    const across = antenna === "line" ? { rows: 1, stepYM: 1 } : { rows: cells, stepYM: spacingM };
    const ideal = { columns: cells, stepXM: spacingM, ...across, material, heightM, depthM };
    return { plane: await idealScanPlane(split, ideal, feed, { intervalNs, samples }) };
  },
});
