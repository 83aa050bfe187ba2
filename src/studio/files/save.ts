import { zipSync } from "fflate";
import { type NamedBytes } from "../../data/files.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { withPipeline } from "../../graph/provenance.ts";
import { savePipeline } from "../../graph/save.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { useDocument } from "../state/document.ts";
import { notify, notifyError } from "../state/notices.ts";
import { runtime } from "../state/runtime.ts";
import { download } from "./browserFiles.ts";
import { fileStem } from "./fileStem.ts";

let downloaded: Pipeline | undefined;

export const isDownloaded = (pipeline: Pipeline): boolean => pipeline === downloaded;

export const fileNameFor = (title: string): string => `${fileStem(title)}.json`;

export function downloadAsFile(pipeline: Pipeline): void {
  download({ name: fileNameFor(pipeline.title), bytes: encodeText(savePipeline(pipeline)) });
}

export function downloadPipeline(): void {
  downloaded = useDocument.getState().pipeline;
  downloadAsFile(downloaded);
}

/** Runs an export node. It has its own evaluation, so editing meanwhile does not cancel it. Several files go as a ZIP. */
export async function downloadExport(id: string): Promise<void> {
  try {
    const { pipeline, bindings } = useDocument.getState();
    const evaluation = runtime.evaluate(pipeline, bindings);
    const files: NamedBytes[] = [];
    const failures = await evaluation.exportFiles(id, new Set(), async (file) => {
      files.push(await withPipeline(file, pipeline));
    });
    if (failures.length > 0)
      notify("error", [...new Set(failures.map(({ message }) => message))].slice(0, 5).join("\n"));
    for (const warning of evaluation.status(id).warnings) notify("info", warning);
    if (files.length === 1) download(files[0]);
    if (files.length > 1)
      download({
        name: `${id}.zip`,
        bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 0 }),
      });
  } catch (error) {
    notifyError(error);
  }
}
