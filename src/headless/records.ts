// What a replay knows of earlier ones into the same folder.
import { type FileHandle, mkdir, open, readdir, readFile, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { group } from "d3-array";
import * as z from "zod/mini";
import { isJournal, isReplayRecord, reportName } from "../replay/recordNames.ts";
import type { RunEntry } from "../replay/runReport.ts";
import { diskError, isWithin, readBytes } from "./disk.ts";
import { sha256Of } from "./inputs.ts";

const texts = z.array(z.string());
const values = z.record(z.string(), z.unknown());

const runEntrySchema = z.looseObject({
  inputs: z.array(z.object({ slot: z.string(), path: z.string(), sha256: z.nullable(z.string()) })),
  status: z.enum(["ok", "failed"]),
  errors: texts,
  warnings: texts,
  outputs: z.array(z.object({ node: z.string(), path: z.string(), sha256: z.string() })),
  nodes: z.array(z.looseObject({ id: z.string(), type: z.string(), params: values, notes: values })),
});

export const isRunEntry = (value: unknown): value is RunEntry => runEntrySchema.safeParse(value).success;

/** Empty for what is not a JSON object, such as a line that a kill cut short. */
function parsed(text: string): { runs?: unknown; batch?: unknown } {
  try {
    return JSON.parse(text.trim()) ?? {};
  } catch {
    return {};
  }
}

const textAt = (path: string): Promise<string> => readFile(path, "utf8").catch(() => "");

/** The runs that ended well, by their folder. A record that cannot be read counts for nothing, so its runs are redone. */
export async function finishedRuns(out: string): Promise<Map<string | undefined, RunEntry[]>> {
  const found: unknown[] = [];
  for (const name of (await readdir(out).catch((): string[] => [])).filter(isReplayRecord)) {
    const text = await textAt(join(out, name));
    found.push(isJournal(name) ? text.split("\n").map(parsed) : parsed(text).runs);
  }
  const runs = found.flat().filter(isRunEntry);
  return group(
    runs.filter(({ status }) => status === "ok"),
    ({ folder }) => folder,
  );
}

/** Every run of a batch, in order, once all its shards have reported; null until then. */
export async function joinedShards(out: string, batch: string, count: number): Promise<RunEntry[] | null> {
  const runs: RunEntry[] = [];
  for (let index = 1; index <= count; index++) {
    const report = parsed(await textAt(join(out, reportName({ index, count }))));
    if (report.batch !== batch || !Array.isArray(report.runs) || !report.runs.every(isRunEntry)) return null;
    for (const [turn, run] of report.runs.entries()) runs[turn * count + index - 1] = run;
  }
  return runs;
}

/** An output's bytes, if it is still as its run wrote it. */
export async function intactOutput(
  out: string,
  { path, sha256 }: RunEntry["outputs"][number],
): Promise<Uint8Array | null> {
  const bytes = isWithin(out, join(out, path)) ? await readBytes(join(out, path)).catch(() => null) : null;
  return bytes && sha256Of(bytes) === sha256 ? bytes : null;
}

/** Notes each run as it ends, so that a resume after a kill knows of it. */
export class Journal {
  private readonly path: string;
  private readonly file: FileHandle;
  private written: Promise<unknown> = Promise.resolve();

  private constructor(path: string, file: FileHandle) {
    this.path = path;
    this.file = file;
  }

  /** A folder that cannot be written is found here, before any work is done. */
  static async open(path: string): Promise<Journal> {
    try {
      await mkdir(dirname(path), { recursive: true });
      return new Journal(path, await open(path, "a"));
    } catch (error) {
      throw diskError("write", dirname(path), error);
    }
  }

  /** A line that does not fit on the disk only means that its run is done again. */
  add(run: RunEntry): Promise<unknown> {
    this.written = this.written.then(() => this.file.appendFile(`\n${JSON.stringify(run)}`).catch(() => {}));
    return this.written;
  }

  /** It is kept only if the replay did not get as far as its report. */
  async close(reported: boolean): Promise<void> {
    await this.written;
    await this.file.close().catch(() => {});
    if (reported) await rm(this.path, { force: true });
  }
}
