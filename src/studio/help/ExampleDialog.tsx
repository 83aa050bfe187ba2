import { X } from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "../shell/Boundary.tsx";
import { IconButton } from "../shell/IconButton.tsx";
import { useHelp } from "./state.ts";

const ExampleBody = lazy(() => import("./ExampleBody.tsx"));

function showModal(dialog: HTMLDialogElement): () => void {
  dialog.showModal();
  // A control that is removed drops the focus to the page, whose shortcuts would then edit the pipeline.
  const guard = (event: Event): void => {
    if (!dialog.contains(event.target as Node)) event.stopPropagation();
  };
  window.addEventListener("keydown", guard, true);
  return () => window.removeEventListener("keydown", guard, true);
}

export function ExampleDialog(): ReactNode {
  const definition = useHelp(({ example }) => example);
  if (!definition) return null;
  return (
    <dialog
      ref={showModal}
      className="example nokey"
      aria-labelledby="example-title"
      tabIndex={-1}
      onClose={() => useHelp.setState({ example: null })}
      // Undo, Bypass and Delete must not reach the pipeline behind it.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div className="row example-head">
        <h2 id="example-title">{definition.title}: an example</h2>
        <span className="muted">On simulated data. Nothing here changes your pipeline.</span>
        <span className="spacer" />
        <IconButton
          icon={X}
          label="Close the example"
          onClick={({ currentTarget }) => currentTarget.closest("dialog")?.close()}
        />
      </div>
      <Boundary name="example">
        <Suspense fallback={<div className="empty">Loading…</div>}>
          <ExampleBody definition={definition} />
        </Suspense>
      </Boundary>
    </dialog>
  );
}
