import type { ReactNode } from "react";
import { answer, useQuestions } from "../files/question.ts";
import { useSession } from "../state/session.ts";
import "./fileQuestion.css";

/** Asks where dropped files should go. It is not modal, so the graph can be looked at first. */
export function FileQuestion(): ReactNode {
  const question = useQuestions(({ questions }) => questions.at(0));
  const isWaiting = useSession(({ waiting }) => waiting !== null);
  if (!question || isWaiting) return null;
  return (
    <dialog
      open
      key={question.title}
      className="ask file-question nokey"
      aria-labelledby="question-title"
      onKeyDown={({ key }) => key === "Escape" && void answer()}
    >
      <h2 id="question-title">{question.title}</h2>
      <p>{question.text}</p>
      {question.answers.map((each, index) => (
        <button
          key={each.label}
          type="button"
          className="answer"
          autoFocus={index === 0}
          onClick={() => void answer(each)}
        >
          <b>{each.label}</b> {each.help && <span className="help">{each.help}</span>}
        </button>
      ))}
      <div className="row">
        <button type="button" onClick={() => void answer()}>
          Leave it out
        </button>
      </div>
    </dialog>
  );
}
