import { InputError } from "../../data/errors.ts";
import { countOf } from "../../data/units.ts";
import { keepTraces } from "../../dsp/resampling/regroup.ts";
import { defineNode, param, port } from "../../graph/index.ts";
import { fileTieParam } from "../shared/fileTie.ts";
import { requireLine } from "../shared/span.ts";

const columns = { sourceTrace: { label: "Trace in the file", default: 0, min: 0, max: 2e9, integer: true } };

export const editTraces = defineNode({
  type: "edit-traces",
  version: 1,
  title: "Edit traces",
  category: "Filters",
  summary: "Adds or removes marks and deletes bad traces, by clicking on them.",
  guide: {
    use: "To drop traces spoiled by a bump or a loose cable, and to mend marks that were missed or pressed twice. Put it before Grid.",
    risk: "Deleting leaves a gap that Grid fills with interpolated traces. A wrong mark stretches the line on both sides of it. A clicked edit belongs to the line and channel that it was made on.",
    example: "examples/processing",
  },
  keywords: "toggle mark fiducial delete remove kill trace",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: {
    toggledMarks: param.marks({
      label: "Toggled marks",
      columns,
      help: "These traces gain a mark, or lose the one that they had. Put this node before Grid to position by them.",
    }),
    deletedTraces: param.marks({
      label: "Deleted traces",
      columns,
      help: "The other traces keep their positions, so a Grid node after this one fills the gap.",
    }),
    pickedOn: fileTieParam,
  },
  run({ section }, { toggledMarks, deletedTraces }, { warn }) {
    if (toggledMarks.length + deletedTraces.length === 0) return { section };
    requireLine(section, "Edit traces");
    const [toggled, deleted] = [toggledMarks, deletedTraces].map(
      (rows) => new Set(rows.map((row) => row.sourceTrace)),
    );
    const { sourceTrace } = section.columns;
    const absent = [...new Set([...toggled, ...deleted])].filter((source) => !sourceTrace.includes(source));
    if (absent.length > 0)
      warn(
        `Edits of ${countOf(absent.length, "trace")}, such as ${absent[0]}, are skipped: they do not reach this node. Move it earlier.`,
      );

    const mark = section.columns.mark.slice();
    const all = Array.from(sourceTrace.keys());
    for (const source of toggled) {
      // Grid can make several traces of one, and they share one mark.
      const copies = all.filter((trace) => sourceTrace[trace] === source);
      const marked = copies.some((trace) => mark[trace]);
      for (const [i, trace] of copies.entries()) mark[trace] = Number(!marked && i === copies.length >> 1);
    }
    const kept = all.filter((trace) => !deleted.has(sourceTrace[trace]));
    if (kept.length === 0) throw new InputError("Every trace is deleted. Remove a row from deletedTraces.");
    const lost = all.filter((trace) => mark[trace] && deleted.has(sourceTrace[trace])).length;
    if (lost > 0)
      warn(
        `${countOf(lost, "mark")} went with the deleted traces. Mark a neighbour if positions come from marks.`,
      );
    return { section: keepTraces({ ...section, columns: { ...section.columns, mark } }, kept) };
  },
});
