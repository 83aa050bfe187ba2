import type { Section } from "../../data/section.ts";
import { countOf } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { keepTraces } from "../../dsp/resampling/regroup.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { tieHolds } from "../shared/fileTie.ts";

/** `sourceTrace` counts in the file, and `pickedOn` is that file's hash. */
export type DroppedTrace = {
  readonly line: string;
  readonly sourceTrace: number;
  readonly pickedOn?: string;
};

function isDropped(entry: unknown): boolean {
  const { line, sourceTrace, pickedOn = "" } = Object(entry) as DroppedTrace;
  return typeof line === "string" && Number.isInteger(sourceTrace) && typeof pickedOn === "string";
}

const isOf = (section: Section, { line, pickedOn = "" }: DroppedTrace): boolean =>
  line === section.line && tieHolds(pickedOn, section);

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
    traces: param.entries<DroppedTrace>({
      label: "Traces",
      default: [],
      meaning: "a list of { line, sourceTrace, pickedOn }",
      fault: (entries) =>
        entries.every(isDropped)
          ? null
          : `entry ${entries.findIndex((entry) => !isDropped(entry))} needs a line's name and a whole sourceTrace`,
      help: "Each is dropped from every channel of its line.",
    }),
  },
  run({ section: { sections } }, { traces }, { warn, note }) {
    const astray = traces.filter((entry) => !sections.some((section) => isOf(section, entry)));
    if (astray.length > 0) warn(`Skipped: ${countOf(astray.length, "trace")} deleted from other files.`);
    note("Dropped", countOf(traces.length - astray.length, "trace"));
    const kept = sections.flatMap((section) => {
      const dropped = new Set(
        traces.filter((entry) => isOf(section, entry)).map(({ sourceTrace }) => sourceTrace),
      );
      if (dropped.size === 0) return section;
      const { sourceTrace } = section.columns;
      const rest = [...sourceTrace.keys()].filter((trace) => !dropped.has(sourceTrace[trace]));
      return rest.length > 0 ? keepTraces(section, rest) : [];
    });
    return { section: createSurvey(kept) };
  },
});
