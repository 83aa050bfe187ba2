import { isListed } from "../../data/names.ts";
import { allocateSamples } from "../../data/samples.ts";
import { traceOf } from "../../data/section.ts";
import { defineNode, port } from "../../graph/index.ts";
import { linesParam } from "../survey/names.ts";

export const reverseLine = defineNode({
  type: "reverse-line",
  version: 1,
  title: "Reverse line",
  category: "Geometry",
  summary: "Turns a line end for end. Each trace keeps its coordinates and its mark.",
  guide: {
    formula: String.raw`y_j = x_{N-1-j}, \qquad s'_j = s_0 + s_{N-1} - s_{N-1-j}`,
    symbols: "x is one of the N traces, counted from 0, and s its distance along the line.",
    use: "When lines were walked back and forth, so that all of them read in one direction.",
    risk: "Dips change sign, and a table of elevations by distance no longer fits. A line without coordinates keeps nothing that shows which end is which.",
    example: "examples/processing",
  },
  keywords: "flip mirror direction backwards zigzag",
  inputs: { section: port.section() },
  outputs: { section: port.section() },
  params: { lines: linesParam("reverse") },
  run({ section }, { lines }, { note }) {
    const listed = isListed(lines, section.line);
    note("Reversed", listed ? "yes" : "no, it is not among the lines");
    if (!listed) return { section };
    const last = section.traces - 1;
    const data = allocateSamples(section.data.length);
    for (let trace = 0; trace <= last; trace++)
      data.set(traceOf(section, last - trace), trace * section.samplesPerTrace);
    const { distanceM, x, y, z, mark, sourceTrace } = section.columns;
    const columns = {
      distanceM: distanceM?.toReversed().map((at) => distanceM[0] + (distanceM[last] - at)) ?? null,
      x: x?.toReversed() ?? null,
      y: y?.toReversed() ?? null,
      z: z?.toReversed() ?? null,
      mark: mark.toReversed(),
      sourceTrace: sourceTrace.toReversed(),
    };
    return { section: { ...section, data, columns } };
  },
});
