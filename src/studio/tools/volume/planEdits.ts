// Gestures on a plan that change the graph round it. Each is one undo step.

import type { Place, PlanLine, Volume } from "../../../data/volume.ts";
import { rowsOn } from "../../../dsp/volume/drawings.ts";
import { addNode, insertBefore, updateNode } from "../../../graph/edits.ts";
import type { Mark } from "../../../graph/params.ts";
import { type Pipeline, type PipelineNode, splitReference, withAncestors } from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { freePlace } from "../../editor/actions.ts";
import { edit } from "../../state/document.ts";

export interface PlanTrace {
  /** The line's place in the plan's list. */
  readonly index: number;
  readonly line: PlanLine;
  readonly trace: number;
  readonly awayM: number;
}

/** `first` wins a tie, so that the channel on show stays where others lie on top of it. */
export function nearestPlanTrace(lines: readonly PlanLine[], [x, y]: Place, first = -1): PlanTrace | null {
  let [least, found] = [Infinity, null as PlanTrace | null];
  for (const index of lines[first] ? [first, ...lines.keys()] : lines.keys()) {
    const line = lines[index];
    for (let trace = 0; trace < line.x.length; trace++) {
      const squared = (line.x[trace] - x) ** 2 + (line.y[trace] - y) ** 2;
      if (squared < least) [least, found] = [squared, { index, line, trace, awayM: Math.sqrt(squared) }];
    }
  }
  return found;
}

function upstream(pipeline: Pipeline, reference: string, type: string): PipelineNode | undefined {
  const ancestors = withAncestors(pipeline, [splitReference(reference)[0]]);
  return pipeline.nodes.findLast((node) => node.type === type && !node.bypass && ancestors.has(node.id));
}

/** A new Drop traces node before the Volume, which feeds the viewer too if that had the same lines. */
function withDropper(before: Pipeline, viewer: PipelineNode): [Pipeline, PipelineNode] {
  const gridder = upstream(before, viewer.id, "volume");
  const pipeline = insertBefore(
    before,
    catalogue,
    builtIn("drop-traces"),
    gridder ? `${gridder.id}.section` : `${viewer.id}.lines`,
  );
  const added = pipeline.nodes.find(({ id }) => !before.nodes.some((node) => node.id === id)) as PipelineNode;
  const placed = updateNode(pipeline, added.id, { position: freePlace(before, added.position) });
  if (viewer.inputs.lines !== added.inputs.section) return [placed, added];
  return [
    updateNode(placed, viewer.id, { inputs: { ...viewer.inputs, lines: `${added.id}.section` } }),
    added,
  ];
}

export function dropTrace(viewer: PipelineNode, { line, trace }: PlanTrace): void {
  edit((before) => {
    const found = upstream(before, viewer.inputs.slices, "drop-traces");
    const [pipeline, { id, params }] = found ? [before, found] : withDropper(before, viewer);
    const entry = {
      line: line.originalLine ?? line.line,
      sourceTrace: line.sourceTrace[trace],
      pickedOn: line.tie,
    };
    const others = (params.traces as readonly Mark<"sourceTrace">[]).filter(
      (each) =>
        each.line !== entry.line ||
        each.sourceTrace !== entry.sourceTrace ||
        each.pickedOn !== entry.pickedOn,
    );
    return updateNode(pipeline, id, { params: { ...params, traces: [...others, entry] } });
  });
}

/** Makes the cut on show a node, so that it can be picked, exported and replayed. */
export function keepCut(viewer: PipelineNode, volume: Volume, path: readonly Place[]): void {
  const { rows, ...tie } = rowsOn(volume, path);
  edit((before) => {
    const pipeline = addNode(before, builtIn("cut-section"), freePlace(before, viewer.position));
    const { id, params } = pipeline.nodes[pipeline.nodes.length - 1];
    return updateNode(pipeline, id, {
      inputs: { volume: viewer.inputs.volume ?? viewer.inputs.slices },
      params: { ...params, path: rows, ...tie },
    });
  });
}
