// Gets dropped recordings ready for an Import: out of their archives, without strays, and with their headers.
import { type InputFile, type NamedBytes, naturalOrder } from "../../data/files.ts";
import { toInputFile } from "../../data/hash.ts";
import { expandArchives, noRecordings, withoutStrays } from "../../io/archives/collection.ts";
import { groupRecordings, isHeaderFile, isSidecar, missingCompanion } from "../../io/reading/pairing.ts";
import { notify } from "../state/notices.ts";

export const byName = (a: NamedBytes, b: NamedBytes): number => naturalOrder(a.name, b.name);

function without(files: readonly InputFile[], replaced: readonly InputFile[]): InputFile[] {
  const names = new Set(replaced.map(({ name }) => name));
  return files.filter(({ name }) => !names.has(name));
}

/** A file that was asked for by name goes into the folder of the recording that lacks it. */
function besideCompanion(file: InputFile, held: readonly InputFile[]): InputFile {
  const lacking = groupRecordings(held).find(
    (group) => missingCompanion(group)?.toLowerCase() === file.name.toLowerCase(),
  );
  return lacking ? { ...file, name: lacking[0].name.replace(/[^/]*$/, "") + file.name } : file;
}

/** The recordings among files and in archives. A file that comes alone is never taken for a stray. */
export async function recordingsAmong(
  files: readonly InputFile[],
  wereAskedFor: boolean,
): Promise<InputFile[]> {
  const remarks = {
    warn: (text: string) => notify("info", text),
    fail: (text: string) => notify("error", text),
  };
  const folder = files.find(({ name }) => name.includes("/"))?.name.split("/")[0];
  const kept = folder || (files.length > 1 && !wereAskedFor) ? withoutStrays(files, remarks.warn) : [];
  if (folder && kept.length === 0) throw noRecordings(folder);
  const found: InputFile[] = [];
  for (const file of await expandArchives(kept.length > 0 ? kept : files, remarks))
    found.push("sha256" in file ? file : await toInputFile(file));
  return found;
}

/** What a slot is to hold, and the companions that are still missing. `held` are files that waited for theirs. */
export function completed(
  fresh: readonly InputFile[],
  bound: readonly InputFile[],
  held: readonly InputFile[],
): { files: InputFile[]; missing: string[] } {
  // A GPS log or a mark file that comes after its recording joins it.
  const joined = [...without(bound, fresh), ...fresh];
  const optional = fresh.every(({ name }) => isSidecar(name) && !isHeaderFile(name));
  if (held.length === 0 && optional && bound.length > 0 && !groupRecordings(joined).some(missingCompanion))
    return { files: joined, missing: [] };
  const placed = fresh.map((file) => besideCompanion(file, held));
  const files = [...without(held, placed), ...placed].sort(byName);
  const missing = groupRecordings(files).flatMap((group) =>
    group[0].bytes.length > 0 ? (missingCompanion(group) ?? []) : [],
  );
  return { files, missing: [...new Set(missing)] };
}
