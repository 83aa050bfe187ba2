import { InputError } from "../../data/errors.ts";
import { sliceSamples } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import { keepTraces } from "../../dsp/resampling/regroup.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { indicesWithin, placeParam, requireLine, rulerDown, rulerOf } from "../shared/span.ts";

const LEVEL = { unit: "m", default: "auto", auto: true, min: -1e5, max: 1e5, slider: [0, 20] } as const;

export const crop = defineNode({
  type: "crop",
  version: 1,
  title: "Crop",
  category: "Time",
  summary: "Keeps a window of time and distance, or removes the traces inside a window.",
  guide: {
    use: "To drop the noise at the bottom or a stretch where the antenna stood still. Later steps then run faster.",
    risk: "Migration needs the flanks of a hyperbola, so a tight crop blurs targets near its edges. Removing traces inside a window leaves a gap.",
    example: { toNs: 32, fromM: 3, toM: 7 },
  },
  keywords: "cut trim window remove delete traces inside outside truncate time cut chop",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    fromNs: placeParam(
      "temporal",
      "From time",
      "Included. Automatic is the start of the record; a count is a sample number.",
    ),
    toNs: placeParam("temporal", "To time", "Included. Automatic is the end of the record."),
    fromM: placeParam(
      "spatial",
      "From distance",
      "Included. Automatic is the start of the line; a count is a trace number.",
    ),
    toM: placeParam("spatial", "To distance", "Included. Automatic is the end of the line."),
    remove: param.choice({
      label: "Remove the traces",
      default: "outside",
      options: { outside: "Outside these distances", inside: "Inside these distances" },
      help: "The other traces keep their positions and marks.",
    }),
    fromLevelM: param.number({
      ...LEVEL,
      label: "From depth",
      help: "For a section in depth or elevation: the least that is kept.",
    }),
    toLevelM: param.number({
      ...LEVEL,
      label: "To depth",
      help: "For a section in depth or elevation: the greatest that is kept.",
    }),
  },
  run({ section }, { fromNs, toNs, fromM, toM, remove, fromLevelM, toLevelM }, context) {
    if (fromM !== "auto" || toM !== "auto") requireLine(section, "Cropping by distance");
    const inside = new Set(indicesWithin(rulerOf(section, "spatial"), { fromM, toM }, context));
    const kept = [...section.columns.mark.keys()].filter(
      (trace) => inside.has(trace) === (remove === "outside"),
    );
    if (kept.length === 0)
      throw new InputError(
        "The window covers the whole line, so no trace would be left. Set fromM and toM to the stretch to remove.",
      );
    if (section.axis.domain === "time" && (fromLevelM !== "auto" || toLevelM !== "auto"))
      throw new InputError(
        "This section is in time, so it cannot be cropped by depth. Set fromLevelM and toLevelM to auto.",
      );
    const levels = new Set(indicesWithin(rulerDown(section, "m"), { fromLevelM, toLevelM }, context));
    const samples = indicesWithin(rulerDown(section, "ns"), { fromNs, toNs }, context).filter((i) =>
      levels.has(i),
    );
    if (samples.length === 0)
      throw new InputError("The sample numbers and the depths do not overlap. Set one pair to auto.");
    context.note("Kept", `${countOf(kept.length, "trace")} of ${countOf(samples.length, "sample")}`);
    return { section: sliceSamples(keepTraces(section, kept), samples[0], samples[0] + samples.length) };
  },
});
