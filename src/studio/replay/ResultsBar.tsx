import { Download, FileText, Play, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { progressText } from "../../replay/progress.ts";
import { summaryOf } from "../../replay/runReport.ts";
import { downloadBlob } from "../files/browserFiles.ts";
import { fileStem } from "../files/fileStem.ts";
import { useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { startBatch, stopBatch, useBatch } from "./batch.ts";
import { resultsReport, resultsZip } from "./results.ts";

export function ResultsBar(): ReactNode {
  const { lines, ran, progress, picked } = useBatch();
  const pipeline = useDocument((state) => state.pipeline);
  const bindings = useDocument((state) => state.bindings);
  const [packing, setPacking] = useState(false);
  const results = lines.flatMap(({ result }) => result ?? []);
  const stale = ran !== null && (ran.pipeline !== pipeline || ran.bindings !== bindings);
  const save = (suffix: string, make: typeof resultsZip): void => {
    if (!ran) return;
    setPacking(true);
    void make(ran.pipeline, results)
      .then((blob) => downloadBlob(fileStem(ran.pipeline.title) + suffix, blob), notifyError)
      .finally(() => setPacking(false));
  };
  const unrun = lines.length - results.length;
  const ready = results.length > 0 && !progress && !packing;
  const summary = ran
    ? summaryOf(results.map(({ run }) => run)) + (unrun > 0 ? `; stopped before ${unrun} more` : "")
    : "";
  const untried = [...bindings.values()].some(({ length }) => length > 0) ? "the open" : "synthetic";
  return (
    <>
      <div className="run-bar">
        <button
          type="button"
          className={stale && !progress ? "primary" : undefined}
          onClick={progress ? stopBatch : startBatch}
        >
          {progress ? <Square size={13} aria-hidden /> : <Play size={15} aria-hidden />}
          {progress ? "Stop" : ran || picked.length > 0 ? "Run again" : `Run on ${untried} data`}
        </button>
        {progress && <progress value={progress.share} aria-label="Progress" />}
        <output className="spacer" aria-live={progress ? "off" : "polite"}>
          {progress ? progressText(progress) : packing ? "Packing…" : summary}
        </output>
        <button type="button" disabled={!ready} onClick={() => save("-report.html", resultsReport)}>
          <FileText size={15} aria-hidden /> Report
        </button>
        <button
          type="button"
          className={stale ? undefined : "primary"}
          disabled={!ready}
          onClick={() => save("-results.zip", resultsZip)}
        >
          <Download size={15} aria-hidden /> Download ZIP
        </button>
      </div>
      {stale && (
        <p className="run-stale warning">
          These results are from before your last change. Run again to update them.
        </p>
      )}
    </>
  );
}
