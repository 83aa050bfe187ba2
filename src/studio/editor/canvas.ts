// The state of the canvas that is no part of the pipeline, and the open level as it is drawn.
import type { ReactFlowInstance, Viewport } from "@xyflow/react";
import { create } from "zustand";
import type { Box } from "../../figures/drawing.ts";
import { type Level, type Link, levelOf } from "../../graph/level.ts";
import type { Position } from "../../graph/pipeline.ts";
import type { Site } from "../../graph/wiring.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import {
  type Boxes,
  boundsOf,
  boxesOf,
  grown,
  isBorder,
  isFrame,
  overlap,
  type Size,
  socketPlace,
} from "./geometry.ts";
import { type Route, routeOf } from "./route.ts";

export const MIN_ZOOM = 0.1;
const FAR_ZOOM = 0.28;
const CROWD = 60;
const MARGIN_PX = { side: 16, top: 16, bottom: 32 };

interface CanvasState {
  readonly flow?: ReactFlowInstance;
  readonly sizes: ReadonlyMap<string, Size>;
  /** The wire that the dragged node would go on. */
  readonly aimedWire?: Link;
  /** The annotation whose text is being typed. */
  readonly typingIn?: string;
  /** Undefined leaves it to the size of the graph. */
  readonly minimap?: boolean;
  /** Zoomed out so far that a card cannot be read. Only viewers then keep their picture. */
  readonly far: boolean;
}

export const useCanvas = create<CanvasState>(() => ({ sizes: new Map(), far: false }));

/** Each thumbnail is a layer for the browser to sort on every frame of a pan, so a crowd of tiny ones is left out. */
export function trackZoom({ zoom }: Viewport): void {
  const far = zoom < FAR_ZOOM && sceneNow().boxes.size > CROWD;
  if (far !== useCanvas.getState().far) useCanvas.setState({ far });
}

export const siteNow = (): Site => ({ catalogue, scope: useDocument.getState().scope });

export interface Scene {
  readonly level: Level;
  readonly boxes: Boxes;
  /** The boxes that hide what is behind them: all but frames. */
  readonly solid: Boxes;
}

let last: { from: readonly unknown[]; scene: Scene } | undefined;

export function sceneNow(): Scene {
  const { pipeline, scope } = useDocument.getState();
  const { sizes } = useCanvas.getState();
  const from = [pipeline, scope, sizes];
  if (last?.from.every((part, index) => part === from[index])) return last.scene;
  const boxes = boxesOf(pipeline, scope, sizes);
  const solid = new Map([...boxes].filter(([id]) => !isFrame(pipeline, id)));
  // Keeping the same object spares every wire a new route after an edit that moved nothing.
  const unmoved =
    last && JSON.stringify([...last.scene.solid]) === JSON.stringify([...solid]) && last.scene.solid;
  last = { from, scene: { level: levelOf(pipeline, catalogue, scope), boxes, solid: unmoved || solid } };
  return last.scene;
}

export function boundsAround(ids: Iterable<string>): Box {
  const { boxes } = sceneNow();
  return boundsOf([...ids].flatMap((id) => boxes.get(id) ?? []));
}

/** What a new card must keep clear of. */
export const obstacles = (): Box[] =>
  [...sceneNow().solid].flatMap(([id, box]) => (isBorder(id) ? [] : [box]));

export function routesNow(): (Link & Route)[] {
  const { level, solid } = sceneNow();
  const cards = [...solid.values()];
  return level.links.map((wire) => ({
    ...wire,
    ...routeOf(
      socketPlace(level, solid, wire.from, "outputs"),
      socketPlace(level, solid, wire.to, "inputs"),
      cards,
    ),
  }));
}

const element = (): HTMLElement | null => document.querySelector(".graph");

/** On the page. */
export const canvasRect = (): DOMRect => element()?.getBoundingClientRect() ?? new DOMRect();

export const focusCanvas = (): void => element()?.focus({ preventScroll: true });

export function toCanvas([x, y]: Position): Position {
  const at = useCanvas.getState().flow?.screenToFlowPosition({ x, y }) ?? { x, y };
  return [at.x, at.y];
}

let pointer: Position | undefined;

export function trackPointer(at: Position | undefined): void {
  pointer = at;
}

/** On the page: the pointer if it is over the canvas, or else the canvas's middle. */
export function placeInHand(): Position {
  const { x, y, width, height } = canvasRect();
  return pointer ?? [x + width / 2, y + height / 2];
}

export function fitView(ids: Iterable<string> = sceneNow().boxes.keys()): void {
  const [box, pane] = [boundsAround(ids), canvasRect()];
  const { side, top, bottom } = MARGIN_PX;
  const [width, height] = [pane.width - 2 * side, pane.height - top - bottom];
  if (width <= 0 || height <= 0) return;
  const zoom = Math.max(MIN_ZOOM, Math.min(1, width / box.width, height / box.height));
  void useCanvas.getState().flow?.setViewport({
    x: side + (width - zoom * box.width) / 2 - zoom * box.x,
    y: top + (height - zoom * box.height) / 2 - zoom * box.y,
    zoom,
  });
}

function boxInView(): Box {
  const { x, y, right, bottom } = canvasRect();
  const [first, second] = [toCanvas([x, y]), toCanvas([right, bottom])];
  return { x: first[0], y: first[1], width: second[0] - first[0], height: second[1] - first[1] };
}

export const isInView = (ids: readonly string[]): boolean => overlap(boundsAround(ids), boxInView());

/** Pans just far enough to show some items, and zooms out only if it must. */
export function reveal(ids: readonly string[]): void {
  const { flow } = useCanvas.getState();
  if (!flow || ids.length === 0) return;
  const [box, view] = [grown(boundsAround(ids), 10), boxInView()];
  if (box.width > view.width || box.height > view.height) return fitView(ids);
  const beyond = (start: "x" | "y", length: "width" | "height"): number =>
    Math.min(0, box[start] - view[start]) +
    Math.max(0, box[start] + box[length] - view[start] - view[length]);
  const { x, y, zoom } = flow.getViewport();
  void flow.setViewport({ x: x - zoom * beyond("x", "width"), y: y - zoom * beyond("y", "height"), zoom });
}
