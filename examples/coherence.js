// A plugin: groundwire --plugin examples/coherence.js
import { allocateSamples, defineNode, InputError, param, port } from "groundwire";

export default defineNode({
  type: "coherence",
  version: 1,
  title: "Coherence",
  category: "Attributes",
  summary: "Shows how alike neighbouring traces are, from 0 (they cancel) to 1 (they are the same).",
  inputs: { section: port.section({ domain: "time" }) },
  outputs: { section: port.section({ domain: "time" }) },
  params: {
    windowNs: param.number({
      label: "Window",
      unit: "ns",
      default: 3,
      min: 0.01,
      max: 1000,
      slider: [0.5, 30],
      help: "About one period of the antenna.",
    }),
  },
  // The semblance of each trace with the next: Σ(a + b)² / 2Σ(a² + b²) over the window.
  run({ section }, { windowNs }, { progress }) {
    const { traces, samplesPerTrace: count, axis, data: samples } = section;
    if (traces < 2) throw new InputError("Coherence needs two traces or more. Wire a line to it.");
    const half = Math.round(windowNs / axis.step / 2);
    const data = allocateSamples(samples.length);
    for (let trace = 0; trace < traces; trace++) {
      progress(trace / traces);
      const first = Math.min(trace, traces - 2) * count;
      for (let i = 0; i < count; i++) {
        let stacked = 0;
        let energy = 0;
        for (let j = Math.max(0, i - half); j <= Math.min(count - 1, i + half); j++) {
          const a = samples[first + j];
          const b = samples[first + count + j];
          if (Number.isNaN(a + b)) continue;
          stacked += (a + b) ** 2;
          energy += 2 * (a * a + b * b);
        }
        const at = trace * count + i;
        data[at] = Number.isNaN(samples[at]) ? NaN : energy > 0 ? stacked / energy : 0;
      }
    }
    return { section: { ...section, data, quantity: { label: "Coherence" } } };
  },
});
