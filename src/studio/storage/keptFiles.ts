// The contents of the files that drafts have bound.
import type { InputFile } from "../../data/files.ts";
import { toInputFile } from "../../data/hash.ts";
import { unshared } from "../../data/samples.ts";
import { readPicked } from "../files/browserFiles.ts";
import { claimedIds } from "./claims.ts";
import { database } from "./database.ts";
import { type Draft, listDrafts } from "./drafts.ts";

/** Older drafts keep their pipeline and the names of their files. */
const DRAFTS_WITH_FILES = 6;

const originals = new WeakMap<Uint8Array, File>();

/** The browser stores a `File` without its bytes passing through the page again. */
export function noteOriginal(bytes: Uint8Array, file: File): void {
  originals.set(bytes, file);
}

/** Removes the files that no open or recent draft has, and the pictures of drafts that are gone. */
export async function removeUnused(): Promise<void> {
  const store = await database();
  // Listed before the drafts are, since another tab writes its draft first and its files after.
  const [hashes, pictures] = [await store.getAllKeys("files"), await store.getAllKeys("pictures")];
  const [open, drafts] = [await claimedIds(), listDrafts()];
  const keeping = drafts
    .filter(({ files }) => files.length > 0)
    .filter(({ id }, age) => age < DRAFTS_WITH_FILES || open.includes(id));
  const used = new Set(
    keeping.flatMap(({ files }) => files.flatMap(([, each]) => each.map(({ sha256 }) => sha256))),
  );
  for (const hash of hashes) if (!used.has(hash)) await store.delete("files", hash);
  for (const id of pictures) if (!drafts.some((draft) => draft.id === id)) await store.delete("pictures", id);
}

/** It rejects if storage is full or blocked. */
export async function keepFiles(files: readonly InputFile[]): Promise<void> {
  await removeUnused();
  const store = await database();
  const kept = new Set(await store.getAllKeys("files"));
  for (const { sha256, bytes } of files.filter((file) => !kept.has(file.sha256))) {
    const copy = (): Promise<string> => store.put("files", new Blob([unshared(bytes)]), sha256);
    const original = originals.get(bytes);
    // The original may have left with its memory stick.
    await (original ? store.put("files", original, sha256).catch(copy) : copy());
  }
}

/** Undefined if it is gone, or is no longer what was bound. */
async function keptFile(name: string, sha256: string): Promise<InputFile | undefined> {
  try {
    const blob = await (await database()).get("files", sha256);
    const file = blob && (await toInputFile(await readPicked({ name, file: new File([blob], name) })));
    if (file?.sha256 === sha256) return file;
  } catch {
    // It is named as missing.
  }
  await database()
    .then((store) => store.delete("files", sha256))
    .catch(() => {});
  return undefined;
}

/** A slot comes back whole or not at all: part of a survey would pass for all of it. */
export async function filesOf(
  draft: Draft,
): Promise<{ bindings: Map<string, InputFile[]>; missing: string[] }> {
  const bindings = new Map<string, InputFile[]>();
  const missing: string[] = [];
  for (const [slot, listed] of draft.files) {
    const files: InputFile[] = [];
    for (const { name, sha256 } of listed) {
      const file = await keptFile(name, sha256);
      if (!file) break;
      files.push(file);
    }
    if (files.length === listed.length) bindings.set(slot, files);
    else missing.push(...listed.map(({ name }) => name));
  }
  return { bindings, missing };
}
