import { InputError } from "../../data/errors.ts";
import type { Table } from "../../data/table.ts";
import { countOf, formatNumber, roundTo } from "../../data/units.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";
import { type MonotoneCurve, monotoneCurve } from "../../dsp/resampling/monotoneCurve.ts";
import { correlationShift } from "../../dsp/signals/compareSignals.ts";
import { endNsOf, type Signal, timesOf } from "../../dsp/signals/signal.ts";
import { atStep, resampled } from "../../dsp/signals/signalResample.ts";
import { mean, rms } from "../../dsp/statistics/statistics.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { AUTO_TIME_NS, CATEGORY, companionOf, waveformOf } from "./traces.ts";

/** Scatter about the curve, as a share of the output's spread, beyond which it is no curve. */
const MOST_SCATTER = 0.1;

function centred(signal: Signal): Signal {
  const level = mean(signal.values);
  return { ...signal, values: signal.values.map((value) => value - level) };
}

interface Fit {
  readonly curve: MonotoneCurve;
  /** About the curve, as a share of the output's spread. */
  readonly scatter: number;
}

/** From the times that both cover, and at which `stored`, the output as recorded, is not missing. */
function fitOf(x: Signal, y: Signal, stored: Float32Array, points: number): Fit {
  const [fromNs, toNs] = [x.startNs - 0.01 * y.stepNs, endNsOf(timesOf(x)) + 0.01 * y.stepNs];
  const shared = (_: number, i: number): boolean =>
    y.startNs + i * y.stepNs >= fromNs && y.startNs + i * y.stepNs <= toNs && !Number.isNaN(stored[i]);
  const [xs, ys] = [resampled(x, timesOf(y)).values.filter(shared), y.values.filter(shared)];
  const curve = monotoneCurve(xs, ys, points);
  const rest = ys.map((value, i) => value - interpolate(curve.input, curve.output, xs[i]));
  return { curve, scatter: rms(rest) / rms(ys, mean(ys)) };
}

export const moduleResponse = defineNode({
  type: "module-response",
  version: 1,
  title: "Amplitude response",
  category: CATEGORY,
  summary: "Finds how a non-linear module, such as a logarithmic amplifier, maps its input to its output.",
  keywords: "nonlinear non-linear calibration amplifier compression transfer curve module",
  guide: {
    formula: String.raw`y(t)=G\bigl(x(t-\tau)\bigr)`,
    symbols: "x is the module's input, y its output, τ its delay, and G the curve that is found.",
    use: "With a test signal recorded before and after the module, covering every amplitude that it will meet. Remove response then undoes it.",
    risk: "It takes the module to have no memory. A wrong delay opens the curve into a loop, and a sine cannot tell half a period's delay from an inversion.",
    example: "examples/waveforms",
  },
  inputs: {
    input: port.section({ label: "Module's input", domain: "time" }),
    output: port.section({ label: "Module's output", domain: "time" }),
  },
  outputs: { table: port.table({ label: "Curve" }) },
  params: {
    delayNs: param.number({
      ...AUTO_TIME_NS,
      label: "Delay",
      slider: [-20, 20],
      help: "Of the output after the input. Automatic is where the two correlate most strongly, with either sign, refined until the curve is thinnest.",
    }),
    points: param.number({
      label: "Points",
      default: 64,
      min: 1,
      max: 10_000,
      slider: [8, 256],
      integer: true,
      help: "The samples are averaged in this many groups, between the two extremes. Fewer give a smoother curve.",
    }),
  },
  run({ input, output }, params, context) {
    const y = waveformOf(output, "The output", context);
    const x = companionOf(input, y.stepNs, "The input", context);
    const fitAt = (ns: number): Fit =>
      fitOf({ ...x, startNs: x.startNs + ns }, y, output.data, params.points);
    const found = (): number => {
      const { shiftNs } = correlationShift(centred(y), centred(atStep(x, y.stepNs)), "either");
      // The record's ends pull a correlation's peak aside, so the delay is then moved to where the loop closes.
      let best = { ns: shiftNs, scatter: fitAt(shiftNs).scatter };
      for (let stride = y.stepNs; stride > y.stepNs / 500; stride /= 2) {
        context.progress(Math.log2(y.stepNs / stride) / 9);
        for (const ns of [best.ns - stride, best.ns + stride]) {
          const { scatter } = fitAt(ns);
          if (scatter < best.scatter) best = { ns, scatter };
        }
      }
      return roundTo(best.ns, 6);
    };
    const delayNs = params.delayNs === "auto" ? context.derive("delayNs", found()) : params.delayNs;
    const { curve, scatter } = fitAt(delayNs);
    if (curve.input.length < 2)
      throw new InputError(
        "The output does not rise or fall with the input, so there is no curve. Check both inputs and delayNs.",
      );

    context.note("Curve", `${countOf(curve.input.length, "point")}${curve.inverts ? ", inverting" : ""}`);
    context.note("Scatter", `${formatNumber(100 * scatter, 2)} %`);
    if (scatter > MOST_SCATTER)
      context.warn(
        "The samples lie far from any one curve. The delay is wrong, or the module is noisy or has memory.",
      );
    const table: Table = {
      kind: "table",
      columns: [
        { name: "input", label: "Input", values: curve.input },
        { name: "output", label: "Output", values: curve.output },
      ],
      summary: { delayNs, scatter },
      charts: [{ x: "input", y: ["output"] }],
    };
    return { table };
  },
});
