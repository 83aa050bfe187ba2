import {
  Background,
  type Edge,
  type Node,
  type OnEdgesChange,
  type OnNodesChange,
  ReactFlow,
  SelectionMode,
  useReactFlow,
  type Viewport,
} from "@xyflow/react";
import { type MouseEvent, type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import type { Scope } from "../../graph/groups.ts";
import type { Position } from "../../graph/pipeline.ts";
import { showContextMenu } from "../shell/commands.ts";
import { select, useDocument } from "../state/document.ts";
import { useTheme } from "../state/theme.ts";
import { AnnotationCard } from "./AnnotationCard.tsx";
import { openItem } from "./actions.ts";
import { searchAt, searchForWire } from "./adding.ts";
import { CanvasControls } from "./CanvasControls.tsx";
import {
  fitView,
  isInView,
  MIN_ZOOM,
  reveal,
  sceneNow,
  trackPointer,
  trackZoom,
  useCanvas,
} from "./canvas.ts";
import { isValidConnection, onConnect, onConnectEnd } from "./connecting.ts";
import { onDragOver, onDrop, onNodeDrag, onNodeDragStart, onNodeDragStop, useDragged } from "./dragging.ts";
import { flowEdges, flowNodes } from "./flowItems.ts";
import { BorderCard, GroupCard } from "./GroupCard.tsx";
import { heldBy, isBorder, isFrame, type Size } from "./geometry.ts";
import { NodeCard } from "./NodeCard.tsx";
import { Obstacles, Wire } from "./Wire.tsx";

const NODE_TYPES = { card: NodeCard, folded: GroupCard, border: BorderCard, annotation: AnnotationCard };
const EDGE_TYPES = { wire: Wire };
const ADD_TO_SELECTION = ["Shift", "Control", "Meta"];

const placeOf = ({ clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">): Position => [
  clientX,
  clientY,
];

const toggled = (ids: readonly string[], id: string, on: boolean): string[] => [
  ...ids.filter((each) => each !== id),
  ...(on ? [id] : []),
];

const onNodesChange: OnNodesChange = (changes) => {
  const { selected, selectedWires } = useDocument.getState();
  const measured: [string, Size][] = [];
  let ids = selected;
  for (const change of changes) {
    if (change.type === "select") ids = toggled(ids, change.id, change.selected);
    if (change.type === "dimensions" && change.dimensions && sceneNow().level.cards.has(change.id))
      measured.push([change.id, change.dimensions]);
  }
  if (measured.length > 0) useCanvas.setState(({ sizes }) => ({ sizes: new Map([...sizes, ...measured]) }));
  if (ids !== selected) select(ids, selectedWires);
};

const onEdgesChange: OnEdgesChange = (changes) => {
  const { selected, selectedWires } = useDocument.getState();
  let ids = selectedWires;
  for (const change of changes) if (change.type === "select") ids = toggled(ids, change.id, change.selected);
  select(selected, ids);
};

/** A selection box that is drawn inside a frame touches the frame too, without meaning it. */
function onSelectionEnd(): void {
  const { pipeline, selected } = useDocument.getState();
  const isMeant = (id: string): boolean =>
    !isFrame(pipeline, id) || heldBy(id, sceneNow().boxes).every((each) => selected.includes(each));
  select(selected.filter(isMeant));
}

function onContextMenu(event: MouseEvent): void {
  const target = event.target as Element;
  if (target.closest("textarea, a")) return;
  event.preventDefault();
  const item = target.closest<HTMLElement>(".react-flow__node, .react-flow__edge");
  const id = item?.dataset.id;
  if (!id || isBorder(id)) select([]);
  else if (item.matches(".react-flow__edge")) select([], [id]);
  else if (!useDocument.getState().selected.includes(id)) select([id]);
  showContextMenu(placeOf(event));
}

function onDoubleClick(event: MouseEvent): void {
  if ((event.target as Element).matches(".react-flow__pane")) searchAt(placeOf(event));
}

const onNodeDoubleClick = (_: MouseEvent, { id }: Node): void => openItem(id);

function onEdgeDoubleClick(event: MouseEvent, { id }: Edge): void {
  const wire = sceneNow().level.links.find(({ to }) => to === id);
  if (wire) searchForWire(wire, placeOf(event));
}

/** Fits a level when it is first shown, and comes back from a group to the view that was left. */
function useViewOfLevel(measured: boolean): void {
  const { opened, scope, selected } = useDocument();
  const flow = useReactFlow();
  const shown = useRef<{ opened: number; scope: Scope }>(undefined);
  const left = useRef(new Map<Scope, Viewport>());
  useLayoutEffect(() => useCanvas.setState({ flow }), [flow]);
  useEffect(() => {
    const before = shown.current;
    if (!measured || !flow.viewportInitialized || (before?.opened === opened && before.scope === scope))
      return;
    if (before?.opened === opened) left.current.set(before.scope, flow.getViewport());
    else left.current.clear();
    shown.current = { opened, scope };
    const view = left.current.get(scope);
    left.current.delete(scope);
    if (view && selected.includes(before?.scope ?? "")) void flow.setViewport(view);
    else fitView();
  }, [measured, opened, scope, selected, flow]);
  useEffect(() => {
    if (selected.length === 1 && !isInView(selected)) reveal(selected);
  }, [selected]);
}

export function GraphEditor(): ReactNode {
  const { pipeline, selected, selectedWires } = useDocument();
  const sizes = useCanvas((state) => state.sizes);
  const far = useCanvas((state) => state.far);
  const dragged = useDragged(({ places }) => places);
  const theme = useTheme(({ name }) => name);
  const scene = sceneNow();
  useViewOfLevel([...scene.level.cards.keys()].every((id) => sizes.has(id)));
  return (
    <Obstacles value={scene.solid}>
      <ReactFlow
        className={far ? "graph far" : "graph"}
        onViewportChange={trackZoom}
        tabIndex={0}
        aria-label="Graph. Arrow keys choose a node, A adds one after it, and ? lists the keys."
        nodes={flowNodes(pipeline, scene, { selected, sizes, dragged })}
        edges={flowEdges(scene, selected, selectedWires)}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        forceColorMode={theme}
        minZoom={MIN_ZOOM}
        connectionRadius={26}
        selectionMode={SelectionMode.Partial}
        multiSelectionKeyCode={ADD_TO_SELECTION}
        // The canvas is one stop for Tab, and the shell has the keys.
        deleteKeyCode={null}
        disableKeyboardA11y
        nodesFocusable={false}
        edgesFocusable={false}
        elevateNodesOnSelect={false}
        zoomOnDoubleClick={false}
        attributionPosition="top-right"
        onPointerMove={(event) =>
          trackPointer((event.target as Element).closest(".canvas-bar") ? undefined : placeOf(event))
        }
        onPointerLeave={() => trackPointer(undefined)}
        {...{ onNodesChange, onEdgesChange, onSelectionEnd, onContextMenu }}
        {...{ onDoubleClick, onNodeDoubleClick, onEdgeDoubleClick }}
        {...{ onNodeDragStart, onNodeDrag, onNodeDragStop, onDragOver, onDrop }}
        {...{ isValidConnection, onConnect, onConnectEnd }}
      >
        {!far && <Background gap={24} />}
        <CanvasControls />
        {scene.boxes.size === 0 && (
          <p className="canvas-hint">Drop a recording here, or press A to add a node.</p>
        )}
        <output className="unseen">{selected.length > 0 && `Selected: ${selected.join(", ")}`}</output>
      </ReactFlow>
    </Obstacles>
  );
}
