import type { Section } from "../../data/section.ts";
import { formatNumber } from "../../data/units.ts";
import { type BenniaRiadOptions, designDeconvolver } from "../../dsp/signals/benniaRiad.ts";
import { type Signal, timesOf } from "../../dsp/signals/signal.ts";
import { convolutionWith } from "../../dsp/signals/signalOps.ts";
import { port, type RunContext } from "../../graph/index.ts";
import { companionOf } from "./traces.ts";

/** What turns a simulation into what an instrument would record. */
export const responseInputs = {
  convolveWith: port.optional(port.section({ label: "Convolve with", domain: "time" })),
  deconvolveBy: port.optional(port.section({ label: "Deconvolve by", domain: "time" })),
};

/** Convolves and then deconvolves signals that share their times. One filter serves them all, and nothing is cropped. */
export function throughResponses(
  signals: readonly Signal[],
  { convolveWith, deconvolveBy }: { convolveWith?: Section; deconvolveBy?: Section },
  options: BenniaRiadOptions,
  context: RunContext,
): { signals: readonly Signal[]; filter?: Record<keyof BenniaRiadOptions, number> } {
  const times = timesOf(signals[0]);
  const kernel =
    convolveWith && companionOf(convolveWith, times.stepNs, "The waveform to convolve with", context);
  const convolved = kernel ? signals.map(convolutionWith(kernel, times)) : signals;
  if (!deconvolveBy) return { signals: convolved };
  const reference = companionOf(deconvolveBy, times.stepNs, "The waveform to deconvolve by", context);
  const { apply, gamma, lambda, passMhz, stopMhz } = designDeconvolver(convolved, reference, options);
  context.note("Deconvolved with", `γ ${formatNumber(gamma, 3)}, λ ${formatNumber(lambda, 3)}`);
  return { signals: convolved.map(apply), filter: { gamma, lambda, passMhz, stopMhz } };
}
