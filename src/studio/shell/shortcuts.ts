import { useEffect } from "react";
import type { Position } from "../../graph/pipeline.ts";
import { deleteSelection, nudgeSelection, selectNeighbour } from "../editor/actions.ts";
import { focusCanvas } from "../editor/canvas.ts";
import { pasteText, selectionAsText } from "../editor/clipboard.ts";
import { endGesture, useDocument } from "../state/document.ts";
import { COMMANDS } from "./commands.ts";
import { keysOf } from "./keys.ts";

const ARROWS: Readonly<Record<string, Position>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** The browser turns these into clipboard events, which need no permission. */
const CLIPBOARD_KEYS = ["Ctrl+C", "Ctrl+X", "Ctrl+V"];
const TEXT_FIELDS = "input:not([type=range], [type=checkbox], [type=radio], [type=color]), textarea";

const focused = (): HTMLElement => (document.activeElement as HTMLElement | null) ?? document.body;

/** False while the graph is behind a dialog or another view. */
function isGraphInUse(): boolean {
  const graph = document.querySelector(".graph");
  return (
    !document.querySelector("dialog:modal") && graph?.closest("[inert]") === null && graph.checkVisibility()
  );
}

function hasGraphTheKeys(): boolean {
  return isGraphInUse() && !focused().closest(`.nokey, .dock, dialog, select, ${TEXT_FIELDS}`);
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const [keys, target] = [keysOf(event), focused()];
  if (document.querySelector("dialog:modal") || CLIPBOARD_KEYS.includes(keys)) return undefined;
  // An open popover closes by itself.
  if (keys === "Esc" && document.querySelector(":popover-open")) return undefined;
  const typing = target.matches(`select, ${TEXT_FIELDS}`);
  // A field with uncommitted text keeps its own Esc and undo.
  if (target.dataset.typing === "true" && /^Esc$|\+Z$/.test(keys)) return undefined;
  if (typing && keys === "Esc" && target.closest(".inspector")) return focusCanvas;
  if (typing && !keys.startsWith("Ctrl+")) return undefined;

  const onCanvas = hasGraphTheKeys() && target.matches("body, .graph");
  const arrow = onCanvas && ARROWS[keys.replace("Shift+", "")];
  if (arrow) return () => (event.shiftKey ? nudgeSelection : selectNeighbour)(arrow);
  if (keys === "Enter" && !onCanvas) return undefined;
  const command = COMMANDS.find((each) => each.keys === keys);
  if (!command || !(command.anywhere || hasGraphTheKeys())) return undefined;
  // Under the Run view, nothing would show that a step had been bypassed.
  if (command.category === "Selection" && document.querySelector(".workspace[inert]")) return undefined;
  return () => {
    // Leaving a field commits what was typed in it.
    if (typing && keys === "Ctrl+S") target.blur();
    if (command.applies?.() ?? true) command.run();
  };
}

function onKeyDown(event: KeyboardEvent): void {
  // A browser that fills in a form sends this event without a key.
  if (!event.key) return;
  // A view that has the focus may have taken the key.
  const action = event.defaultPrevented && event.key !== "Escape" ? undefined : actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}

function onClipboard(event: ClipboardEvent): void {
  if (!event.clipboardData || !hasGraphTheKeys()) return;
  if (event.type === "paste") return pasteText(event.clipboardData.getData("text/plain"));
  const textIsMarked = getSelection()?.isCollapsed === false && !focused().matches(".graph");
  if (textIsMarked || useDocument.getState().selected.length === 0) return;
  event.preventDefault();
  event.clipboardData.setData("text/plain", selectionAsText());
  if (event.type === "cut") deleteSelection();
}

export function useShortcuts(): void {
  useEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    window.addEventListener("keydown", onKeyDown, { signal });
    window.addEventListener("keyup", ({ key }) => key === "Shift" && hasGraphTheKeys() && endGesture(), {
      signal,
    });
    for (const type of ["copy", "cut", "paste"] as const)
      document.addEventListener(type, onClipboard, { signal });
    return () => listeners.abort();
  }, []);
}
