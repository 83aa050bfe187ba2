import {
  Background,
  type Connection,
  Controls,
  type Edge,
  type Node,
  type OnConnectEnd,
  type OnNodesChange,
  ReactFlow,
  useReactFlow,
} from "@xyflow/react";
import { type DragEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { connect, connectionFault, disconnect, removeNodes, updateNode } from "../../graph/edits.ts";
import { type Pipeline, splitReference } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit, endGesture, select, useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { useTheme } from "../state/theme.ts";
import { addAndSelect } from "./actions.ts";
import { NodeCard } from "./NodeCard.tsx";
import { NODE_DRAG_TYPE } from "./Palette.tsx";
import { Wire } from "./Wire.tsx";

const NODE_TYPES = { card: NodeCard };
const EDGE_TYPES = { wire: Wire };
const NO_DATA = {};
const FIT = { padding: { x: "16px", top: "16px", bottom: "28px" } as const, maxZoom: 1 };
const DELETE_KEYS = ["Delete", "Backspace"];

function endsOf({
  source,
  sourceHandle,
  target,
  targetHandle,
}: Connection | Edge): [from: string, to: string] {
  return [`${source}.${sourceHandle}`, `${target}.${targetHandle}`];
}

function faultOf(from: string, to: string): string | null {
  return connectionFault(useDocument.getState().pipeline, catalogue, from, to);
}

const explainRefusal: OnConnectEnd = (_, { fromHandle, toHandle, isValid }) => {
  if (isValid || !fromHandle || !toHandle) return;
  const ends = [fromHandle, toHandle].map(({ nodeId, id }) => `${nodeId}.${id}`);
  if (fromHandle.type === toHandle.type) {
    if (ends[0] !== ends[1])
      notify(
        "info",
        "A wire goes from an output, on the right of a node, to an input on the left of another.",
      );
    return;
  }
  const [from, to] = fromHandle.type === "source" ? ends : ends.reverse();
  const fault = faultOf(from, to);
  if (fault) notify("info", fault);
};

/** An edge's id is the input that it feeds. */
function edgesOf({ nodes }: Pipeline, selected: ReadonlySet<string>): Edge[] {
  return nodes.flatMap(({ id: target, inputs }) =>
    Object.entries(inputs).map(([targetHandle, from]) => {
      const [source, sourceHandle] = splitReference(from);
      const id = `${target}.${targetHandle}`;
      return { id, type: "wire", source, sourceHandle, target, targetHandle, selected: selected.has(id) };
    }),
  );
}

export function GraphEditor(): ReactNode {
  const { pipeline, selected, opened } = useDocument();
  const theme = useTheme(({ name }) => name);
  const flow = useReactFlow();
  const [sizes, setSizes] = useState<ReadonlyMap<string, Node["measured"]>>(new Map());
  const [selectedWires, setSelectedWires] = useState<ReadonlySet<string>>(new Set());

  const nodes = useMemo(
    () =>
      pipeline.nodes.map(
        ({ id, title, position: [x, y] }): Node => ({
          id,
          type: "card",
          data: NO_DATA,
          position: { x, y },
          selected: selected.includes(id),
          measured: sizes.get(id),
          ariaLabel: title ?? id,
        }),
      ),
    [pipeline, selected, sizes],
  );
  const edges = useMemo(() => edgesOf(pipeline, selectedWires), [pipeline, selectedWires]);

  const measured = pipeline.nodes.every(({ id }) => sizes.has(id));
  const fitted = useRef(-1);
  useEffect(() => {
    if (!measured || fitted.current === opened) return;
    fitted.current = opened;
    void flow.fitView(FIT);
  }, [measured, opened, flow]);

  const onNodesChange: OnNodesChange = (changes) => {
    const before = new Map(nodes.map((node) => [node.id, node]));
    const changed = changes.applyTo(nodes).filter((node) => node !== before.get(node.id));
    const resized = changed.filter(({ id, measured }) => measured !== before.get(id)?.measured);
    if (resized.length > 0)
      setSizes((old) => new Map([...old, ...resized.map(({ id, measured }) => [id, measured] as const)]));
    const toggled = changed.filter((node) => node.selected !== before.get(node.id)?.selected);
    const kept = useDocument.getState().selected.filter((id) => !toggled.some((node) => node.id === id));
    if (toggled.length > 0) select([...kept, ...toggled.filter((node) => node.selected).map(({ id }) => id)]);
    const moved = changed.filter(({ id, position }) => position !== before.get(id)?.position);
    if (moved.length === 0) return;
    edit(
      (now) =>
        moved.reduce(
          (result, { id, position: { x, y } }) =>
            updateNode(result, id, { position: [Math.round(x), Math.round(y)] }),
          now,
        ),
      "move",
    );
  };

  const onDrop = (event: DragEvent): void => {
    const definition = catalogue.get(event.dataTransfer.getData(NODE_DRAG_TYPE));
    const { x, y } = flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
    if (definition) addAndSelect(definition, [x - 40, y - 14]);
  };

  return (
    <ReactFlow
      className="graph"
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      forceColorMode={theme}
      minZoom={0.15}
      connectionRadius={26}
      deleteKeyCode={DELETE_KEYS}
      onNodesChange={onNodesChange}
      onEdgesChange={(changes) =>
        setSelectedWires(new Set(changes.applyTo(edges).flatMap((edge) => (edge.selected ? [edge.id] : []))))
      }
      onNodeDragStop={endGesture}
      onSelectionDragStop={endGesture}
      onKeyUp={endGesture}
      onDelete={(gone) =>
        edit((now) =>
          removeNodes(
            gone.edges.reduce((result, { id }) => disconnect(result, id), now),
            gone.nodes.map(({ id }) => id),
          ),
        )
      }
      isValidConnection={(connection) => faultOf(...endsOf(connection)) === null}
      onConnect={(connection) => edit((now) => connect(now, catalogue, ...endsOf(connection)))}
      onConnectEnd={explainRefusal}
      onDragOver={(event) => event.preventDefault()}
      onDrop={onDrop}
    >
      <Background gap={24} />
      <Controls
        showInteractive={false}
        fitViewOptions={FIT}
        position="bottom-left"
        orientation="horizontal"
      />
    </ReactFlow>
  );
}
