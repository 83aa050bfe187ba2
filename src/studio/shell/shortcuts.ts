import { useEffect } from "react";
import { toggleBefore } from "../dock/before.ts";
import { toggleBypass } from "../editor/actions.ts";
import { chooseFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { downloadPipeline } from "../files/save.ts";
import { redo, select, undo, useDocument } from "../state/document.ts";
import { useSession } from "../state/session.ts";

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const key = event.key.toLowerCase();
  const target = event.target instanceof HTMLElement ? event.target : undefined;
  const typing = target?.matches("input[type=text], input[type=search], textarea");
  if (event.ctrlKey || event.metaKey) {
    if (key === "o") return () => void chooseFiles({ multiple: true }).then(openFiles);
    if (key === "s") {
      return () => {
        // Leaving a field commits what was typed in it.
        if (typing) target?.blur();
        downloadPipeline();
      };
    }
    // A field with uncommitted text keeps its own undo.
    if (target?.dataset.typing === "true") return undefined;
    if (key === "z") return event.shiftKey ? redo : undo;
    return key === "y" ? redo : undefined;
  }
  if (typing || target?.matches("select") || event.altKey) return undefined;
  if (key === "/") return () => document.getElementById("palette-search")?.focus();
  if (key === "b") return () => toggleBypass(useDocument.getState().selected);
  if (key === "c") return toggleBefore;
  // An open popover closes by itself.
  if (key === "escape" && !document.querySelector(":popover-open"))
    return () => (useSession.getState().picking ? useSession.setState({ picking: null }) : select([]));
  return undefined;
}

export function useShortcuts(): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const action = actionFor(event);
      if (!action) return;
      event.preventDefault();
      action();
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
}
