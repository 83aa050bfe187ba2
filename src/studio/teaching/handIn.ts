import { messageOf } from "../../data/errors.ts";
import type { ReportSection } from "../../replay/htmlReport.ts";
import { fileStem } from "../files/fileStem.ts";
import { downloadReport } from "../replay/report.ts";
import { expectedAt, isUncovered, outcomeAt, scoreOf, standingOf } from "./answers.ts";
import type { Play } from "./playing.ts";

const COLUMNS = ["Step", "Question", "Answer", "Truth", "Result", "Tries", "Hints"];

async function rowOf(play: Play, index: number): Promise<string[]> {
  const [step, outcome] = [play.lesson.steps[index], outcomeAt(play.progress, index)];
  // A report must not give away what the student can still answer.
  const known = outcome.right || outcome.told || isUncovered(play, index);
  return [
    `${index + 1}. ${step.title}`,
    plain(step.task),
    outcome.shown ?? "",
    known ? await expectedAt(play, index).catch(messageOf) : "",
    standingOf(step, outcome),
    String(outcome.tries),
    String(outcome.hints),
  ];
}

const plain = (markdown = ""): string => markdown.replaceAll("**", "");

/** Saves the pipeline's HTML report, led by the student's answers. */
export async function handIn(play: Play): Promise<void> {
  const { start, lesson, progress } = play;
  const student = progress.student.trim();
  const rows: string[][] = [];
  const written: ReportSection[] = [];
  for (const [index, { check, title, task }] of lesson.steps.entries()) {
    if (check?.kind === "text") {
      const answer = outcomeAt(progress, index).shown ?? "Not answered";
      const facts = [["Question", plain(task)] as const, ["Answer", answer] as const];
      written.push({ title: `${index + 1}. ${title}`, facts });
    } else if (check) rows.push(await rowOf(play, index));
  }
  const answers: ReportSection = {
    title: "Answers",
    facts: [
      ["Student", student || "No name given"],
      ["Saved", new Date().toLocaleString("sv")],
      ["Score", scoreOf(lesson.steps, progress)],
      ...(progress.seed === undefined ? [] : [["Seed", String(progress.seed)] as const]),
    ],
    ...(rows.length > 0 && { columns: COLUMNS, rows }),
  };
  await downloadReport({
    name: fileStem(`${start.title} ${student || "report"}`),
    sections: [answers, ...written],
  });
}
