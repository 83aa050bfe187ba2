import {
  Command,
  FileJson,
  FolderOpen,
  FolderTree,
  Keyboard,
  LayoutGrid,
  Redo2,
  RotateCcw,
  Save,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import { openOnFiles } from "../files/jobs.ts";
import { downloadPipeline } from "../files/save.ts";
import logo from "../logo.svg";
import { redo, STANDARD_PIPELINE, undo, useDocument } from "../state/document.ts";
import { useDraft } from "../state/draft.ts";
import { useEngine } from "../state/engine.ts";
import { useSession } from "../state/session.ts";
import { openData, openFolder, openPipelineFile, showCommandPalette } from "./commands.ts";
import { showDialog } from "./dialogs.ts";
import { FeatureParts } from "./FeatureParts.tsx";
import { IconButton } from "./IconButton.tsx";
import { ThemeButton } from "./ThemeButton.tsx";

export function Toolbar(): ReactNode {
  const title = useDocument(({ pipeline }) => pipeline.title);
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const busy = useEngine((state) => state.busy);
  const reading = useSession((state) => state.reading);
  const { failed, storing } = useDraft();
  return (
    <header className="toolbar">
      <img src={logo} alt="" width={22} height={22} />
      <h1>Groundwire</h1>
      <span className="pipeline-title" title={title}>
        {title}
      </span>
      {failed && (
        <span className="badge error" title="The browser's storage is full or blocked. Save the pipeline.">
          Draft not kept
        </span>
      )}
      <output className="activity" data-busy={busy || reading} data-storing={storing} aria-live="off">
        {reading ? "Reading…" : busy ? "Computing…" : storing ? "Keeping the data…" : "Up to date"}
      </output>
      <button
        type="button"
        title="Recipes and recent work (G)"
        onClick={() => showDialog({ kind: "gallery" })}
      >
        <LayoutGrid size={15} aria-hidden /> Gallery
      </button>
      <button
        type="button"
        className="primary"
        title="Or drop files on the window (Ctrl+O)"
        onClick={openData}
      >
        <FolderOpen size={15} aria-hidden /> Open data
      </button>
      <IconButton icon={FolderTree} label="Open a folder" onClick={openFolder} />
      <button type="button" onClick={openPipelineFile}>
        <FileJson size={15} aria-hidden /> Open pipeline
      </button>
      <button type="button" title="Ctrl+S" onClick={downloadPipeline}>
        <Save size={15} aria-hidden /> Save pipeline
      </button>
      <FeatureParts place="Toolbar" />
      <IconButton icon={Undo2} label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!canRedo} onClick={redo} />
      <IconButton
        icon={RotateCcw}
        label="Start again from the standard pipeline"
        onClick={() => openOnFiles(STANDARD_PIPELINE)}
      />
      <IconButton
        icon={Command}
        label="Command palette"
        title="Command palette (Ctrl+K)"
        onClick={showCommandPalette}
      />
      <IconButton
        icon={Keyboard}
        label="Shortcuts"
        title="Shortcuts (?)"
        onClick={() => showDialog({ kind: "shortcuts" })}
      />
      <ThemeButton />
    </header>
  );
}
