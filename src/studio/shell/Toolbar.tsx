import { FileJson, FolderOpen, FolderTree, Moon, Redo2, RotateCcw, Save, Sun, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { chooseFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { downloadPipeline } from "../files/save.ts";
import logo from "../logo.svg";
import { openPipeline, redo, STANDARD_PIPELINE, undo, useDocument } from "../state/document.ts";
import { useEngine } from "../state/engine.ts";
import { useSession } from "../state/session.ts";
import { toggleTheme, useTheme } from "../state/theme.ts";
import { FeatureParts } from "./FeatureParts.tsx";
import { IconButton } from "./IconButton.tsx";

export function Toolbar(): ReactNode {
  const title = useDocument(({ pipeline }) => pipeline.title);
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const busy = useEngine((state) => state.busy);
  const reading = useSession((state) => state.reading);
  const dark = useTheme(({ name }) => name === "dark");
  return (
    <header className="toolbar">
      <img src={logo} alt="" width={22} height={22} />
      <h1>Groundwire</h1>
      <span className="pipeline-title" title={title}>
        {title}
      </span>
      <output className="activity" data-busy={busy || reading} aria-live="off">
        {reading ? "Reading…" : busy ? "Computing…" : "Up to date"}
      </output>
      <button
        type="button"
        className="primary"
        title="Or drop files on the window (Ctrl+O)"
        onClick={() => void chooseFiles({ multiple: true }).then(openFiles)}
      >
        <FolderOpen size={15} aria-hidden /> Open data
      </button>
      <IconButton
        icon={FolderTree}
        label="Open a folder"
        onClick={() => void chooseFiles({ webkitdirectory: true }).then(openFiles)}
      />
      <button type="button" onClick={() => void chooseFiles({ accept: ".json" }).then(openFiles)}>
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
        onClick={() => openPipeline(STANDARD_PIPELINE)}
      />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
    </header>
  );
}
