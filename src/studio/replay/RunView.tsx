import { FileJson, Workflow } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { chooseFiles, droppedFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import logo from "../logo.svg";
import { openPipelineFile } from "../shell/commands.ts";
import { ThemeButton } from "../shell/ThemeButton.tsx";
import { useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { ResultsBar } from "./ResultsBar.tsx";
import { ResultsTable } from "./ResultsTable.tsx";
import { RunSetup } from "./RunSetup.tsx";
import { takeFiles } from "./takeFiles.ts";
import { showRunView } from "./view.ts";
import "./runView.css";

/** Takes drops and Ctrl+O before the editor sees them. True while files hover over the window. */
function useOwnFiles(): boolean {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const first = { capture: true, signal: listeners.signal };
    const onDrag = (event: DragEvent): void => {
      const { type, dataTransfer, target, relatedTarget } = event;
      if (!dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      setHovering(type === "dragover" || (type === "dragleave" && relatedTarget !== null));
      if (type !== "drop") return;
      const node =
        target instanceof Element ? target.closest<HTMLElement>("[data-slot-of]")?.dataset.slotOf : undefined;
      droppedFiles(dataTransfer)
        .then((picked) => (node ? openFiles(picked, node) : takeFiles(picked)))
        .catch(notifyError);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const)
      window.addEventListener(type, onDrag, first);
    const onKey = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "o") return;
      event.preventDefault();
      event.stopImmediatePropagation();
      void chooseFiles({ multiple: true }).then(takeFiles);
    };
    window.addEventListener("keydown", onKey, first);
    return () => listeners.abort();
  }, []);
  return hovering;
}

/** The recipe without its graph: its slots, its exposed parameters and its results. */
export default function RunView(): ReactNode {
  const title = useDocument(({ pipeline }) => pipeline.title);
  const hovering = useOwnFiles();
  const view = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const covered = document.querySelectorAll<HTMLElement>("#root > .toolbar, .workspace");
    for (const each of covered) each.inert = true;
    view.current?.focus();
    return () => {
      for (const each of covered) each.inert = false;
      document.getElementById("run-view-button")?.focus();
    };
  }, []);
  return (
    <div className="run-view" ref={view} tabIndex={-1} data-hovering={hovering}>
      <header className="toolbar">
        <img src={logo} alt="" width={22} height={22} />
        <h1>Run view</h1>
        <span className="pipeline-title">{title}</span>
        <button type="button" onClick={openPipelineFile}>
          <FileJson size={15} aria-hidden /> Open pipeline
        </button>
        <button type="button" onClick={() => showRunView(false)}>
          <Workflow size={15} aria-hidden /> Edit the graph
        </button>
        <ThemeButton />
      </header>
      <main className="run-body">
        <RunSetup />
        <section className="run-results" aria-label="Results">
          <ResultsBar />
          <ResultsTable />
        </section>
      </main>
    </div>
  );
}
