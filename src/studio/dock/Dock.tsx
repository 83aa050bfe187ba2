import type { ReactNode } from "react";
import { filesPort } from "../../graph/node.ts";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument, useSelectedNode } from "../state/document.ts";
import { useSession } from "../state/session.ts";
import { NODE_VIEWS } from "../tools/index.ts";
import { Pane } from "./Pane.tsx";
import { PickPane } from "./PickPane.tsx";

const MOST_PANES = 3;

/** An export shows what it would write, without writing it. */
function referenceOf(node: PipelineNode): string {
  const definition = definitionOf(node, catalogue);
  return (definition && filesPort(definition) && Object.values(node.inputs)[0]) || node.id;
}

function NodePane({ node }: { node: PipelineNode }): ReactNode {
  const Own = NODE_VIEWS[node.type]?.Dock;
  const runs = !node.bypass && definitionOf(node, catalogue) !== undefined;
  return Own && runs ? <Own key={node.id} node={node} /> : <Pane node={node} reference={referenceOf(node)} />;
}

/** The selected node's result, large. With nothing selected, the pipeline's viewers side by side. */
export function Dock(): ReactNode {
  const selected = useSelectedNode();
  const nodes = useDocument(({ pipeline }) => pipeline.nodes);
  const picking = useSession((state) => state.picking);
  const viewers = nodes
    .filter((node) => definitionOf(node, catalogue)?.viewer && !node.bypass)
    .slice(0, MOST_PANES);
  const shown = selected ? [selected] : viewers;
  return (
    <section className="dock" aria-label="Results">
      {selected && picking?.node === selected.id ? (
        <PickPane node={selected} param={picking.param} />
      ) : (
        // Keyed by place, so that the zoom stays while stepping from node to node.
        shown.map((node, index) => <NodePane key={selected ? "selected" : index} node={node} />)
      )}
      {shown.length === 0 && <div className="empty">Select a node to see its result here.</div>}
    </section>
  );
}
