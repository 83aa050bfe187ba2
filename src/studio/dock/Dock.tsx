import { type ReactNode, useState } from "react";
import { filesPort } from "../../graph/node.ts";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { isView } from "../../nodes/output/index.ts";
import { useDocument, useSelectedNode } from "../state/document.ts";
import { useSession } from "../state/session.ts";
import { NODE_VIEWS } from "../tools/index.ts";
import { Pane } from "./Pane.tsx";
import { PickPane } from "./PickPane.tsx";
import { Tabs } from "./Tabs.tsx";

const MOST_PANES = 4;

/** An export shows what it would write, without writing it. */
function referenceOf(node: PipelineNode): string {
  const definition = definitionOf(node, catalogue);
  return (definition && filesPort(definition) && Object.values(node.inputs)[0]) || node.id;
}

/** A node's result, with a tab for each output if it has several. */
function OutputsPane({ node }: { node: PipelineNode }): ReactNode {
  const [chosen, choose] = useState({ node: "", port: "" });
  const outputs = Object.entries(node.bypass ? {} : (definitionOf(node, catalogue)?.outputs ?? {}));
  const options = Object.fromEntries(
    outputs.map(([name, { label }]) => [name, label ?? name[0].toUpperCase() + name.slice(1)]),
  );
  const first = outputs[0]?.[0];
  const port = chosen.node === node.id && chosen.port in options ? chosen.port : first;
  return (
    <Pane
      node={node}
      reference={port === first ? referenceOf(node) : `${node.id}.${port}`}
      controls={
        outputs.length > 1 && (
          <Tabs
            label="Outputs"
            options={options}
            value={port}
            onChange={(next) => choose({ node: node.id, port: next })}
          />
        )
      }
    />
  );
}

function NodePane({ node }: { node: PipelineNode }): ReactNode {
  const Own = NODE_VIEWS[node.type]?.Dock;
  const runs = !node.bypass && definitionOf(node, catalogue) !== undefined;
  return Own && runs ? <Own key={node.id} node={node} /> : <OutputsPane node={node} />;
}

/** The selected node's result, large. With nothing selected, the pipeline's viewers side by side. */
export function Dock(): ReactNode {
  const selected = useSelectedNode();
  const nodes = useDocument(({ pipeline }) => pipeline.nodes);
  const picking = useSession((state) => state.picking);
  const viewers = nodes
    .filter((node) => isView(definitionOf(node, catalogue)) && !node.bypass)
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
