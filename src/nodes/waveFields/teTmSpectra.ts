import { InputError } from "../../data/errors.ts";
import { binStepMhz, type PlaneWaves, type ScanPlane } from "../../data/scanPlane.ts";
import { formatNumber, roundTo } from "../../data/units.ts";
import { fastLength } from "../../dsp/transforms/fft.ts";
import { defineNode, param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import { binsAbove, dampingFor, trustedSamples } from "../../physics/antenna/band.ts";
import { centreSpectrum, planeWavesOf, rimShare } from "../../physics/antenna/spectra.ts";
import { AUTOMATIC, CATEGORY, FREQUENCY, planePort, spectraPort } from "./shared.ts";

const MOST_SAMPLES = 65536;
/** Undoing the damping magnifies what is cut off, so the band goes far down the spectrum's flank. */
const FAINTEST = 1e-5;

const params = {
  maxFrequencyMhz: param.number({
    ...FREQUENCY,
    ...AUTOMATIC,
    label: "Highest frequency",
    help: "Automatic is where the field under the antenna has fallen by 100 dB. A narrower band is quicker, and rings if it cuts into the pulse.",
  }),
  windowNs: param.number({
    ...AUTOMATIC,
    label: "Time window",
    unit: "ns",
    min: 0.01,
    max: 1e6,
    slider: [5, 1000],
    log: true,
    help: "Automatic is the scan plane's. Lengthen it for a deep reflector: with damping, an echo must come in its first three quarters.",
  }),
  padding: param.number({
    label: "Padding",
    unit: "×",
    default: 1,
    min: 1,
    max: 8,
    help: "Widens the plane with empty cells, so that waves from a long shift do not wrap round it.",
  }),
  damping: param.boolean({
    label: "Damping",
    default: true,
    help: "Fades the record before the transform, and is undone in every waveform. Without it, results in ground of low loss are wrong by tens of percent.",
  }),
};

export async function resolveSpectra(
  plane: ScanPlane,
  given: ValuesOf<typeof params>,
  context: RunContext,
): Promise<PlaneWaves> {
  const { split, derive, warn } = context;
  const { startNs, intervalNs } = plane;
  const wanted = given.windowNs === "auto" ? plane.samples : Math.round(given.windowNs / intervalNs);
  if (wanted < 8 || wanted > MOST_SAMPLES)
    throw new InputError(
      `The window holds ${wanted} samples, and must hold 8 to ${MOST_SAMPLES}. Change windowNs.`,
    );
  const samples = fastLength(wanted);
  if (given.windowNs === "auto") derive("windowNs", roundTo(samples * intervalNs, 6));
  const dampingPerNs = given.damping ? dampingFor(samples * intervalNs) : 0;
  const whole = { samples, intervalNs, startNs, dampingPerNs, bins: samples / 2 };
  const stepMhz = binStepMhz(whole);
  const sizes = centreSpectrum(plane, whole);
  if (!sizes.some(Boolean))
    throw new InputError(
      "There is no field under the antenna within the window. Lengthen windowNs, or centre the plane on the antenna.",
    );
  const last =
    given.maxFrequencyMhz === "auto"
      ? binsAbove(sizes, FAINTEST).last
      : Math.floor(given.maxFrequencyMhz / stepMhz + 1e-9);
  const bins = Math.max(2, Math.min(whole.bins, last + 1));
  if (given.maxFrequencyMhz === "auto") derive("maxFrequencyMhz", roundTo((bins - 1) * stepMhz, 6));
  const strong = binsAbove(sizes, 0.01).last;
  if (strong >= whole.bins - 1)
    warn("The field is still strong at the Nyquist frequency, so it may be aliased. Record it more often.");
  else if (strong >= bins)
    warn(
      `The field is strong up to ${formatNumber(strong * stepMhz, 3)} MHz, so this band makes it ring. Raise maxFrequencyMhz.`,
    );
  const spectra = await planeWavesOf(split, plane, { ...whole, bins }, given.padding);
  if (rimShare(spectra, Math.max(1, Math.min(bins - 1, binsAbove(sizes, 0.3).last))) > 0.02)
    warn(
      "The plane's cells are too coarse for its field, which is aliased. Record a finer plane, or a deeper one.",
    );
  return spectra;
}

export const teTmSpectra = defineNode({
  type: "te-tm-spectra",
  version: 1,
  title: "TE and TM spectra",
  category: CATEGORY,
  summary:
    "Splits a scan plane into TE and TM plane waves, the form in which a field can be moved and reflected.",
  keywords: "wave field kerns transverse electric magnetic angular spectrum fourier antenna",
  guide: {
    formula: String.raw`\tilde E=\iiint E\,e^{-\alpha t}e^{i(k_xx+k_yy-\omega t)}\,dx\,dy\,dt\qquad A_{TM}=\tilde E_x\cos\varphi+\tilde E_y\sin\varphi\qquad A_{TE}=\tilde E_y\cos\varphi-\tilde E_x\sin\varphi`,
    symbols: "φ is the direction of (kx, ky), and α the damping, which is ln 1000 over the window.",
    use: "Once for each scan plane, before a depth shift, a system response or a reflector's properties. The spectra are also the smaller form to save.",
    risk: "Waves that pass outside the plane are lost, and its edges give false echoes at late times.",
    example: "system-response",
  },
  inputs: { plane: planePort },
  outputs: { spectra: spectraPort },
  params,
  async run({ plane }, given, context) {
    const spectra = await resolveSpectra(plane, given, context);
    const { bins, columns, rows, startNs, intervalNs } = spectra;
    context.note("Size", `${bins} frequencies of ${columns} × ${rows} waves`);
    context.note("Valid until", `${formatNumber(startNs + trustedSamples(spectra) * intervalNs, 3)} ns`);
    return { spectra };
  },
});
