import { maxIndex, range } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { binStepMhz } from "../../data/scanPlane.ts";
import type { Table } from "../../data/table.ts";
import { formatNumber, LIGHT_M_PER_NS, nyquistMhz, periodNs, roundTo } from "../../data/units.ts";
import { fastLength } from "../../dsp/transforms/fft.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { binsAbove } from "../../physics/antenna/band.ts";
import { radiationPatterns } from "../../physics/antenna/pattern.ts";
import { centreSpectrum } from "../../physics/antenna/spectra.ts";
import { phaseVelocityMPerNs } from "../../physics/material.ts";
import { AUTOMATIC, CATEGORY, FREQUENCY, groundOf, planePort } from "./shared.ts";

const ANGLES_DEG = range(-360, 361).map((quarters) => quarters / 4);
const MOST_FREQUENCIES = 64;
const LEAST_WAVELENGTHS = 8;
const PLANES = [
  { name: "xzPlane", label: "x–z plane" },
  { name: "yzPlane", label: "y–z plane" },
];

export const radiationPattern = defineNode({
  type: "radiation-pattern",
  version: 1,
  title: "Radiation pattern",
  category: CATEGORY,
  summary:
    "Plots how strongly an antenna radiates in each direction into the ground, in the two upright planes through it.",
  keywords: "wave field polar plot directivity lobes e-plane h-plane critical angle far field",
  guide: {
    formula: String.raw`F(\theta)=\sum_f|k|\sqrt{|A_{TM}|^2+|A_{TE}\cos\theta|^2}\qquad K=k\sin\theta`,
    symbols:
      "θ is the angle from straight down, k the ground's wavenumber, and A the spectra at the horizontal wavenumber K, without the loss down to the plane.",
    use: "To see how far to the side an antenna looks, and how height or wetter ground changes that.",
    risk: "It is the far field, which targets within a few wavelengths do not see. A narrow plane rounds the lobes and moves them outward, and angles near 90° miss it altogether.",
    example: "radiation-pattern",
  },
  inputs: { plane: planePort },
  outputs: { table: port.table() },
  onShow: true,
  params: {
    lowMhz: param.number({
      ...FREQUENCY,
      ...AUTOMATIC,
      label: "From",
      help: "Automatic is where the field under the antenna reaches half its peak.",
    }),
    highMhz: param.number({
      ...FREQUENCY,
      ...AUTOMATIC,
      label: "To",
      help: "Set both alike for the pattern at one frequency.",
    }),
    scale: param.choice({
      label: "Scale",
      default: "linear",
      options: { linear: "Amplitude", db: "dB" },
      help: "Of the polar plot. The table always holds amplitudes.",
    }),
  },
  run({ plane }, params, { derive, warn, note, progress }) {
    const ground = groundOf(plane);
    const samples = fastLength(plane.samples);
    const band = { ...plane, samples, bins: samples / 2, dampingPerNs: 0 };
    const stepMhz = binStepMhz(band);
    const strong = binsAbove(centreSpectrum(plane, band).with(0, 0), 0.5);
    const lowMhz =
      params.lowMhz === "auto"
        ? derive("lowMhz", roundTo(Math.max(1, strong.first) * stepMhz, 3))
        : params.lowMhz;
    const highMhz =
      params.highMhz === "auto" ? derive("highMhz", roundTo(strong.last * stepMhz, 3)) : params.highMhz;
    if (lowMhz > highMhz || highMhz >= nyquistMhz(plane.intervalNs))
      throw new InputError(
        `The band of ${lowMhz} to ${highMhz} MHz must rise, and stay under ${formatNumber(nyquistMhz(plane.intervalNs))} MHz. Change lowMhz or highMhz.`,
      );
    const steps = Math.min(MOST_FREQUENCIES, Math.ceil((highMhz - lowMhz) / stepMhz));
    const frequenciesMhz = range(steps + 1).map(
      (step) => lowMhz + (step * (highMhz - lowMhz)) / (steps || 1),
    );
    const middleMhz = (lowMhz + highMhz) / 2;
    const velocity = phaseVelocityMPerNs(ground, middleMhz);
    const [widthsM, stepsM] = [
      [plane.columns * plane.stepXM, plane.rows * plane.stepYM],
      [plane.stepXM, plane.stepYM],
    ].map((both) => both.slice(0, plane.rows === 1 ? 1 : 2));
    const wavelengths = Math.min(...widthsM) / (velocity * periodNs(middleMhz));
    if (wavelengths < LEAST_WAVELENGTHS)
      warn(
        `The plane is only ${formatNumber(wavelengths, 2)} wavelengths across, which blurs the pattern. Record a wider one.`,
      );
    if (2 * Math.max(...stepsM) > phaseVelocityMPerNs(ground, highMhz) * periodNs(highMhz))
      warn(
        `The cells are over half a wavelength at ${highMhz} MHz, so wide angles are aliased. Lower highMhz.`,
      );

    const patterns = radiationPatterns(plane, ground, frequenciesMhz, ANGLES_DEG, progress);
    if (!patterns.flat().every(Number.isFinite))
      throw new InputError("The field is silent in this band. Change lowMhz and highMhz.");
    const criticalAngleDeg = roundTo((180 / Math.PI) * Math.asin(Math.min(1, velocity / LIGHT_M_PER_NS)), 4);
    note("Critical angle", `${formatNumber(criticalAngleDeg, 3)}°`);
    for (const [i, pattern] of patterns.entries())
      note(`Peak, ${PLANES[i].label}`, `${Math.abs(ANGLES_DEG[maxIndex(pattern)])}°`);
    const curves = patterns.map((pattern, i) => ({
      ...PLANES[i],
      values: pattern.map((value) => roundTo(value, 6)),
    }));
    const table: Table = {
      kind: "table",
      columns: [
        { name: "angleDeg", label: "Angle from straight down", unit: "°", values: ANGLES_DEG },
        ...curves,
      ],
      summary: { lowMhz, highMhz, criticalAngleDeg },
      charts: [
        {
          x: "angleDeg",
          y: curves.map(({ name }) => name),
          polar: { inDb: params.scale === "db", criticalAngleDeg },
        },
      ],
    };
    return { table };
  },
});
