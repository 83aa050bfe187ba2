// Follows the document: whenever it holds a lesson, that lesson is being played or written.
import { create } from "zustand";
import { messageOf } from "../../data/errors.ts";
import { ontoPath, pathAt } from "../../graph/lesson/path.ts";
import { hasLesson, readLesson } from "../../graph/lesson/read.ts";
import type { Lesson, Step } from "../../graph/lesson/schema.ts";
import { settingOf, withSetting } from "../../graph/lesson/settings.ts";
import { isStarted, started, startOf } from "../../graph/lesson/start.ts";
import { loadPipeline } from "../../graph/load.ts";
import { findNode, type Pipeline } from "../../graph/pipeline.ts";
import { savePipeline } from "../../graph/save.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit, select, useDocument } from "../state/document.ts";
import { NOT_BEGUN, type Progress, progressKey, storedProgress, storeProgress } from "./progress.ts";

const MOST_SEEDS = 99_999;
const WRITING_KEY = "groundwire.writing";

export interface Play {
  readonly key: string;
  readonly start: Pipeline;
  readonly lesson: Lesson;
  readonly progress: Progress;
}

interface LessonState {
  readonly play?: Play;
  /** Why the document's lesson cannot be played. */
  readonly fault?: string;
  /** The step that is open in the lesson editor. */
  readonly writing: number | null;
  /** Off the path, with the whole studio at hand. */
  readonly exploring: boolean;
}

export const useLesson = create<LessonState>(() => ({ writing: null, exploring: false }));

const drawSeed = (): number => 1 + Math.floor(MOST_SEEDS * Math.random());

/** The truth is on show at the step that reveals it, and at every one after. */
export const revealsAt = (steps: readonly Step[], step: number): boolean =>
  steps.slice(0, step + 1).some(({ reveal }) => reveal);

/** The pipeline that a step means. One past the last step is the summary, which keeps the last one's. */
export function pathOf({ start, lesson, progress }: Play, step = progress.step): Pipeline {
  const accepted = lesson.steps.map((_, index) =>
    progress.outcomes[index]?.right ? progress.outcomes[index].answer : undefined,
  );
  const seeded = lesson.seed ? withSetting(start, catalogue, lesson.seed, progress.seed) : start;
  return pathAt(seeded, catalogue, lesson, step, accepted);
}

export function record(change: Partial<Progress>): void {
  const { play } = useLesson.getState();
  if (!play) return;
  const work = play.lesson.free?.length ? savePipeline(useDocument.getState().pipeline) : undefined;
  const progress = { ...play.progress, ...change, work };
  useLesson.setState({ play: { ...play, progress } });
  storeProgress(play.key, progress);
}

export function pointAtStep(): void {
  const { play } = useLesson.getState();
  const id = play?.lesson.steps.at(Math.min(play.progress.step, play.lesson.steps.length - 1))?.node;
  select(id !== undefined && findNode(useDocument.getState().pipeline, id) ? [id] : []);
}

/** Goes to a step and puts the pipeline as that step has it, in one change that can be undone. */
export function goTo(step: number): void {
  const { play } = useLesson.getState();
  if (!play) return;
  edit((work) => ontoPath(work, pathOf(play, step), catalogue, play.lesson));
  record({ step, revealed: play.progress.revealed || revealsAt(play.lesson.steps, step) });
  useLesson.setState({ exploring: false });
  pointAtStep();
}

/** Forgets the answers and every change. A seeded lesson gets new ground. */
export function startAgain(): void {
  const { play } = useLesson.getState();
  if (!play) return;
  const seed = play.lesson.seed ? drawSeed() : undefined;
  const progress = { ...NOT_BEGUN, student: play.progress.student, seed };
  edit(() => ({ ...pathOf({ ...play, progress }), extra: started(play.start).extra }));
  record(progress);
  goTo(0);
}

function playOf(pipeline: Pipeline): Play {
  const start = startOf(pipeline, catalogue);
  const [lesson, key] = [readLesson(start, catalogue), progressKey(start)];
  const now = useLesson.getState().play;
  const known = now?.key === key ? now.progress : storedProgress(key);
  const own = lesson.seed && isStarted(pipeline) ? settingOf(pipeline, lesson.seed) : undefined;
  const seed = lesson.seed ? (known?.seed ?? (typeof own === "number" ? own : drawSeed())) : undefined;
  const step = Math.min(known?.step ?? 0, lesson.steps.length);
  return { key, start, lesson, progress: { ...NOT_BEGUN, ...known, seed, step } };
}

/** A lesson that has just been opened, put where the student left it. */
function resumed(play: Play): Pipeline {
  const path = { ...pathOf(play), extra: started(play.start).extra };
  const { work } = play.progress;
  return work ? ontoPath(loadPipeline(work, catalogue), path, catalogue, play.lesson) : path;
}

function adopt(): void {
  const { pipeline } = useDocument.getState();
  if (!hasLesson(pipeline) || useLesson.getState().writing !== null)
    return useLesson.setState({ play: undefined, fault: undefined });
  try {
    const play = playOf(pipeline);
    // Not an edit: undo would come back here, and start the lesson again.
    if (!isStarted(pipeline)) useDocument.setState({ pipeline: resumed(play) });
    useLesson.setState({ play, fault: undefined, exploring: false });
    record({ revealed: play.progress.revealed || revealsAt(play.lesson.steps, play.progress.step) });
    pointAtStep();
  } catch (error) {
    useLesson.setState({ play: undefined, fault: messageOf(error) });
  }
}

/** Opens the lesson editor at a step, or closes it. A reload keeps it open. */
export function setWriting(writing: number | null): void {
  useLesson.setState({ writing });
  adopt();
  try {
    if (writing === null) sessionStorage.removeItem(WRITING_KEY);
    else sessionStorage.setItem(WRITING_KEY, String(writing));
  } catch {
    // A reload then plays the lesson, which loses nothing.
  }
}

function wasWriting(): number | null {
  try {
    const step = sessionStorage.getItem(WRITING_KEY);
    return step === null ? null : Number(step) || 0;
  } catch {
    return null;
  }
}

/** Returns how to stop. */
export function followLessons(): () => void {
  const isWritable = (pipeline: Pipeline): boolean => hasLesson(pipeline) && !isStarted(pipeline);
  const fromOtherTab = ({ key }: StorageEvent): void => {
    const { play } = useLesson.getState();
    const theirs = play?.key === key ? storedProgress(play.key) : undefined;
    if (play && theirs && theirs.seed === play.progress.seed)
      useLesson.setState({ play: { ...play, progress: { ...theirs, step: play.progress.step } } });
  };
  setWriting(isWritable(useDocument.getState().pipeline) ? wasWriting() : null);
  window.addEventListener("storage", fromOtherTab);
  const stop = useDocument.subscribe((now, before) => {
    const opened = now.opened !== before.opened;
    if (!opened && now.pipeline.extra?.lesson === before.pipeline.extra?.lesson) return;
    // Later, when whatever changed the document has finished.
    queueMicrotask(() =>
      opened || !isWritable(useDocument.getState().pipeline) ? setWriting(null) : adopt(),
    );
  });
  return () => {
    stop();
    window.removeEventListener("storage", fromOtherTab);
  };
}
