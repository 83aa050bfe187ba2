import { expectedOf, type Judging, judge, type Verdict } from "../../graph/lesson/judge.ts";
import type { Check, Step } from "../../graph/lesson/schema.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import { runtime } from "../state/runtime.ts";
import { useSession } from "../state/session.ts";
import { type Play, pathOf, record, revealsAt, useLesson } from "./playing.ts";
import { type Outcome, type Progress, UNANSWERED } from "./progress.ts";

export const outcomeAt = ({ outcomes }: Progress, step: number): Outcome => outcomes[step] ?? UNANSWERED;

function judgingAt(play: Play, step: number): Judging {
  return {
    catalogue,
    work: useDocument.getState().pipeline,
    path: pathOf(play, step),
    output: (pipeline, reference) =>
      runtime
        .evaluate(pipeline, useDocument.getState().bindings)
        .member(reference, useSession.getState().member),
  };
}

export function changeOutcome(play: Play, change: (outcome: Outcome) => Partial<Outcome>): void {
  const { step } = play.progress;
  // A slow check may end after another lesson was opened.
  const now = useLesson.getState().play;
  if (now?.key !== play.key) return;
  const outcome = outcomeAt(now.progress, step);
  record({ outcomes: { ...now.progress.outcomes, [step]: { ...outcome, ...change(outcome) } } });
}

/** Checks an answer to the step in hand, and records it. */
export async function submit(play: Play, check: Check, entered: string): Promise<Verdict> {
  const verdict = await judge(check, entered, judgingAt(play, play.progress.step));
  const { answer, shown, right } = verdict;
  const uncovered = isUncovered(play, play.progress.step);
  changeOutcome(play, ({ tries, told }) => ({
    answer,
    shown,
    right,
    tries: tries + 1,
    told: told || uncovered,
  }));
  return verdict;
}

/** How many questions would lose their mark if the student went to this step now. */
export function forfeitedBy({ lesson: { steps }, progress }: Play, step: number): number {
  if (progress.revealed || !revealsAt(steps, step)) return 0;
  return steps
    .slice(
      0,
      steps.findIndex(({ reveal }) => reveal),
    )
    .filter(({ check }, index) => {
      const { right, told } = outcomeAt(progress, index);
      return check && check.kind !== "text" && !right && !told;
    }).length;
}

/** Whether a later step has already shown the truth. */
export function isUncovered({ lesson, progress }: Play, step: number): boolean {
  return progress.revealed && step < lesson.steps.findIndex(({ reveal }) => reveal);
}

export function expectedAt(play: Play, step: number): Promise<string> {
  const { check } = play.lesson.steps[step];
  return check ? expectedOf(check, judgingAt(play, step)) : Promise.resolve("");
}

/** How a step stands, in words. Empty if it asks nothing. */
export function standingOf({ check }: Step, { right, told, tries }: Outcome): string {
  if (!check) return "";
  if (check.kind === "text") return right ? "Written" : "Not answered";
  if (told) return right ? "Right, after seeing the truth" : "Answer shown";
  return right ? "Right" : tries > 0 ? "Wrong" : "Not answered";
}

/** Of the questions that the studio can mark, how many were answered rightly without seeing the truth. */
export function scoreOf(steps: readonly Step[], progress: Progress): string {
  const marked = steps.flatMap(({ check }, step) =>
    check && check.kind !== "text" ? [outcomeAt(progress, step)] : [],
  );
  return `${marked.filter(({ right, told }) => right && !told).length} of ${marked.length} right`;
}
