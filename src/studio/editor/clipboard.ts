// The clipboard holds a selection as a pipeline file, so it can go to another tab, a message or a text editor.
import { fragmentOf, paste } from "../../graph/fragment.ts";
import { loadPipeline } from "../../graph/load.ts";
import { PIPELINE_FORMAT, type Position } from "../../graph/pipeline.ts";
import { savePipeline } from "../../graph/save.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { editAndSelect, withFramed } from "./actions.ts";
import { obstacles, placeInHand, siteNow, toCanvas, useCanvas } from "./canvas.ts";
import { boundsOf, boxesOf, clearOf } from "./geometry.ts";

export function selectionAsText(): string {
  const { pipeline, selected } = useDocument.getState();
  return savePipeline(fragmentOf(pipeline, withFramed(selected)));
}

export function pasteText(text: string, at: Position = placeInHand()): void {
  if (!text.includes(PIPELINE_FORMAT))
    return notify(
      "info",
      "The clipboard holds no nodes. Select some and copy them, or copy a pipeline's JSON.",
    );
  editAndSelect((pipeline) => {
    const fragment = loadPipeline(text, catalogue, "The pasted text");
    const bounds = boundsOf([...boxesOf(fragment, null, useCanvas.getState().sizes).values()]);
    const [x, y] = toCanvas(at);
    return paste(pipeline, fragment, siteNow().scope, clearOf(obstacles(), { ...bounds, x, y }));
  });
}

/** A menu needs the browser's leave to reach the clipboard. The keys never do. */
async function fromMenu(keys: string, action: (clipboard: Clipboard) => Promise<void>): Promise<void> {
  try {
    await action(navigator.clipboard);
  } catch {
    notify("info", `The browser keeps the clipboard from this menu. Press ${keys}.`);
  }
}

export function copyFromMenu(then?: () => void): void {
  void fromMenu("Ctrl+C", (clipboard) => clipboard.writeText(selectionAsText()).then(then));
}

export function pasteFromMenu(at?: Position): void {
  void fromMenu("Ctrl+V", async (clipboard) => pasteText(await clipboard.readText(), at));
}
