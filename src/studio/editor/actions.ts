import { addNode, updateNode } from "../../graph/edits.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import { findNode, type Pipeline } from "../../graph/pipeline.ts";
import { edit, select, useDocument } from "../state/document.ts";

export const NODE_SIZE = { width: 172, height: 156 };

/** The nearest place at or below `[x, y]` that no node covers. */
export function freePlace({ nodes }: Pipeline, [x, y]: readonly [number, number]): [number, number] {
  const covered = (top: number): boolean =>
    nodes.some(
      ({ position }) =>
        Math.abs(position[0] - x) < NODE_SIZE.width + 10 &&
        Math.abs(position[1] - top) < NODE_SIZE.height + 20,
    );
  let top = y;
  while (covered(top)) top += 10;
  return [x, top];
}

export function addAndSelect(definition: NodeDefinition, [x, y]: readonly [number, number]): void {
  edit((pipeline) => addNode(pipeline, definition, [Math.round(x), Math.round(y)]));
  select(
    useDocument
      .getState()
      .pipeline.nodes.slice(-1)
      .map(({ id }) => id),
  );
}

export function toggleBypass(ids: readonly string[]): void {
  edit((pipeline) =>
    ids.reduce(
      (result, id) => updateNode(result, id, { bypass: findNode(result, id)?.bypass ? undefined : true }),
      pipeline,
    ),
  );
}
