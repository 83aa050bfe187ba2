import { largestSize, type Signal } from "../../dsp/signals/signal.ts";
import { cosineBandGain, fftFiltered } from "../../dsp/signals/signalOps.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { bandParams, resolveBand } from "../shared/band.ts";
import { CATEGORY, mapSignals } from "./traces.ts";

const hasJump = ({ values }: Signal): boolean =>
  Math.abs(values[0] - values[values.length - 1]) > 0.2 * largestSize(values);

export const fftFilter = defineNode({
  type: "fft-filter",
  version: 1,
  title: "FFT filter",
  category: CATEGORY,
  summary: "Keeps or removes a band of the spectrum exactly, with cosine edges and no delay.",
  keywords: "frequency fourier low-pass high-pass band-pass band-stop bandpass",
  guide: {
    formula: String.raw`G(f)=S\!\left(\frac{f-f_\text{low}}{w\,f_\text{low}}\right)S\!\left(\frac{f_\text{high}-f}{w\,f_\text{high}}\right)`,
    symbols: "G is the gain, w the edge width, and S(u) rises as half a sine from 0 at u = −½ to 1 at u = ½.",
    use: "When a band must be gone entirely, as before a deconvolution. FIR band-pass and Butterworth leave a little of it.",
    risk: "It takes the record to repeat, so a strong start shows again at the end. Narrow edges ring.",
  },
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section() },
  params: {
    ...bandParams,
    band: param.choice({
      label: "The band is",
      default: "kept",
      options: { kept: "Kept", removed: "Removed" },
      help: "For a low-pass or a high-pass, set one cut to 0.",
    }),
    edge: param.number({
      label: "Edge width",
      default: 0.4,
      min: 0.001,
      max: 2,
      help: "As a share of each cut's frequency. The gain is one half at the cut.",
    }),
  },
  run({ section }, params, context) {
    const { lowMhz, highMhz } = resolveBand(section, params, context);
    const gainAt = (mhz: number): number => {
      const gain = cosineBandGain(lowMhz, highMhz, params.edge, mhz);
      return params.band === "kept" ? gain : 1 - gain;
    };
    return {
      section: mapSignals(section, context, (signal) => {
        if (hasJump(signal))
          context.warn(
            "A trace's two ends differ, and the jump between them rings. Put Subtract ramp before this.",
          );
        return fftFiltered(signal, gainAt);
      }),
    };
  },
});
