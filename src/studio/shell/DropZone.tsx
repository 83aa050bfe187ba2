import { type ReactNode, useEffect, useState } from "react";
import { droppedFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { notifyError } from "../state/notices.ts";

/** Takes files dropped anywhere on the window. */
export function DropZone(): ReactNode {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const listen = (
      type: "dragover" | "dragleave" | "drop",
      handle: (event: DragEvent, transfer: DataTransfer) => void,
    ): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          handle(event, event.dataTransfer);
        },
        { signal: listeners.signal },
      );
    listen("dragover", () => setHovering(true));
    listen("dragleave", (event) => setHovering(event.relatedTarget !== null));
    listen("drop", ({ target }, transfer) => {
      setHovering(false);
      const node = target instanceof Element ? target.closest<HTMLElement>("[data-node]") : null;
      void droppedFiles(transfer).then((picked) => openFiles(picked, node?.dataset.node), notifyError);
    });
    return () => listeners.abort();
  }, []);
  return (
    hovering && (
      <div className="drop-hint">
        <span>Drop recordings with their headers and tables, a folder, a ZIP or a pipeline</span>
      </div>
    )
  );
}
