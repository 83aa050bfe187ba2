import { Handle, Position, useUpdateNodeInternals } from "@xyflow/react";
import { type ReactNode, useEffect, useRef } from "react";
import { useShallow } from "zustand/react/shallow";
import { inputPort, type NodeDefinition } from "../../graph/node.ts";
import { applies } from "../../graph/params.ts";
import { type PipelineNode, splitReference } from "../../graph/pipeline.ts";
import { describePort, type Port } from "../../graph/ports.ts";
import { useDocument } from "../state/document.ts";

const FIRST_TOP = 15;
const PITCH = 26;

/** Declared inputs, numbers that invite a wire, and anything else that has one. */
export function inputNames(node: PipelineNode, definition: NodeDefinition | undefined): string[] {
  const numbers = Object.entries(definition?.params ?? {}).filter(
    ([, spec]) => spec.kind === "number" && spec.wire && applies(spec, node.params),
  );
  return [
    ...new Set([
      ...Object.keys(definition?.inputs ?? {}),
      ...numbers.map(([name]) => name),
      ...Object.keys(node.inputs),
    ]),
  ];
}

function PortHandle({
  name,
  port,
  index,
  side,
}: {
  name: string;
  port: Port | undefined;
  index: number;
  side: "source" | "target";
}): ReactNode {
  const label = port?.label ?? name;
  return (
    <Handle
      id={name}
      type={side}
      position={side === "source" ? Position.Right : Position.Left}
      className={`port port-${port?.kinds[0] ?? "unknown"}`}
      style={{ top: FIRST_TOP + index * PITCH }}
      title={port ? `${label}: ${describePort(port)}` : name}
    >
      {index > 0 && <span className="port-label">{label}</span>}
    </Handle>
  );
}

export function Ports({
  node,
  definition,
}: {
  node: PipelineNode;
  definition: NodeDefinition | undefined;
}): ReactNode {
  // A node of an unknown type shows the ports that its wires use.
  const used = useDocument(
    useShallow(({ pipeline }) =>
      definition
        ? []
        : pipeline.nodes
            .flatMap(({ inputs }) => Object.values(inputs).map(splitReference))
            .flatMap(([id, name]) => (id === node.id ? [name] : [])),
    ),
  );
  const inputs = inputNames(node, definition);
  const outputs = definition
    ? Object.keys(definition.outputs).filter((name) => !definition.outputs[name].kinds.includes("files"))
    : [...new Set(used)];
  const remeasure = useUpdateNodeInternals();
  const layout = [inputs, outputs].join(";");
  const measured = useRef(layout);
  useEffect(() => {
    // Not on the first render: measuring one node early makes the graph fit its view to that node alone.
    if (layout !== measured.current) remeasure(node.id);
    measured.current = layout;
  }, [layout, node.id, remeasure]);
  return (
    <>
      {inputs.map((name, index) => (
        <PortHandle
          key={`in ${name}`}
          name={name}
          port={definition && inputPort(definition, name)}
          index={index}
          side="target"
        />
      ))}
      {outputs.map((name, index) => (
        <PortHandle
          key={`out ${name}`}
          name={name}
          port={definition?.outputs[name]}
          index={index}
          side="source"
        />
      ))}
    </>
  );
}
