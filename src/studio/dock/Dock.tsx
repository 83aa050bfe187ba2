import { type ReactNode, useState } from "react";
import { definitionOf, findNode, type Group, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue, isView } from "../../nodes/index.ts";
import { resultOf } from "../editor/nodeText.ts";
import { useDocument, useGroupInHand, useSelectedNode } from "../state/document.ts";
import { useSession } from "../state/session.ts";
import { NODE_VIEWS } from "../tools/index.ts";
import { GestureDock, hasGesture } from "../tools/shared/GestureDock.tsx";
import { Pane } from "./Pane.tsx";
import { PickPane } from "./PickPane.tsx";
import { Tabs } from "./Tabs.tsx";
import { useOutputTabs } from "./useOutputTabs.tsx";

const MOST_PANES = 4;

/** A node's result, with a tab for each output if it has several. */
function OutputsPane({ node }: { node: PipelineNode }): ReactNode {
  const { tabs, reference } = useOutputTabs(node);
  return <Pane node={node} reference={reference} controls={tabs} />;
}

function NodePane({ node }: { node: PipelineNode }): ReactNode {
  const Own = NODE_VIEWS[node.type]?.Dock ?? (hasGesture(node) ? GestureDock : undefined);
  const runs = !node.bypass && definitionOf(node, catalogue) !== undefined;
  return Own && runs ? <Own key={node.id} node={node} /> : <OutputsPane node={node} />;
}

function GroupPane({ group }: { group: Group }): ReactNode {
  const [chosen, choose] = useState("");
  const pipeline = useDocument((state) => state.pipeline);
  const ports = Object.keys(group.outputs);
  const port = ports.includes(chosen) ? chosen : ports[0];
  const result = resultOf(pipeline, group, port);
  if (!result) return <div className="empty">This group holds no node.</div>;
  const options = Object.fromEntries(ports.map((name) => [name, name]));
  const tabs = ports.length > 1 && <Tabs label="Outputs" options={options} value={port} onChange={choose} />;
  return <Pane {...result} title={group.title} controls={tabs} />;
}

/** The result of the selected node or group, large. A few selected nodes stand side by side; with none, the viewers do. */
export function Dock(): ReactNode {
  const [node, group] = [useSelectedNode(), useGroupInHand()];
  const { pipeline, selected } = useDocument();
  const picking = useSession((state) => state.picking);
  const chosen = selected.flatMap((id) => findNode(pipeline, id) ?? []);
  const viewers = pipeline.nodes.filter((each) => isView(definitionOf(each, catalogue)) && !each.bypass);
  const shown = group
    ? []
    : chosen.length > 0 && chosen.length <= MOST_PANES
      ? chosen
      : viewers.slice(0, MOST_PANES);
  return (
    <section className="dock" aria-label="Results">
      <div className="panes" data-count={shown.length}>
        {group && <GroupPane group={group} />}
        {node && picking?.node === node.id ? (
          <PickPane node={node} param={picking.param} />
        ) : (
          // Keyed by place, so that the zoom stays while stepping from node to node.
          shown.map((each, index) =>
            shown === chosen && !node ? (
              <OutputsPane key={index} node={each} />
            ) : (
              <NodePane key={node ? "selected" : index} node={each} />
            ),
          )
        )}
        {shown.length === 0 && !group && <div className="empty">Select a node to see its result here.</div>}
      </div>
    </section>
  );
}
