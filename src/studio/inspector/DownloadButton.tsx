import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { downloadExport } from "../files/save.ts";

export function DownloadButton({ node }: { node: PipelineNode }): ReactNode {
  const [working, setWorking] = useState(false);
  const start = (): void => {
    setWorking(true);
    void downloadExport(node.id).finally(() => setWorking(false));
  };
  return (
    <button type="button" className="download nodrag" disabled={working || node.bypass} onClick={start}>
      <Download size={14} aria-hidden /> {working ? "Preparing…" : "Download"}
    </button>
  );
}
