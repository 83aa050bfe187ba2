// Gives a pipeline a slot for a table, wired so that the table is used.
import { addNode, connect, setParam } from "../../graph/edits.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import { type Pipeline, type PipelineNode, type Position } from "../../graph/pipeline.ts";
import { readersOf, withOwnSlots } from "../../graph/slots.ts";
import { catalogue } from "../../nodes/index.ts";
import { freePlace } from "../editor/actions.ts";

function withNodeBelow(pipeline: Pipeline, type: string, [x, y]: Position): [Pipeline, id: string] {
  const added = addNode(pipeline, catalogue.get(type) as NodeDefinition, freePlace(pipeline, [x, y]));
  return [withOwnSlots(added, pipeline, catalogue), added.nodes[added.nodes.length - 1].id];
}

/** A Grid that has no table yet. */
export const freeGrid = ({ nodes }: Pipeline): PipelineNode | undefined =>
  nodes.find(({ type, bypass, inputs }) => type === "grid" && !bypass && inputs.section && !inputs.table);

/** Heights are matched by distance, so they come after the Grid that follows the Import, if there is one. */
export function heightsAfter(pipeline: Pipeline): PipelineNode | undefined {
  const line = readersOf(pipeline, catalogue).find(({ source }) => source.holds === "recordings")?.node;
  const grid = pipeline.nodes.find(
    ({ type, inputs }) => type === "grid" && inputs.section === `${line?.id}.section`,
  );
  return grid ?? line;
}

/** The new node is the last of the result, here and below. */
export function withElevationFile(pipeline: Pipeline, after: PipelineNode): Pipeline {
  let [result, id] = withNodeBelow(pipeline, "elevation-file", after.position);
  const from = `${after.id}.section`;
  for (const node of pipeline.nodes)
    for (const [input, source] of Object.entries(node.inputs))
      if (source === from) result = connect(result, catalogue, `${id}.section`, `${node.id}.${input}`);
  for (const input of ["section", "fallback"]) result = connect(result, catalogue, from, `${id}.${input}`);
  return result;
}

/** Without a Grid to feed, it is left for the user to wire. */
export function withImportTable(pipeline: Pipeline, grid?: PipelineNode): Pipeline {
  const [added, id] = withNodeBelow(
    pipeline,
    "import-table",
    (grid ?? pipeline.nodes.at(0))?.position ?? [0, 0],
  );
  if (!grid) return added;
  const wired = connect(added, catalogue, `${id}.table`, `${grid.id}.table`);
  return grid.params.mode === "HR" ? setParam(wired, catalogue, `${grid.id}.mode`, "GR") : wired;
}
