import { baseName, extensionOf } from "../data/files.ts";
import { countOf } from "../data/units.ts";
import type { Catalogue } from "../graph/node.ts";
import type { Pipeline } from "../graph/pipeline.ts";
import { isFigure } from "../graph/provenance.ts";
import { savePipeline } from "../graph/save.ts";
import { toBase64 } from "../io/bytes/base64.ts";
import { type Markup, markup } from "./markup.ts";
import type { ReplayReport, RunEntry } from "./runReport.ts";
import { stepsOf } from "./steps.ts";

/** Past this, figures are only named: a larger page is too much for a browser or a mailbox. */
const MAX_FIGURE_BYTES = 48 << 20;

/** A part of the caller's own, in plain text. */
export interface ReportSection {
  readonly title: string;
  readonly text?: string;
  readonly facts?: readonly (readonly [label: string, text: string])[];
  readonly columns?: readonly string[];
  readonly rows?: readonly (readonly string[])[];
}

export interface ReportContent extends Omit<ReplayReport, "pipeline"> {
  readonly pipeline: Pipeline;
  readonly catalogue: Catalogue;
  /** They come first. */
  readonly sections?: readonly ReportSection[];
  /** The bytes of an output; null if they are no longer to be had. */
  read(this: void, output: RunEntry["outputs"][number]): Promise<Uint8Array | null>;
}

const HEAD = markup`<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { max-width: 1000px; margin: 32px auto; padding: 0 20px; font: 14px/1.5 system-ui, sans-serif; color: #1b2129; background: #fff }
h1 { margin-bottom: 4px } h2 { margin-top: 36px; border-bottom: 2px solid #0f766e } h3 { margin-bottom: 6px }
h1, h2, p, td { overflow-wrap: anywhere } p, td { white-space: pre-line } a { color: #0f766e }
table { width: 100%; margin: 8px 0; border-collapse: collapse }
th, td { padding: 5px 14px 5px 0; border-bottom: 1px solid #d5dbe3; text-align: left; vertical-align: top }
td:first-child { min-width: 9em } tr, figure { break-inside: avoid }
figure { margin: 14px 0 } img { max-width: 100% } code, pre { font-size: 12px } pre { white-space: pre-wrap }
.muted, figcaption { color: #566272 } .value { display: inline-block; margin-right: 18px }
.warning, .error { padding: 6px 10px; color: #7d4e00; background: #fff3d9 } .error { color: #a8201a; background: #fde9e7 }
</style>`;

const STATES: Record<string, string | undefined> = {
  passed: "Passed its input on",
  failed: "Failed",
  blocked: "Not run, since an earlier step failed",
};

function table(columns: readonly string[], rows: readonly (readonly (string | Markup)[])[]): Markup {
  const head = columns.length > 0 && markup`<tr>${columns.map((each) => markup`<th>${each}</th>`)}</tr>`;
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<table>${head}${body}</table>\n`;
}

function ownSection({ title, text, facts, columns = [], rows }: ReportSection): Markup {
  return markup`<h2>${title}</h2>\n${text && markup`<p>${text}</p>`}${facts && table([], facts)}${rows && table(columns, rows)}`;
}

function runName({ folder, inputs }: RunEntry): string {
  if (folder) return folder;
  if (inputs.length === 0) return "Synthetic data";
  return (
    baseName(inputs[0].path) + (inputs.length > 1 ? ` and ${countOf(inputs.length - 1, "other file")}` : "")
  );
}

function overview(runs: readonly RunEntry[]): Markup {
  const rows = runs.map((run, index) => [
    markup`<a href="#run-${index}">${runName(run)}</a>`,
    run.status,
    String(run.warnings.length),
    String(run.outputs.length),
  ]);
  return markup`<h2>Runs</h2>\n${table(["Run", "Status", "Warnings", "Outputs"], rows)}`;
}

function runSection(run: RunEntry, index: number, figures: Markup[], content: ReportContent): Markup {
  const hash = (sha256: string | null): Markup => markup`<code>${sha256 ?? "not read"}</code>`;
  const inputs = run.inputs.map(({ slot, path, sha256 }) => [slot, path, hash(sha256)]);
  const outputs = run.outputs.map(({ node, path, sha256 }) => [node, path, hash(sha256)]);
  const steps = stepsOf(run, content.pipeline, content.catalogue).map(({ id, title, state, values }) => [
    markup`<b>${title}</b><br><code class="muted">${id}</code>`,
    markup`${state !== "done" && `${STATES[state] ?? "Not finished"}. `}${values.map(
      ({ label, text, derived }) =>
        markup`<span class="value"><span class="muted">${label}</span> ${text}${derived && " *"}</span> `,
    )}`,
  ]);
  return markup`<h2 id="run-${index}">${runName(run)}${run.status === "failed" && " (failed)"}</h2>
${run.errors.map((text) => markup`<p class="error">Error: ${text}</p>\n`)}
${run.warnings.map((text) => markup`<p class="warning">Warning: ${text}</p>\n`)}
${figures}
<h3>Inputs</h3>
${inputs.length > 0 ? table(["Slot", "File", "SHA-256"], inputs) : markup`<p>No file: the data is synthetic.</p>`}
${steps.length > 0 && markup`<h3>Steps</h3>${table(["Step", "Values used (* found from the data)"], steps)}`}
${outputs.length > 0 && markup`<h3>Outputs</h3>${table(["Node", "File", "SHA-256"], outputs)}`}`;
}

/** One page that needs no other file, and runs no script. */
export async function htmlReport(content: ReportContent): Promise<string> {
  const { pipeline, version, plugins = [], runs, sections = [] } = content;
  let roomBytes = MAX_FIGURE_BYTES;
  const figureOf = async (output: RunEntry["outputs"][number]): Promise<Markup> => {
    const { path } = output;
    const bytes = roomBytes > 0 ? await content.read(output) : null;
    roomBytes -= bytes?.length ?? 0;
    if (!bytes || roomBytes < 0) {
      const why =
        roomBytes > 0 ? "it has changed or gone" : `a report holds ${MAX_FIGURE_BYTES >> 20} MB of figures`;
      return markup`<p class="muted">${path} is not shown: ${why}.</p>\n`;
    }
    const type = extensionOf(path) === "svg" ? "svg+xml" : "png";
    return markup`<figure><img alt="${path}" src="data:image/${type};base64,${toBase64(bytes)}"><figcaption>${path}</figcaption></figure>\n`;
  };
  const parts: Markup[] = [];
  for (const [index, run] of runs.entries()) {
    const figures: Markup[] = [];
    for (const output of run.outputs) if (isFigure(output.path)) figures.push(await figureOf(output));
    parts.push(runSection(run, index, figures, content));
  }
  const failed = runs.filter(({ status }) => status === "failed").length;
  return markup`<!doctype html>
<html lang="en"><head>${HEAD}<title>${pipeline.title}</title></head><body><main>
<h1>${pipeline.title}</h1>
<p class="muted">Groundwire ${version} · ${countOf(runs.length, "run")}${failed > 0 && `, ${failed} failed`}${plugins.map(
    ({ name, sha256 }) => `\nPlugin ${name}, SHA-256 ${sha256}`,
  )}</p>
${pipeline.description && markup`<p>${pipeline.description}</p>`}
${sections.map(ownSection)}${runs.length > 1 && overview(runs)}${parts}
<h2>Pipeline</h2>
<details><summary>As it ran. Saved as a .json file, it opens in Groundwire.</summary><pre>${savePipeline(pipeline)}</pre></details>
</main></body></html>
`.source;
}
