import { version } from "../../../package.json";
import { type NamedBytes, safeFileName } from "../../data/files.ts";
import { hashBytes } from "../../data/hash.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { catalogue } from "../../nodes/index.ts";
import { htmlReport, type ReportSection } from "../../replay/htmlReport.ts";
import { RunLog, runOnce } from "../../replay/runOnce.ts";
import { figureTargets } from "../../replay/targets.ts";
import { download } from "../files/browserFiles.ts";
import { fileStem } from "../files/fileStem.ts";
import { useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { runtime } from "../state/runtime.ts";
import { PLUGINS } from "./plugins.ts";

export const MADE_BY = { version, plugins: PLUGINS.length > 0 ? PLUGINS : undefined };

interface ReportOptions {
  /** Without the extension. */
  readonly name?: string;
  readonly sections?: readonly ReportSection[];
}

/** The HTML report of the open pipeline on its bound files, with a figure of each view. */
async function buildReport({ name, sections }: ReportOptions = {}): Promise<NamedBytes> {
  const { pipeline, bindings } = useDocument.getState();
  const log = new RunLog();
  for (const [slot, files] of bindings)
    log.inputs.push(...files.map(({ name: path, sha256 }) => ({ slot, path, sha256 })));
  const figures = new Map<string, Uint8Array>();
  const run = await runOnce({
    runtime,
    recipe: figureTargets(pipeline, catalogue),
    bindings,
    folder: "",
    log,
    keep({ name: path, bytes }) {
      figures.set(path, bytes);
      return hashBytes(bytes);
    },
  });
  const page = await htmlReport({
    ...MADE_BY,
    pipeline,
    catalogue,
    sections,
    runs: [run],
    read: async ({ path }) => figures.get(path) ?? null,
  });
  return {
    name: `${safeFileName(name ?? `${fileStem(pipeline.title)}-report`)}.html`,
    bytes: encodeText(page),
  };
}

/** A failure is shown as a notice. */
export function downloadReport(options?: ReportOptions): Promise<void> {
  return buildReport(options).then(download, notifyError);
}
