// Keeps this tab's work as a draft, and brings drafts back. A draft has one writer: a second tab works on a copy.
import { create } from "zustand";
import { messageOf } from "../../data/errors.ts";
import { baseName } from "../../data/files.ts";
import { loadPipeline } from "../../graph/load.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { savePipeline } from "../../graph/save.ts";
import { encodeText } from "../../io/bytes/text.ts";
import { catalogue } from "../../nodes/index.ts";
import { download } from "../files/browserFiles.ts";
import { downloadPipeline, fileNameFor, isDownloaded } from "../files/save.ts";
import { claim, ownDraftId, setOwnDraftId } from "../storage/claims.ts";
import { adoptSingleDraft, type Draft, listDrafts, newDraftId, writeDraft } from "../storage/drafts.ts";
import { filesOf, keepFiles } from "../storage/keptFiles.ts";
import { FULL_OR_BLOCKED } from "../storage/local.ts";
import { keepPicture } from "../storage/pictures.ts";
import { openPipeline, useDocument } from "./document.ts";
import { useEngine } from "./engine.ts";
import { notify } from "./notices.ts";
import { useSession } from "./session.ts";

const SAVE_DELAY_MS = 250;
const PICTURE_DELAY_MS = 1500;
const MOST_NAMED = 5;

interface DraftState {
  /** The draft that this tab writes. Null until there is something of its own to write. */
  readonly id: string | null;
  /** The last attempt to write it failed. */
  readonly failed: boolean;
  /** Files are on their way into storage. */
  readonly storing: boolean;
}

export const useDraft = create<DraftState>(() => ({ id: null, failed: false, storing: false }));

/** The pipeline was only looked at, so the next one that is opened may take its place among the drafts. */
let untouched = false;
/** The draft whose files are still being read. Until they are, it keeps its list of them. */
let resuming: Draft | undefined;
/** A draft is being put in place, which is no edit. */
let quiet = false;
/** Pipelines as they came out of a draft. Undoing the opening of one must not write over that draft. */
const resumed = new WeakSet<Pipeline>();
let saveTimer: number | undefined;
let pictureTimer: number | undefined;
let storing: Promise<void> = Promise.resolve();

function named(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).map(baseName).join(", ") + more;
}

function takePictureWhenIdle(): void {
  clearTimeout(pictureTimer);
  pictureTimer = window.setTimeout(() => {
    const { id } = useDraft.getState();
    if (useEngine.getState().busy) takePictureWhenIdle();
    else if (id) keepPicture(id);
  }, PICTURE_DELAY_MS);
}

function save(pipeline: Pipeline = useDocument.getState().pipeline): void {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  const before = useDraft.getState();
  const id = before.id ?? newDraftId();
  if (id !== before.id) void claim(id);
  const bound = [...useSession.getState().bindings].filter(([, files]) => files.length > 0);
  const files: Draft["files"] =
    resuming?.files ??
    bound.map(([slot, each]) => [slot, each.map(({ name, sha256 }) => ({ name, sha256 }))]);
  try {
    writeDraft({ id, savedAt: Date.now(), title: pipeline.title, pipeline: savePipeline(pipeline), files });
    setOwnDraftId(id);
    useDraft.setState({ id, failed: false });
    takePictureWhenIdle();
  } catch {
    useDraft.setState({ id, failed: true });
    if (before.failed) return;
    notify(
      "error",
      `${FULL_OR_BLOCKED}, so the draft is not being kept. Save the pipeline, or make room by removing recent work in the Gallery.`,
      { label: "Save it", run: downloadPipeline },
    );
  }
}

function flushDraft(): void {
  if (saveTimer !== undefined) save();
}

/** All drafts, with the latest edit of this tab. */
export function draftsNow(): Draft[] {
  flushDraft();
  return listDrafts();
}

function saveWithFiles(): void {
  save();
  const files = [...useSession.getState().bindings.values()].flat();
  useDraft.setState({ storing: true });
  const mine: Promise<void> = storing
    .then(() => keepFiles(files))
    .catch(() => {
      if (files.length === 0) return;
      const names = named(files.map(({ name }) => name));
      notify(
        "error",
        `${FULL_OR_BLOCKED}, so the draft cannot keep ${names}. Work goes on, but after a reload you must open the data again.`,
      );
    })
    .then(() => useDraft.setState({ storing: storing !== mine }));
  storing = mine;
}

/** As it is stored, even if this version cannot read it. */
export function downloadDraft({ title, pipeline }: Draft): void {
  download({ name: fileNameFor(title), bytes: encodeText(pipeline) });
}

function quietly(change: () => void): void {
  quiet = true;
  try {
    change();
  } finally {
    quiet = false;
  }
}

async function bindFilesOf(draft: Draft): Promise<void> {
  useSession.setState({ reading: true });
  const { bindings, missing } = await filesOf(draft);
  useSession.setState({ reading: false });
  // Files that were opened meanwhile win.
  if (resuming !== draft) return;
  resuming = undefined;
  quietly(() => useSession.setState({ bindings, member: 0 }));
  if (missing.length > 0)
    notify(
      "error",
      `The browser no longer holds the data of this draft, so it is not what is on show. Open ${named(missing)} again.`,
    );
}

/** Shows a draft's pipeline, and starts on its files. One that cannot be read is left as it is. */
async function resume(draft: Draft, show: (pipeline: Pipeline) => void): Promise<{ files?: Promise<void> }> {
  let pipeline: Pipeline;
  try {
    pipeline = loadPipeline(draft.pipeline, catalogue, "The saved draft");
  } catch (error) {
    const run = (): void => downloadDraft(draft);
    notify("error", `${messageOf(error)}\nIt is kept as it is, under Recent work in the Gallery.`, {
      label: "Download it",
      run,
    });
    return {};
  }
  const isOurs = await claim(draft.id);
  flushDraft();
  clearTimeout(pictureTimer);
  setOwnDraftId(draft.id);
  useDraft.setState({ id: isOurs ? draft.id : null });
  [untouched, resuming] = [false, draft];
  quietly(() => show(pipeline));
  resumed.add(useDocument.getState().pipeline);
  return { files: bindFilesOf(draft) };
}

export async function openDraft(id: string): Promise<void> {
  const draft = listDrafts().find((each) => each.id === id);
  if (draft && id !== useDraft.getState().id) await resume(draft, openPipeline);
}

function followEdits(): void {
  useDocument.subscribe((now, before) => {
    if (quiet || now.pipeline === before.pipeline) return;
    const opened =
      now.opened !== before.opened || (resumed.has(before.pipeline) && now.future[0] === before.pipeline);
    if (opened && !untouched) {
      if (saveTimer !== undefined) save(before.pipeline);
      useDraft.setState({ id: null });
    }
    untouched = opened;
    saveTimer ??= window.setTimeout(flushDraft, SAVE_DELAY_MS);
  });
  useSession.subscribe((now, before) => {
    if (quiet || now.bindings === before.bindings) return;
    [untouched, resuming] = [false, undefined];
    saveWithFiles();
  });
}

function lastWords(): void {
  // Leaving a field commits what was typed in it.
  document.activeElement?.dispatchEvent(new FocusEvent("focusout", { bubbles: true }));
  flushDraft();
}

/**
 * Opens this tab's draft, or else the newest, and keeps it up to date from now on. It resolves once the pipeline is
 * back; `files` follows when they are too.
 */
export async function restoreDraft(): Promise<{ files?: Promise<void> }> {
  const drafts = listDrafts();
  const draft = adoptSingleDraft() ?? drafts.find(({ id }) => id === ownDraftId()) ?? drafts.at(0);
  const restored = draft ? await resume(draft, (pipeline) => useDocument.setState({ pipeline })) : {};
  followEdits();
  document.addEventListener("visibilitychange", flushDraft);
  window.addEventListener("pagehide", lastWords);
  window.addEventListener("beforeunload", (event) => {
    lastWords();
    if (useDraft.getState().failed && !isDownloaded(useDocument.getState().pipeline)) event.preventDefault();
  });
  return restored;
}
