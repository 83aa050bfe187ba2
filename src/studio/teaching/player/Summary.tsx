import { FileText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { notifyError } from "../../state/notices.ts";
import { outcomeAt, scoreOf, standingOf } from "../answers.ts";
import { goTo, type Play, record } from "../playing.ts";

export function Summary({ play, onLessons }: { play: Play; onLessons(this: void): void }): ReactNode {
  const { lesson, progress } = play;
  const [busy, setBusy] = useState(false);
  const save = async (): Promise<void> => {
    setBusy(true);
    await import("../handIn.ts").then(({ handIn }) => handIn(play)).catch(notifyError);
    setBusy(false);
  };
  return (
    <>
      <h3>{scoreOf(lesson.steps, progress)}</h3>
      <ul className="lesson-summary">
        {lesson.steps.map(
          (step, index) =>
            step.check && (
              <li key={index}>
                <button type="button" className="link" onClick={() => goTo(index)}>
                  {step.title}
                </button>
                <span>{standingOf(step, outcomeAt(progress, index))}</span>
              </li>
            ),
        )}
      </ul>
      <div className="lesson-task">
        <label className="lesson-field">
          Your name
          <input
            type="text"
            maxLength={100}
            value={progress.student}
            onChange={({ target }) => record({ student: target.value })}
          />
        </label>
        <button type="button" className="primary" disabled={busy} onClick={() => void save()}>
          <FileText size={15} aria-hidden /> {busy ? "Writing the report…" : "Save the report"}
        </button>
        <p className="help">One HTML file to hand in, with your answers, your pipeline and its pictures.</p>
      </div>
      <button type="button" onClick={onLessons}>
        Choose the next lesson
      </button>
    </>
  );
}
