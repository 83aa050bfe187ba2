import { type ReactNode, useId } from "react";
import { setParam } from "../../graph/edits.ts";
import type { Param, ParamValue } from "../../graph/params.ts";
import { definitionOf, findNode, type PipelineNode, splitReference } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { titleOf } from "../editor/nodeText.ts";
import { Control } from "../inspector/ParamField.tsx";
import { useOffered } from "../inspector/useOffered.ts";
import { edit, useDocument } from "../state/document.ts";

interface OfferedProps {
  id: string;
  node: PipelineNode;
  name: string;
  spec: Param;
  onChange(this: void, value: ParamValue, dragging?: boolean): void;
}

function OfferedControl({ id, node, name, spec, onChange }: OfferedProps): ReactNode {
  const offered = useOffered(node, name, spec);
  return <Control id={id} spec={offered} value={node.params[name]} onChange={onChange} onPick={() => {}} />;
}

/** Unlike the inspector's field, it shows no number for "auto": that differs from line to line, and is in the table. */
export function ExposedField({ reference }: { reference: string }): ReactNode {
  const id = useId();
  const [nodeId, name] = splitReference(reference);
  const node = useDocument(({ pipeline }) => findNode(pipeline, nodeId));
  const spec = node && definitionOf(node, catalogue)?.params[name];
  if (!spec) return null;
  const onChange = (value: ParamValue, dragging = false): void =>
    edit((pipeline) => setParam(pipeline, catalogue, reference, value), dragging ? reference : null);
  return (
    <div className={`field field-${spec.kind}`} data-param={name}>
      <div className="field-head">
        <label htmlFor={id}>
          {titleOf(node)}: {spec.label}
        </label>
      </div>
      {node.inputs[name] && spec.kind === "number" ? (
        <output id={id}>From {node.inputs[name]}</output>
      ) : (
        <OfferedControl {...{ id, node, name, spec, onChange }} />
      )}
      <p className="help">{spec.help}</p>
    </div>
  );
}
