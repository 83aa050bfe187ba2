import { belongsTo, ownerOf } from "../../data/marks.ts";
import { countOf } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { keepTraces } from "../../dsp/resampling/regroup.ts";
import { defineNode, param, port } from "../../graph/index.ts";

export const dropTraces = defineNode({
  type: "drop-traces",
  version: 1,
  title: "Drop traces",
  category: "Geometry",
  summary: "Leaves out the badly placed traces that were deleted on a plan.",
  keywords: "delete remove bad position gps outlier plan survey",
  guide: {
    use: "The Plan viewer adds it when you delete a trace. Select it to list the traces and restore any.",
    risk: "The cells round a dropped trace are filled from its neighbours, so the gap does not show.",
    example: "depth-slices",
  },
  face: ["Dropped"],
  inputs: { section: port.survey() },
  outputs: { section: port.survey() },
  params: {
    traces: param.marks({
      label: "Traces",
      hidden: true,
      columns: { sourceTrace: { label: "Trace in the file", default: 0, min: 0, max: 2e9, integer: true } },
      help: "Each is dropped from every channel of its line, unless it names one.",
    }),
  },
  run({ section: { sections } }, { traces }, { note }) {
    note("Dropped", countOf(traces.length, "trace"));
    const open = sections.map(ownerOf);
    const kept = sections.flatMap((section, index) => {
      const dropped = new Set(
        traces.filter((row) => belongsTo(row, open[index], open)).map(({ sourceTrace }) => sourceTrace),
      );
      if (dropped.size === 0) return section;
      const { sourceTrace } = section.columns;
      const rest = [...sourceTrace.keys()].filter((trace) => !dropped.has(sourceTrace[trace]));
      return rest.length > 0 ? keepTraces(section, rest) : [];
    });
    return { section: createSurvey(kept) };
  },
});
