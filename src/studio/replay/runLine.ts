import { extensionOf, type InputFile } from "../../data/files.ts";
import { hashBytes, toInputFile } from "../../data/hash.ts";
import { unshared } from "../../data/samples.ts";
import { expandArchives, lost } from "../../io/archives/collection.ts";
import { RunLog, type RunSetting, runOnce } from "../../replay/runOnce.ts";
import type { RunEntry } from "../../replay/runReport.ts";
import { type PickedFile, readPicked } from "../files/browserFiles.ts";
import { runtime } from "../state/runtime.ts";
import type { OtherSlots } from "./otherSlots.ts";

export interface LineResult {
  readonly run: RunEntry;
  /** By path. A browser can keep blobs on disk, so a long batch does not fill its memory. */
  readonly files: ReadonlyMap<string, Blob>;
}

const MEDIA_TYPES: Record<string, string | undefined> = { svg: "image/svg+xml", png: "image/png" };

async function readSlot(slot: string, picked: readonly PickedFile[], log: RunLog): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const each of picked) {
    const [file] = await readPicked(each).then(async (read) => [await toInputFile(read)], lost(log.fail));
    log.inputs.push({ slot, path: each.name, sha256: file?.sha256 ?? null });
    if (file) files.push(file);
  }
  const unpacked = await expandArchives(files, log).catch(lost(log.fail));
  return Promise.all(unpacked.map(async (file) => ("sha256" in file ? file : toInputFile(file))));
}

/** Reads one run's files only now, and lets go of them afterwards. */
export async function runLine(
  slot: string | undefined,
  picked: readonly PickedFile[],
  { bindings: fixed, warnings }: OtherSlots,
  setting: Pick<RunSetting, "recipe" | "folder" | "signal" | "onStart">,
): Promise<LineResult> {
  const log = new RunLog();
  warnings.forEach(log.warn);
  const bindings = new Map<string, readonly InputFile[]>();
  if (slot && picked.length > 0) bindings.set(slot, await readSlot(slot, picked, log));
  for (const [name, held] of fixed) {
    if (bindings.has(name) || held.length === 0) continue;
    bindings.set(name, held);
    log.inputs.push(...held.map(({ name: path, sha256 }) => ({ slot: name, path, sha256 })));
  }
  const files = new Map<string, Blob>();
  const run = await runOnce({
    ...setting,
    runtime,
    bindings,
    log,
    keep({ name, bytes }) {
      files.set(name, new Blob([unshared(bytes)], { type: MEDIA_TYPES[extensionOf(name)] }));
      return hashBytes(bytes);
    },
  });
  return { run: { ...run, folder: setting.folder }, files };
}
