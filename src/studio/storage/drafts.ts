// Drafts are in local storage, which is written at once and so takes the last edit of a tab that is closing.
import * as z from "zod/mini";
import { storedUnder } from "./local.ts";

const PREFIX = "groundwire.work.";
/** Where version 0.1 kept its one draft, as a bare pipeline file. */
const SINGLE_DRAFT_KEY = "groundwire.draft";

const stored = z.object({
  savedAt: z.number(),
  title: z.string(),
  /** An ordinary pipeline file, so it migrates like one. */
  pipeline: z.string(),
  /** Each slot with its files, whose contents are in the database. */
  files: z.array(z.tuple([z.string(), z.array(z.object({ name: z.string(), sha256: z.string() }))])),
});

export type Draft = z.infer<typeof stored> & { readonly id: string };

export const newDraftId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

function parsed(id: string, text: string): Draft {
  try {
    return { ...stored.parse(JSON.parse(text)), id };
  } catch {
    return { id, savedAt: 0, title: "Damaged draft", pipeline: text, files: [] };
  }
}

/** The newest first. */
export function listDrafts(): Draft[] {
  return storedUnder(PREFIX)
    .map(([id, text]) => parsed(id, text))
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** It throws if storage is full or blocked, and what was there stays. */
export function writeDraft({ id, ...rest }: Draft): void {
  localStorage.setItem(PREFIX + id, JSON.stringify(rest));
}

export function removeDraft(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

function titleIn(pipeline: string): string {
  try {
    return z.object({ title: z.string() }).parse(JSON.parse(pipeline)).title;
  } catch {
    return "Untitled";
  }
}

/** Makes version 0.1's draft one of the list. It leaves its old place only once it is safe in the new one. */
export function adoptSingleDraft(): Draft | undefined {
  const [, pipeline] = storedUnder(SINGLE_DRAFT_KEY).find(([rest]) => rest === "") ?? [];
  if (pipeline === undefined) return undefined;
  const draft = { id: newDraftId(), savedAt: Date.now(), title: titleIn(pipeline), pipeline, files: [] };
  try {
    writeDraft(draft);
    localStorage.removeItem(SINGLE_DRAFT_KEY);
  } catch {
    // It opens all the same, and the first edit reports the storage.
  }
  return draft;
}
