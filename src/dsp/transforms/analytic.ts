import { traceOf } from "../../data/section.ts";
import { filterTraces } from "../filters/convolve.ts";
import type { Split, Traces } from "../parallel/blocks.ts";
import { fastLength } from "./fft.ts";

/** The imaginary part of each trace's analytic signal. */
export function hilbert(
  split: Split,
  source: Traces,
  size: number = fastLength(2 * source.samplesPerTrace),
): Promise<Float32Array> {
  return filterTraces(split, source, { size, padding: "zeros", at: () => [0, -1] });
}

/** The mean turn of the phase to each neighbour, which is unambiguous up to the Nyquist frequency. */
function cyclesPerSample(re: Float32Array, im: Float32Array, i: number): number {
  const turn = (from: number): number =>
    Math.atan2(
      im[from + 1] * re[from] - re[from + 1] * im[from],
      re[from + 1] * re[from] + im[from + 1] * im[from],
    );
  const before = i > 0 ? turn(i - 1) : NaN;
  const after = i + 1 < re.length ? turn(i) : NaN;
  const both = (before + after) / 2;
  return (Number.isNaN(both) ? before || after || 0 : both) / (2 * Math.PI);
}

export interface Attribute {
  readonly attribute: "envelope" | "phase" | "frequency";
  /** Phase and frequency are 0 where the envelope is under this share of the trace's largest. */
  readonly maskBelow: number;
  readonly intervalNs: number;
}

/** The envelope, the phase in radians or the frequency in MHz. */
export async function instantaneous(
  split: Split,
  source: Traces,
  { attribute, maskBelow, intervalNs }: Attribute,
  progress: (share: number) => void,
): Promise<Float32Array> {
  const result = { ...source, data: await hilbert(split, source) };
  const im = new Float32Array(source.samplesPerTrace);
  for (let trace = 0; trace < source.traces; trace++) {
    if (trace % 256 === 0) progress(trace / source.traces);
    const [re, out] = [traceOf(source, trace), traceOf(result, trace)];
    im.set(out);
    let peak = 0;
    for (let i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
      if (out[i] > peak) peak = out[i];
    }
    if (attribute === "envelope") continue;
    for (let i = 0; i < out.length; i++) {
      if (out[i] <= maskBelow * peak) out[i] = 0;
      else if (attribute === "phase") out[i] = Math.atan2(im[i], re[i]);
      else if (!Number.isNaN(out[i])) out[i] = (1000 * cyclesPerSample(re, im, i)) / intervalNs;
    }
  }
  return result.data;
}
