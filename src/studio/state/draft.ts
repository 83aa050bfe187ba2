// Keeps this tab's work as a draft, and brings drafts back. A draft has one writer: a second tab works on a copy.
import { create } from "zustand";
import { savePipeline } from "../../graph/save.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { namesOf } from "../files/names.ts";
import { downloadPipeline, isDownloaded } from "../files/save.ts";
import { claim, ownDraftId, setOwnDraftId } from "../storage/claims.ts";
import {
  adoptSingleDraft,
  type Draft,
  listDrafts,
  newDraftId,
  removeDraft,
  writeDraft,
} from "../storage/drafts.ts";
import { keepFiles } from "../storage/keptFiles.ts";
import { FULL_OR_BLOCKED } from "../storage/local.ts";
import { keepPicture } from "../storage/pictures.ts";
import { filesOrNotice, pipelineOf } from "../storage/readDraft.ts";
import { fillIn, newJob, openPipeline, useDocument } from "./document.ts";
import { useEngine } from "./engine.ts";
import { holdSame, type Step } from "./history.ts";
import { notify } from "./notices.ts";
import { whileReading } from "./session.ts";

const SAVE_DELAY_MS = 250;
const PICTURE_DELAY_MS = 1500;

interface DraftState {
  /** The draft that this tab writes. Null until there is something of its own to write. */
  readonly id: string | null;
  /** The last attempt to write it failed. */
  readonly failed: boolean;
  /** Files are on their way into storage. */
  readonly storing: boolean;
}

export const useDraft = create<DraftState>(() => ({ id: null, failed: false, storing: false }));

/** Each job's draft as this tab last saw it, so that undo comes back to that draft and makes no copy. */
const draftOfJob = new Map<number, Pick<Draft, "id" | "savedAt">>();
/** The job has only been looked at, so its draft goes when it is left. */
let untouched = false;
/** The files of a draft, while they are being read. */
const awaited = new WeakMap<Bindings, Draft["files"]>();
/** A draft is being put in place, which is no edit. */
let quiet = false;
/** Whether this tab may write the job's draft is not yet known. */
let claiming = false;
let saveTimer: number | undefined;
let pictureTimer: number | undefined;
let storing: Promise<void> = Promise.resolve();

function takePictureWhenIdle(): void {
  clearTimeout(pictureTimer);
  pictureTimer = window.setTimeout(() => {
    const { id } = useDraft.getState();
    if (useEngine.getState().busy) takePictureWhenIdle();
    else if (id) keepPicture(id);
  }, PICTURE_DELAY_MS);
}

function save({ pipeline, bindings, job }: Step = useDocument.getState()): void {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  const before = useDraft.getState();
  const id = before.id ?? newDraftId();
  if (id !== before.id) void claim(id);
  const files: Draft["files"] =
    awaited.get(bindings) ??
    Array.from(bindings, ([slot, each]) => [slot, each.map(({ name, sha256 }) => ({ name, sha256 }))]);
  try {
    const savedAt = Date.now();
    writeDraft({ id, savedAt, title: pipeline.title, pipeline: savePipeline(pipeline), files });
    draftOfJob.set(job, { id, savedAt });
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
  const files = [...useDocument.getState().bindings.values()].flat();
  useDraft.setState({ storing: true });
  const mine: Promise<void> = storing
    .then(() => keepFiles(files))
    .catch(() => {
      if (files.length === 0) return;
      const names = namesOf(files);
      notify(
        "error",
        `${FULL_OR_BLOCKED}, so the draft cannot keep ${names}. Work goes on, but after a reload you must open the data again.`,
      );
    })
    .then(() => useDraft.setState({ storing: storing !== mine }));
  storing = mine;
}

function quietly(change: () => void): void {
  quiet = true;
  try {
    change();
  } finally {
    quiet = false;
  }
}

function leave(step: Step): void {
  const { id, failed } = useDraft.getState();
  if (untouched && id && !failed) removeDraft(id);
  else if (!untouched && (saveTimer !== undefined || claiming)) save(step);
  clearTimeout(saveTimer);
  clearTimeout(pictureTimer);
  [saveTimer, claiming] = [undefined, false];
  useDraft.setState({ id: null });
}

/** Makes a draft this tab's, and shows it with `show`. If another tab has it, the first edit makes a copy. */
async function resume(draft: Draft, show: (job: number) => void): Promise<void> {
  flushDraft();
  const isOurs = await claim(draft.id);
  leave(useDocument.getState());
  const job = newJob();
  draftOfJob.set(job, draft);
  untouched = false;
  setOwnDraftId(draft.id);
  useDraft.setState({ id: isOurs ? draft.id : null });
  quietly(() => show(job));
}

export async function openDraft(id: string): Promise<void> {
  const draft = listDrafts().find((each) => each.id === id);
  const pipeline = draft && id !== useDraft.getState().id && pipelineOf(draft);
  if (!pipeline) return;
  await whileReading(async () => {
    const bindings = await filesOrNotice(draft);
    await resume(draft, (job) => openPipeline(pipeline, bindings, job));
  });
}

/** Writes a job that has been opened, or that undo has come back to. Its old draft serves unless another tab took it. */
async function enter(job: number): Promise<void> {
  const known = draftOfJob.get(job);
  if (known && listDrafts().some(({ id, savedAt }) => id === known.id && savedAt === known.savedAt)) {
    setOwnDraftId(known.id);
    claiming = true;
    const isOurs = await claim(known.id);
    if (useDocument.getState().job !== job || !claiming) return;
    claiming = false;
    useDraft.setState({ id: isOurs ? known.id : null });
  }
  saveWithFiles();
}

function followEdits(): void {
  useDocument.subscribe((now, before) => {
    if (quiet) return;
    if (now.job !== before.job) {
      leave(before);
      const bringsFiles = now.bindings.size > 0 && !holdSame(now.bindings, before.bindings);
      untouched = !draftOfJob.has(now.job) && now.past.at(-1)?.job === before.job && !bringsFiles;
      return void enter(now.job);
    }
    if (now.pipeline === before.pipeline && now.bindings === before.bindings) return;
    untouched = false;
    if (claiming) return;
    if (now.bindings !== before.bindings) saveWithFiles();
    else saveTimer ??= window.setTimeout(flushDraft, SAVE_DELAY_MS);
  });
}

/** Shows the pipeline at once, since large files take a while. */
async function restore(draft: Draft): Promise<{ files?: Promise<void> }> {
  const pipeline = pipelineOf(draft);
  if (!pipeline) return {};
  const placeholder: Bindings = new Map();
  awaited.set(placeholder, draft.files);
  await resume(draft, (job) => useDocument.setState({ pipeline, bindings: placeholder, job }));
  const files = whileReading(async () => {
    const bindings = await filesOrNotice(draft);
    quietly(() => fillIn(placeholder, bindings));
  });
  return { files };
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
  const restored = draft ? await restore(draft) : {};
  followEdits();
  document.addEventListener("visibilitychange", flushDraft);
  window.addEventListener("pagehide", lastWords);
  window.addEventListener("beforeunload", (event) => {
    lastWords();
    if (useDraft.getState().failed && !isDownloaded(useDocument.getState().pipeline)) event.preventDefault();
  });
  return restored;
}
