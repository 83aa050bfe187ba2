import { Zip, ZipPassThrough } from "fflate";
import { InputError } from "../../data/errors.ts";
import { unshared } from "../../data/samples.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { pipelineToJson } from "../../graph/save.ts";
import { catalogue } from "../../nodes/index.ts";
import { htmlReport } from "../../replay/htmlReport.ts";
import { HTML_REPORT_NAME, REPORT_NAME, reportJson } from "../../replay/runReport.ts";
import { MADE_BY } from "./report.ts";
import type { LineResult } from "./runLine.ts";

/** The limits of a ZIP without its 64-bit extension, with room for its directory. */
const MAX_ZIP_BYTES = 2 ** 32 - 2 ** 26;
const MAX_ZIP_FILES = 65_535;
const CHUNK_BYTES = 2 << 20;

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

export async function resultsReport(pipeline: Pipeline, results: readonly LineResult[]): Promise<Blob> {
  const files = new Map(results.flatMap((result) => [...result.files]));
  const page = await htmlReport({
    ...MADE_BY,
    pipeline,
    catalogue,
    runs: results.map(({ run }) => run),
    read: ({ path }) => bytesOf(files.get(path) as Blob),
  });
  return new Blob([page]);
}

/** What `groundwire run --each --report` would write, as one archive. It is built a piece at a time. */
export async function resultsZip(pipeline: Pipeline, results: readonly LineResult[]): Promise<Blob> {
  const report = { ...MADE_BY, pipeline: pipelineToJson(pipeline), runs: results.map(({ run }) => run) };
  const files = new Map(results.flatMap((result) => [...result.files]))
    .set(REPORT_NAME, new Blob([reportJson(report)]))
    .set(HTML_REPORT_NAME, await resultsReport(pipeline, results));
  const totalBytes = [...files.values()].reduce((sum, { size }) => sum + size, 0);
  if (totalBytes > MAX_ZIP_BYTES || files.size > MAX_ZIP_FILES)
    throw new InputError(
      `The results are ${(totalBytes / 1e9).toFixed(1)} GB in ${files.size} files, and a ZIP holds 4 GB or ${MAX_ZIP_FILES} files. Run fewer lines at a time, or use \`groundwire run\`.`,
    );
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([unshared(chunk)]));
  });
  for (const [path, blob] of files) {
    const entry = new ZipPassThrough(path);
    zip.add(entry);
    for (let at = 0; at < blob.size; at += CHUNK_BYTES)
      entry.push(await bytesOf(blob.slice(at, at + CHUNK_BYTES)));
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts);
}
