import type { ReactNode } from "react";
import { findAnnotation } from "../../graph/groups.ts";
import { useDocument, useGroupInHand, useSelectedNode } from "../state/document.ts";
import { AnnotationInspector } from "./AnnotationInspector.tsx";
import { GroupInspector } from "./GroupInspector.tsx";
import { NodeInspector } from "./NodeInspector.tsx";
import { PipelineInspector } from "./PipelineInspector.tsx";
import { SelectionInspector } from "./SelectionInspector.tsx";

function Contents(): ReactNode {
  const [node, group] = [useSelectedNode(), useGroupInHand()];
  const several = useDocument(({ selected }) => selected.length > 1);
  const annotation = useDocument(({ pipeline, selected }) => findAnnotation(pipeline, selected[0]));
  if (several) return <SelectionInspector />;
  if (node) return <NodeInspector key={node.id} node={node} />;
  if (group) return <GroupInspector key={group.id} group={group} />;
  return annotation ? <AnnotationInspector annotation={annotation} /> : <PipelineInspector />;
}

export function Inspector(): ReactNode {
  return (
    // "nokey" stops the graph from taking Delete while a control here has the focus.
    <aside className="inspector nokey" aria-label="Inspector">
      <Contents />
    </aside>
  );
}
