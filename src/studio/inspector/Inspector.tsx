import type { ReactNode } from "react";
import { useSelectedNode } from "../state/document.ts";
import { NodeInspector } from "./NodeInspector.tsx";
import { PipelineInspector } from "./PipelineInspector.tsx";

export function Inspector(): ReactNode {
  const node = useSelectedNode();
  return (
    // "nokey" stops the graph from taking Delete while a control here has the focus.
    <aside className="inspector nokey" aria-label="Inspector">
      {node ? <NodeInspector key={node.id} node={node} /> : <PipelineInspector />}
    </aside>
  );
}
