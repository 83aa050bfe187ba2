import type { ReactNode } from "react";
import { titleOf } from "../editor/nodeText.ts";
import { edit, select, useDocument } from "../state/document.ts";
import { ExposedParams } from "./ExposedParams.tsx";
import { OfferedFiles } from "./OfferedFiles.tsx";
import { Remarks } from "./Remarks.tsx";
import { TextField } from "./TextField.tsx";

/** With no node selected: the recipe's exposed parameters, and what all its nodes have to say. */
export function PipelineInspector(): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const rename = (title: string): null => {
    edit((now) => ({ ...now, title: title.trim() || "Untitled" }));
    return null;
  };
  return (
    <>
      <div className="inspector-body">
        <TextField className="heading" aria-label="Pipeline title" value={pipeline.title} onCommit={rename} />
        {pipeline.description && <p className="help">{pipeline.description}</p>}
        <OfferedFiles />
        <ExposedParams exposed={pipeline.exposed} />
        <p className="help">Select a node to change it and to see its result large. Esc comes back here.</p>
      </div>
      <div className="remarks">
        {pipeline.nodes.map((node) => (
          <Remarks
            key={node.id}
            id={node.id}
            prefix={
              <button type="button" className="link" onClick={() => select([node.id])}>
                {titleOf(node)}
              </button>
            }
          />
        ))}
      </div>
    </>
  );
}
