import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { updateNode } from "../../graph/edits.ts";
import { filesPort } from "../../graph/node.ts";
import { applies } from "../../graph/params.ts";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { deleteSelection, toggleBypass } from "../editor/actions.ts";
import { titleOf } from "../editor/nodeText.ts";
import { NodeGuide } from "../help/NodeGuide.tsx";
import { IconButton } from "../shell/IconButton.tsx";
import { edit } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";
import { DownloadButton } from "./DownloadButton.tsx";
import { Facts } from "./Facts.tsx";
import { InputWires } from "./InputWires.tsx";
import { ParamField } from "./ParamField.tsx";
import { Remarks } from "./Remarks.tsx";
import { SlotFiles } from "./SlotFiles.tsx";
import { TextField } from "./TextField.tsx";

export function NodeInspector({ node }: { node: PipelineNode }): ReactNode {
  const definition = definitionOf(node, catalogue);
  const { notes, state, ms } = useStatus(node.id);
  const facts = {
    ...notes,
    "Node id": node.id,
    ...(state === "done" ? { "Computed in": `${ms.toFixed(1)} ms` } : {}),
  };
  const rename = (text: string): null => {
    edit((pipeline) => updateNode(pipeline, node.id, { title: text.trim() || undefined }));
    return null;
  };
  return (
    <>
      <div className="inspector-body">
        <div className="row">
          <TextField className="heading" aria-label="Node title" value={titleOf(node)} onCommit={rename} />
          <button
            type="button"
            className="toggle"
            aria-pressed={node.bypass ?? false}
            title="Pass the input straight on (B)"
            onClick={() => toggleBypass([node.id])}
          >
            Bypass
          </button>
          <IconButton icon={Trash2} label="Delete node" onClick={() => deleteSelection()} />
        </div>
        <p className="help">
          {definition?.summary ?? "Its settings and wires are kept, and saved with the pipeline."}
        </p>
        {definition && <NodeGuide definition={definition} />}
        {definition && filesPort(definition) && <DownloadButton node={node} />}
        {definition?.source && (
          <SlotFiles
            id={node.id}
            slot={node.params[definition.source.slotParam] as string}
            source={definition.source}
          />
        )}
        {Object.entries(definition?.params ?? {}).map(
          ([name, spec]) =>
            !spec.hidden &&
            applies(spec, node.params) && <ParamField key={name} node={node} name={name} spec={spec} />,
        )}
        {definition && <InputWires id={node.id} />}
        <Facts facts={facts} />
      </div>
      {/* Below the controls, so that a warning which comes or goes does not move a slider that is being dragged. */}
      <div className="remarks">
        <Remarks id={node.id} />
      </div>
    </>
  );
}
