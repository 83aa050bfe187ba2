import { Pencil, Presentation, Share2 } from "lucide-react";
import type { ReactNode } from "react";
import { hasLesson, lessonIn } from "../../graph/lesson/read.ts";
import type { Pipeline } from "../../graph/pipeline.ts";
import { useDocument } from "../state/document.ts";
import { scoreOf } from "./answers.ts";
import { COURSE } from "./bundled.ts";
import { Dialog } from "./Dialog.tsx";
import { togglePresentation, usePresenting } from "./presentation.ts";
import { progressKey, storedProgress } from "./progress.ts";
import { openShared } from "./sharing.ts";
import { writeLesson } from "./writing.ts";

function standing(pipeline: Pipeline): string {
  const progress = storedProgress(progressKey(pipeline));
  const begun = progress && Object.keys(progress.outcomes).length > 0;
  return begun ? scoreOf(lessonIn(pipeline)?.steps ?? [], progress) : "";
}

export default function LessonsDialog(props: {
  onClose(this: void): void;
  onShare(this: void): void;
}): ReactNode {
  const isLesson = useDocument(({ pipeline }) => hasLesson(pipeline));
  const presenting = usePresenting();
  const closing = (action: () => void) => (): void => {
    props.onClose();
    action();
  };
  return (
    <Dialog title="Lessons" onClose={props.onClose}>
      <p className="muted">
        A course in ground-penetrating radar, on simulated ground. Your answers stay in this browser.
      </p>
      <ul className="course">
        {[...COURSE].map(([number, pipeline]) => (
          <li key={number}>
            <button type="button" onClick={closing(() => openShared(pipeline))}>
              <b>{pipeline.title}</b>
              <span className="muted">{pipeline.description}</span>
              <span className="course-score">{standing(pipeline)}</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="row">
        <h3>For the teacher</h3>
        <span className="spacer" />
        <button type="button" onClick={closing(writeLesson)}>
          <Pencil size={15} aria-hidden />{" "}
          {isLesson ? "Change this lesson" : "Write a lesson on this pipeline"}
        </button>
        <button type="button" onClick={props.onShare}>
          <Share2 size={15} aria-hidden /> Share
        </button>
        <button type="button" onClick={closing(togglePresentation)}>
          <Presentation size={15} aria-hidden /> {presenting ? "Stop presenting" : "Present"}
        </button>
      </div>
    </Dialog>
  );
}
