// Runs a node that is not in the graph on a result that is, so that the work is cached and off the main thread.
import { useEffect, useState } from "react";
import { messageOf } from "../../data/errors.ts";
import type { Value } from "../../data/value.ts";
import { addNode, updateNode } from "../../graph/edits.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import type { ParamValues } from "../../graph/params.ts";
import { definitionOf, findNode, splitReference } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import { runtime } from "../state/runtime.ts";
import { useSession } from "../state/session.ts";

export interface Probed {
  readonly value?: Value;
  readonly remarks: readonly string[];
}

/** As "node.port", which a wire needs. A viewer stands for what is wired into it. */
export function outputAt(reference: string): string {
  const [id, port] = splitReference(reference);
  const node = findNode(useDocument.getState().pipeline, id);
  const definition = node && definitionOf(node, catalogue);
  if (!definition) return reference;
  if (definition.viewer) return node.inputs[port || Object.keys(definition.inputs)[0]];
  return `${id}.${port || Object.keys(definition.outputs)[0]}`;
}

/** Runs a chain of nodes, each with the parameters given. A failure is returned as a remark. */
export async function probe(
  reference: string,
  chain: readonly [NodeDefinition, ParamValues?][],
  signal?: AbortSignal,
): Promise<Probed> {
  try {
    let { pipeline } = useDocument.getState();
    let from = outputAt(reference);
    for (const [definition, given] of chain) {
      const added = addNode(pipeline, definition, [0, 0]);
      const { id, params } = added.nodes[added.nodes.length - 1];
      pipeline = updateNode(added, id, {
        inputs: { [Object.keys(definition.inputs)[0]]: from },
        params: { ...params, ...given },
      });
      from = `${id}.${Object.keys(definition.outputs)[0]}`;
    }
    const [{ bindings }, { member }] = [useDocument.getState(), useSession.getState()];
    const evaluation = runtime.evaluate(pipeline, bindings);
    signal?.addEventListener("abort", () => evaluation.cancel());
    return {
      value: await evaluation.member(from, member),
      remarks: evaluation.status(splitReference(from)[0], member).warnings,
    };
  } catch (error) {
    return { remarks: [messageOf(error)] };
  }
}

/** It runs again whenever `shown`, the value at the reference, changes. */
export function useProbe(reference: string, definition: NodeDefinition, shown: Value): Probed | undefined {
  const [last, setLast] = useState<Probed & { definition: NodeDefinition }>();
  useEffect(() => {
    const controller = new AbortController();
    void probe(reference, [[definition]], controller.signal).then((probed) => {
      if (!controller.signal.aborted) setLast({ ...probed, definition });
    });
    return () => controller.abort();
  }, [reference, definition, shown]);
  return last?.definition === definition ? last : undefined;
}
