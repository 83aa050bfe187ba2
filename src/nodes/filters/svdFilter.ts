import { formatNumber } from "../../data/units.ts";
import { leadingTerms, projectTerms } from "../../dsp/filters/eigenimages.ts";
import { defineNode, param, port } from "../../graph/index.ts";

export const svdFilter = defineNode({
  type: "svd-filter",
  version: 1,
  title: "SVD filter",
  category: "Filters",
  summary: "Removes the patterns that most traces share, even where their strength changes along the line.",
  guide: {
    formula: String.raw`U = \sum_k \sigma_k\,\mathbf{a}_k \mathbf{b}_k^{\mathsf T}, \qquad Y = U - \sum_{k=1}^{K} \sigma_k\,\mathbf{a}_k \mathbf{b}_k^{\mathsf T}`,
    symbols:
      "U is the section as a matrix. Each term is one waveform aₖ with its strength bₖ along the line, in order of size σₖ. K is the number of components.",
    use: "When the direct wave or ringing changes in strength along the line, so that one mean trace does not remove it.",
    risk: "It removes whatever is strongest and most alike, which may be a flat layer or the top of your target. Each further component takes more signal.",
    example: "examples/processing",
  },
  keywords: "clutter removal eigenimage singular value pca karhunen-loeve banding ringing",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    components: param.number({
      label: "Components",
      default: 1,
      integer: true,
      min: 1,
      max: 100,
      slider: [1, 20],
      help: "How many of the strongest patterns. Align the traces first, or jitter takes up several.",
    }),
    output: param.choice({
      label: "Result",
      default: "subtract",
      options: { subtract: "The data less these", keep: "Only these" },
      help: "Keeping many components removes random noise, and steep events with it.",
    }),
  },
  async run({ section }, { components, output }, { split, progress, note, warn }) {
    const terms = leadingTerms(section, components, progress);
    if (
      output === "subtract" &&
      (terms.length < components || components >= Math.min(section.traces, section.samplesPerTrace))
    )
      warn("The section has no more components than this, so nothing is left of it. Lower components.");
    let total = 0;
    for (let i = 0; i < section.data.length; i++) total += section.data[i] ** 2 || 0;
    if (total > 0)
      note(
        "Their share of the energy",
        `${formatNumber((100 * terms.reduce((sum, { energy }) => sum + energy, 0)) / total, 3)} %`,
      );
    const data = await projectTerms(split, section, "temporal", { terms, keep: output === "keep" });
    return { section: { ...section, data } };
  },
});
