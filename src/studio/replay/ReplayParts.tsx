import { Play, X } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { unlikeness, withBuiltOn } from "../../replay/likeness.ts";
import { Boundary } from "../shell/Boundary.tsx";
import { IconButton } from "../shell/IconButton.tsx";
import { edit, useDocument } from "../state/document.ts";
import { useTraits } from "./builtOn.ts";
import { showRunView, useRunView } from "./view.ts";
import "./unlike.css";

const RunView = lazy(() => import("./RunView.tsx"));

export function RunButton(): ReactNode {
  return (
    <button
      type="button"
      id="run-view-button"
      title="Replay this recipe on a folder, and get a ZIP and a report"
      onClick={() => showRunView(true)}
    >
      <Play size={15} aria-hidden /> Run view
    </button>
  );
}

function UnlikeStrip(): ReactNode {
  const slots = useTraits((state) => state.slots);
  const warnings = useDocument(
    useShallow(({ pipeline }) => slots.flatMap((slot) => unlikeness(pipeline, slot))),
  );
  const [dismissed, setDismissed] = useState<typeof slots>();
  if (warnings.length === 0 || dismissed === slots) return null;
  return (
    <aside className="unlike warning" aria-label="Unlike data">
      <p role="status">{warnings.join("\n")}</p>
      <button
        type="button"
        title="Record this data as what the recipe is built on"
        onClick={() => edit((pipeline) => withBuiltOn(pipeline, slots))}
      >
        Build on this data
      </button>
      <IconButton icon={X} label="Hide this warning" onClick={() => setDismissed(slots)} />
    </aside>
  );
}

export function ReplayOverlay(): ReactNode {
  if (!useRunView((state) => state.open)) return <UnlikeStrip />;
  return (
    <Boundary name="Run view">
      <Suspense>
        <RunView />
      </Suspense>
    </Boundary>
  );
}
