import { InputError } from "../../data/errors.ts";
import { instantaneous } from "../../dsp/transforms/analytic.ts";
import { defineNode, param, port } from "../../graph/index.ts";

const QUANTITIES = {
  envelope: { label: "Envelope" },
  phase: { label: "Phase", unit: "rad" },
  frequency: { label: "Frequency", unit: "MHz" },
};

export const envelope = defineNode({
  type: "envelope",
  version: 1,
  title: "Envelope or phase",
  category: "Attributes",
  summary:
    "Gives the strength of the echoes without their wiggles, or their instantaneous phase or frequency.",
  guide: {
    formula: String.raw`z = x + i\,\mathcal{H}x, \qquad A = |z|, \quad \varphi = \arg z, \quad f = \frac{1}{2\pi}\frac{d\varphi}{dt}`,
    symbols:
      "x is the trace and ℋ the Hilbert transform. A is the envelope, φ the phase and f the instantaneous frequency.",
    use: "Last, after migration: the envelope turns each echo into one bright spot, as depth slices need. Phase follows faint layers.",
    risk: "The envelope has no polarity and is broader than one swing, so thin layers merge. Migration and frequency filters mean nothing after it.",
    example: "examples/processing",
  },
  keywords: "hilbert analytic instantaneous amplitude frequency reflection strength transform magnitude",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    attribute: param.choice({
      label: "Attribute",
      default: "envelope",
      options: { envelope: "Envelope", phase: "Instantaneous phase", frequency: "Instantaneous frequency" },
      help: "Phase shows weak layers as clearly as strong ones. Dewow first, since an offset spoils all three.",
    }),
    maskBelow: param.number({
      label: "Mask below",
      default: 0.01,
      min: 0,
      max: 1,
      slider: [0, 0.2],
      when: { attribute: ["phase", "frequency"] },
      help: "The result is 0 where the envelope is under this share of the trace's largest.",
    }),
  },
  async run({ section }, { attribute, maskBelow }, { split, progress }) {
    if (attribute === "frequency" && section.axis.domain !== "time")
      throw new InputError(
        "Instantaneous frequency needs a section in time. Move this node before the conversion, or choose another attribute.",
      );
    const data = await instantaneous(
      split,
      section,
      { attribute, maskBelow, intervalNs: section.axis.step },
      progress,
    );
    return { section: { ...section, data, quantity: QUANTITIES[attribute] } };
  },
});
