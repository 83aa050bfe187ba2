import type { DipoleFit } from "../../data/uxo.ts";
import type { Timing } from "../../physics/uxo/waveform.ts";
import { type ChartSpec, CURVE_COLOURS, type Curve } from "../chartFrame.ts";

export function convergenceChart({ convergence, relativeMisfit, misfit }: DipoleFit): ChartSpec {
  const last = Math.max(2, ...convergence.map(({ length }) => length - 1));
  const curves: Curve[] = convergence.map((history, start) => ({
    label: `Start ${start + 1}`,
    x: [...history.keys()],
    y: history.map((share) => 100 * share),
  }));
  const noise = misfit ? (100 * relativeMisfit) / misfit : NaN;
  if (misfit) curves.push({ label: "Noise level", x: [0, last], y: [noise, noise], colour: "#d9534f" });
  return {
    xTitle: "Iteration",
    yTitle: "Residual (% of the data)",
    curves,
    xRange: [0, last],
    wholeX: true,
    yRange: [0, 1.06 * Math.max(noise || 0, ...convergence.map(([first]) => 100 * first), 1e-6)],
    legendAbove: true,
  };
}

/** A waveform, with a dot on each sample that is read. `lag` is the gate in samples after the peak. */
export function sampledWaveformChart(
  waveform: ArrayLike<number>,
  intervalUs: number,
  { statics, peaks, samples }: Timing,
  lag: number | null,
): ChartSpec {
  const read = {
    Static: statics,
    Peak: peaks,
    Transient: lag === null ? [] : peaks.map((peak) => (peak + lag) % samples),
  };
  const dots = Object.entries(read).flatMap(([name, [first, second]], i): Curve[] =>
    first === undefined
      ? []
      : [
          {
            label: `${name} samples (${first}, ${second})`,
            // The gap keeps the two from being joined.
            x: [first * intervalUs, NaN, second * intervalUs],
            y: [waveform[first], NaN, waveform[second]],
            colour: CURVE_COLOURS[i + 1],
          },
        ],
  );
  const x = Float64Array.from(waveform, (_, sample) => sample * intervalUs);
  return {
    xTitle: "Time (µs)",
    yTitle: "Amplitude (as recorded)",
    curves: [{ x, y: waveform }, ...dots],
    legendAbove: true,
  };
}
