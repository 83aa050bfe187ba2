import { group } from "d3-array";
import { createSurvey } from "../../data/value.ts";
import { joinLines } from "../../dsp/resampling/joinLines.ts";
import { defineNode, param, port } from "../../graph/index.ts";

export const concatenate = defineNode({
  type: "concatenate",
  version: 1,
  title: "Concatenate",
  category: "Survey",
  summary: "Joins a survey's lines end to end, in their order, into one line for each channel.",
  guide: {
    use: "When one profile was recorded as several files.",
    risk: "It joins lines in their order, wherever they lie. A gap, an overlap or another time zero at a join looks like a fault in the ground.",
    example: "examples/positions",
  },
  keywords: "join merge append combine stitch",
  inputs: { section: port.survey(), more: port.optional(port.survey({ label: "Then these" })) },
  outputs: { section: port.survey() },
  params: {
    gapM: param.number({
      label: "Gap",
      unit: "m",
      default: "auto",
      auto: true,
      min: 0,
      max: 1e5,
      slider: [0, 5],
      help: "From one line's last trace to the next line's first. Automatic is one trace step.",
    }),
    markJoins: param.boolean({
      label: "Mark the joins",
      default: false,
      help: "Marks the first trace of each added line.",
    }),
  },
  async run({ section, more }, { gapM, markJoins }, context) {
    const channels = group([...section.sections, ...(more?.sections ?? [])], ({ channel }) => channel);
    const joined = await Promise.all(
      [...channels.values()].map((parts) => joinLines(parts, gapM, markJoins, context)),
    );
    return { section: createSurvey(joined) };
  },
});
