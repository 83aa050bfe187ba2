// What can be done to the selection.
import type { Box } from "../../figures/drawing.ts";
import { freeName } from "../../graph/edits.ts";
import { type Added, duplicate } from "../../graph/fragment.ts";
import { collapse, toggleBypassOf, ungroup } from "../../graph/groupEdits.ts";
import { findAnnotation, findGroup, idsOf, itemsOf, membersOf, placeItems } from "../../graph/groups.ts";
import type { Pipeline, Position } from "../../graph/pipeline.ts";
import { withOwnSlots } from "../../graph/slots.ts";
import { removeAndHeal, removeItems, unlink } from "../../graph/wiring.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit, openScope, select, useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import {
  boundsAround,
  canvasRect,
  fitView,
  obstacles,
  placeInHand,
  reveal,
  sceneNow,
  siteNow,
  toCanvas,
  useCanvas,
} from "./canvas.ts";
import {
  boundsOf,
  boxesOf,
  CARD_SIZE,
  clearOf,
  frameAround,
  heldBy,
  isBorder,
  isFrame,
  neighbourOf,
  pushedAside,
} from "./geometry.ts";

const NOTE_SIZE = { width: 240, height: 154 };
const EMPTY_FRAME = { width: 420, height: 212 };
const NUDGE = 12;

const selection = (): readonly string[] => useDocument.getState().selected;

/** For a tool that adds a node: the nearest place at or below `[x, y]` that nothing covers. */
export function freePlace(pipeline: Pipeline, [x, y]: Position): Position {
  const boxes = boxesOf(pipeline, siteNow().scope, useCanvas.getState().sizes);
  const others = [...boxes].flatMap(([id, box]) => (isFrame(pipeline, id) || isBorder(id) ? [] : [box]));
  return clearOf(others, { x, y, ...CARD_SIZE });
}

/** Makes one change, and selects and shows what it made. A source among that gets a slot of its own. */
export function editAndSelect(change: (pipeline: Pipeline) => Added): void {
  let made: readonly string[] = [];
  edit((before) => {
    const { pipeline, ids } = change(before);
    made = ids;
    return withOwnSlots(pipeline, before, catalogue);
  });
  if (made.length === 0) return;
  select(made);
  reveal(made);
}

/** These items, and what lies in the frames among them. */
export function withFramed(ids: readonly string[]): string[] {
  const [{ pipeline }, { boxes }] = [useDocument.getState(), sceneNow()];
  return [...new Set(ids.flatMap((id) => (isFrame(pipeline, id) ? [id, ...heldBy(id, boxes)] : [id])))];
}

export function toggleBypass(ids: readonly string[]): void {
  edit((pipeline) => ids.reduce(toggleBypassOf, pipeline));
}

export function deleteSelection(heal = true): void {
  const { selected, selectedWires } = useDocument.getState();
  const site = siteNow();
  edit((pipeline) => {
    // A selection box takes the wires of its nodes too, and cutting those first would leave nothing to heal.
    if (selected.length === 0)
      return selectedWires.reduce((result, to) => unlink(result, site, to), pipeline);
    return heal ? removeAndHeal(pipeline, site, selected) : removeItems(pipeline, selected);
  });
  select([]);
}

export function selectAll(): void {
  const { pipeline, scope } = useDocument.getState();
  select([...membersOf(pipeline, scope)]);
}

export function selectNeighbour(direction: Position): void {
  const { boxes } = sceneNow();
  const from = selection().at(-1);
  const next = from ? neighbourOf(boxes, from, direction) : [...boxes.keys()].find((id) => !isBorder(id));
  if (!next) return;
  select([next]);
  reveal([next]);
}

export function nudgeSelection([dx, dy]: Position): void {
  const ids = withFramed(selection());
  edit((pipeline) => {
    const moved = itemsOf(pipeline).filter(({ id }) => ids.includes(id));
    return placeItems(
      pipeline,
      new Map(moved.map(({ id, position: [x, y] }) => [id, [x + NUDGE * dx, y + NUDGE * dy]])),
    );
  }, "nudge");
}

export function duplicateSelection(): void {
  const ids = withFramed(selection());
  const bounds = boundsAround(ids);
  const corner = clearOf([...obstacles(), bounds], bounds);
  editAndSelect((pipeline) => duplicate(pipeline, ids, siteNow().scope, corner));
}

export function groupSelection(): void {
  const ids = withFramed(selection());
  const { level, boxes } = sceneNow();
  // The card takes the place of its first member: the corner of them all may be under another card.
  const [first] = ids
    .flatMap((id) => (level.cards.has(id) && boxes.get(id)) || [])
    .sort((a, b) => a.y - b.y || a.x - b.x);
  editAndSelect((before) => {
    const pipeline = collapse(before, catalogue, ids);
    const made = (pipeline.groups ?? []).slice(-1).map(({ id }) => id);
    return { pipeline: placeItems(pipeline, new Map([[made[0], [first.x, first.y]]])), ids: made };
  });
}

export function ungroupAndSelect(id: string): void {
  if (siteNow().scope === id) leaveGroup();
  const others = new Map([...sceneNow().solid].filter(([other]) => other !== id && !isBorder(other)));
  editAndSelect((before) => {
    const ids = findGroup(before, id)?.members ?? [];
    const pipeline = ungroup(before, id);
    const freed = boxesOf(pipeline, siteNow().scope, useCanvas.getState().sizes);
    const room = boundsOf(ids.flatMap((each) => freed.get(each) ?? []));
    return { pipeline: placeItems(pipeline, pushedAside(others, room)), ids };
  });
}

export function leaveGroup(): void {
  const { scope } = siteNow();
  if (scope !== null) select([scope]);
}

/** Opens the selected group, or the text of the selected note or frame. */
export function openItem(id: string): void {
  const { pipeline } = useDocument.getState();
  if (findGroup(pipeline, id)) openScope(id);
  else if (findAnnotation(pipeline, id)) useCanvas.setState({ typingIn: id });
}

function annotate(kind: "frame" | "note", text: string, { x, y, width, height }: Box): void {
  editAndSelect((pipeline) => {
    const id = freeName(kind, idsOf(pipeline));
    const annotation = {
      id,
      kind,
      text,
      position: [Math.round(x), Math.round(y)],
      size: [Math.round(width), Math.round(height)],
    } as const;
    return {
      pipeline: { ...pipeline, annotations: [...(pipeline.annotations ?? []), annotation] },
      ids: [id],
    };
  });
  openItem(selection()[0]);
}

export function addNote(at: Position = placeInHand()): void {
  const [left, top] = toCanvas(at);
  const [x, y] = clearOf(obstacles(), { x: left, y: top, ...NOTE_SIZE });
  annotate("note", "", { x, y, ...NOTE_SIZE });
}

export function addFrame(at: Position = placeInHand()): void {
  const [x, y] = toCanvas(at);
  annotate(
    "frame",
    "Frame",
    selection().length > 0 ? frameAround(boundsAround(selection())) : { x, y, ...EMPTY_FRAME },
  );
}

/** Lays out the selection, or with fewer than two items selected, the whole level. */
export async function tidyUp(): Promise<void> {
  try {
    const { layOut } = await import("./layout.ts");
    const { level, boxes } = sceneNow();
    const some = selection().length > 1;
    const ids = some ? withFramed(selection()) : [...boxes.keys()].filter((id) => !isBorder(id));
    const chosen = new Map([...boxes].filter(([id]) => ids.includes(id)));
    edit((pipeline) => layOut(pipeline, chosen, level.links, canvasRect()));
    if (some) reveal(ids);
    else fitView();
  } catch (error) {
    notifyError(error);
  }
}
