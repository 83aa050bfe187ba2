import { useReactFlow } from "@xyflow/react";
import { Fragment, type ReactNode, useState } from "react";
import type { NodeDefinition } from "../../graph/node.ts";
import { findNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import { addAndSelect, freePlace, NODE_SIZE } from "./actions.ts";

/** The drag data type that carries a node type from the palette to the graph. */
export const NODE_DRAG_TYPE = "application/x-groundwire-node";

/** Nodes that match every word, those that match by title first. */
function search(query: string): NodeDefinition[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (...texts: (string | undefined)[]): boolean =>
    words.every((word) => texts.join(" ").toLowerCase().includes(word));
  const rank = ({ title, type, keywords }: NodeDefinition): number =>
    matches(title, type) ? 0 : matches(title, keywords) ? 1 : 2;
  return [...catalogue.values()]
    .filter(({ title, type, keywords, category, summary }) =>
      matches(title, type, keywords, category, summary),
    )
    .sort((a, b) => rank(a) - rank(b));
}

export function Palette(): ReactNode {
  const [query, setQuery] = useState("");
  const flow = useReactFlow();
  const found = search(query);

  const add = (definition: NodeDefinition): void => {
    const { pipeline, selected } = useDocument.getState();
    const pane = (document.querySelector(".graph") as HTMLElement).getBoundingClientRect();
    const middle = flow.screenToFlowPosition({ x: pane.x + pane.width / 2, y: pane.y + pane.height / 2 });
    const beside = findNode(pipeline, selected[0])?.position;
    const place = freePlace(
      pipeline,
      beside
        ? [beside[0] + NODE_SIZE.width + 36, beside[1]]
        : [middle.x - NODE_SIZE.width / 2, middle.y - NODE_SIZE.height / 2],
    );
    addAndSelect(definition, place);
    setQuery("");
    // Pan just far enough to show the new node.
    const corner = flow.flowToScreenPosition({
      x: place[0] + NODE_SIZE.width,
      y: place[1] + NODE_SIZE.height,
    });
    const { x, y, zoom } = flow.getViewport();
    void flow.setViewport({
      x: x - Math.max(0, corner.x + 12 - pane.right),
      y: y - Math.max(0, corner.y + 12 - pane.bottom),
      zoom,
    });
  };

  return (
    <nav className="palette" aria-label="Node palette">
      <input
        id="palette-search"
        type="search"
        placeholder="Add a node  /"
        aria-label="Search nodes"
        autoComplete="off"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === "Enter" && query.trim() && found.length > 0) add(found[0]);
        }}
      />
      <div className="palette-list">
        {found.map((definition, index) => (
          <Fragment key={definition.type}>
            {query.trim() === "" && definition.category !== found[index - 1]?.category && (
              <h2>{definition.category}</h2>
            )}
            <button
              type="button"
              title={definition.summary}
              draggable
              onDragStart={(event) => event.dataTransfer.setData(NODE_DRAG_TYPE, definition.type)}
              onClick={() => add(definition)}
            >
              {definition.title}
            </button>
          </Fragment>
        ))}
        {found.length === 0 && <p className="help">No node matches.</p>}
      </div>
    </nav>
  );
}
