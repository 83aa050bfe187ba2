import type { ReactNode } from "react";
import { connect, connectionFault, disconnect } from "../../graph/edits.ts";
import { inputPort, type NodeDefinition } from "../../graph/node.ts";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { inputNames } from "../editor/Ports.tsx";
import { edit, useDocument } from "../state/document.ts";

/** Wiring without a pointer: each input lists the outputs that fit it. */
export function InputWires({
  node,
  definition,
}: {
  node: PipelineNode;
  definition: NodeDefinition;
}): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const names = inputNames(node, definition);
  if (names.length === 0) return null;
  const outputs = pipeline.nodes.flatMap((each) =>
    Object.keys(definitionOf(each, catalogue)?.outputs ?? {}).map((name) => `${each.id}.${name}`),
  );
  return (
    <div className="field">
      <h3>Inputs</h3>
      {names.map((name) => {
        const to = `${node.id}.${name}`;
        const fitting = outputs.filter((from) => !connectionFault(pipeline, catalogue, from, to));
        const label = inputPort(definition, name)?.label ?? name[0].toUpperCase() + name.slice(1);
        return (
          <label key={name} className="wire-choice">
            <span>{label}</span>
            <select
              aria-label={`Wire into ${name}`}
              value={node.inputs[name] ?? ""}
              onChange={({ target: { value } }) =>
                edit((now) => (value ? connect(now, catalogue, value, to) : disconnect(now, to)))
              }
            >
              <option value="">Not wired</option>
              {[...new Set([...fitting, node.inputs[name] ?? []].flat())].map((from) => (
                <option key={from}>{from}</option>
              ))}
            </select>
          </label>
        );
      })}
    </div>
  );
}
