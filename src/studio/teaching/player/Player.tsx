import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { countOf } from "../../../data/units.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { useDocument } from "../../state/document.ts";
import { forfeitedBy, outcomeAt, standingOf } from "../answers.ts";
import { Confirm } from "../Dialog.tsx";
import { goTo, type Play, useLesson } from "../playing.ts";
import { closeLesson } from "../writing.ts";
import { MissingData, PathNote } from "./Notes.tsx";
import { StartAgain } from "./StartAgain.tsx";
import { StepView } from "./StepView.tsx";
import { Summary } from "./Summary.tsx";
import { useCover } from "./useCover.ts";

export default function Player({ play, onLessons }: { play: Play; onLessons(this: void): void }): ReactNode {
  const { lesson, progress, start } = play;
  const at = progress.step;
  const step = lesson.steps.at(at);
  const exploring = useLesson((state) => state.exploring);
  const elsewhere = useDocument(
    ({ selected }) => selected.length > 0 && selected.join() !== (step ?? lesson.steps[at - 1]).node,
  );
  const [round, setRound] = useState(0);
  const [risked, setRisked] = useState<number>();
  const go = (to: number): void => (forfeitedBy(play, to) > 0 ? setRisked(to) : goTo(to));
  useCover(play);
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    body.current?.scrollTo(0, 0);
  }, [at]);
  const { right, told } = outcomeAt(progress, at);
  const done = !step?.check || step.check.kind === "text" || right || told;
  return (
    <>
      <header className="lesson-head" data-elsewhere={elsewhere}>
        <div className="row">
          <h2 className="spacer">{start.title}</h2>
          <StartAgain seeded={lesson.seed !== undefined} onDone={() => setRound(round + 1)} />
          <IconButton icon={X} label="Close the lesson" onClick={closeLesson} />
        </div>
        <nav className="lesson-dots" aria-label="Steps">
          {lesson.steps.map((each, index) => {
            const outcome = outcomeAt(progress, index);
            const label = [`Step ${index + 1}: ${each.title}`, standingOf(each, outcome)]
              .filter(Boolean)
              .join(". ");
            return (
              <button
                key={index}
                type="button"
                aria-label={label}
                title={label}
                aria-current={index === at ? "step" : undefined}
                data-right={outcome.right}
                onClick={() => go(index)}
              >
                {index + 1}
              </button>
            );
          })}
        </nav>
      </header>
      <div ref={body} className="lesson-body" role="group" aria-label="This step" tabIndex={0}>
        <MissingData lesson={lesson} />
        {step ? (
          <StepView key={`${round} ${at}`} play={play} step={step} />
        ) : (
          <Summary play={play} onLessons={onLessons} />
        )}
      </div>
      {step && <PathNote play={play} step={step} exploring={exploring} />}
      <footer className="lesson-foot row">
        <IconButton
          icon={ChevronLeft}
          label="Previous step"
          disabled={at === 0}
          onClick={() => goTo(at - 1)}
        />
        {step && (
          <>
            <button
              type="button"
              title={
                exploring ? "Put the pipeline as this step has it" : "Show the whole studio, and try anything"
              }
              onClick={() => (exploring ? goTo(at) : useLesson.setState({ exploring: true }))}
            >
              {exploring ? "Back to the path" : "Leave the path"}
            </button>
            <span className="spacer" />
            <button type="button" className={done ? "primary" : undefined} onClick={() => go(at + 1)}>
              {!done ? "Skip" : at + 1 < lesson.steps.length ? "Next" : "Finish"}
              <ChevronRight size={15} aria-hidden />
            </button>
          </>
        )}
      </footer>
      {risked !== undefined && (
        <Confirm
          title="See the truth now?"
          action="Show the truth"
          onConfirm={() => goTo(risked)}
          onClose={() => setRisked(undefined)}
        >
          You have not answered {countOf(forfeitedBy(play, risked), "question")}. An answer that you give
          after seeing the truth does not count as right.
        </Confirm>
      )}
    </>
  );
}
