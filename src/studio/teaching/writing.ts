import { hasLesson, lessonIn, readLesson, withLesson } from "../../graph/lesson/read.ts";
import { LESSON_VERSION, type Lesson, lessonSchema, type Step } from "../../graph/lesson/schema.ts";
import { startOf } from "../../graph/lesson/start.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit, useDocument } from "../state/document.ts";
import { notify, notifyError } from "../state/notices.ts";
import { goTo, setWriting, useLesson } from "./playing.ts";
import { withDataNoted } from "./sharing.ts";

/** It points at the selected node. */
export const newStep = (): Step => ({
  title: "New step",
  text: "",
  node: useDocument.getState().selected.at(0),
});

/** Opens the editor on the lesson's start, or on a new lesson for the open pipeline. */
export function writeLesson(): void {
  const { play, writing } = useLesson.getState();
  try {
    const start = startOf(useDocument.getState().pipeline, catalogue);
    const lesson = hasLesson(start)
      ? (lessonIn(start) ?? readLesson(start, catalogue))
      : ({ version: LESSON_VERSION, steps: [newStep()] } satisfies Lesson);
    setWriting(writing ?? Math.min(play?.progress.step ?? 0, lesson.steps.length - 1));
    edit(() => withLesson(start, lesson));
  } catch (error) {
    notifyError(error);
  }
}

/** Typing in one field is one undo step. */
export function changeLesson(lesson: Lesson, field: string | null = null): void {
  const [issue] = lessonSchema.safeParse(lesson).error?.issues ?? [];
  if (issue) notify("error", `A lesson cannot hold that (${issue.path.join(".")}): ${issue.message}.`);
  else edit((pipeline) => withLesson(pipeline, lesson), field && `lesson ${field}`);
}

/** Leaves the editor, and plays the lesson from the step that was open. */
export function tryLesson(): void {
  const step = useLesson.getState().writing ?? 0;
  edit(withDataNoted);
  setWriting(null);
  goTo(Math.min(step, (useLesson.getState().play?.lesson.steps.length ?? 1) - 1));
}

/** Keeps the pipeline as it is now, without its steps. */
export function closeLesson(): void {
  edit((pipeline) => withLesson(pipeline, undefined));
}
