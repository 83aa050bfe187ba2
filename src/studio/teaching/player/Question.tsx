import { type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../../../data/errors.ts";
import type { Check, Step } from "../../../graph/lesson/schema.ts";
import { Markdown } from "../../shell/Markdown.tsx";
import { changeOutcome, expectedAt, outcomeAt, submit } from "../answers.ts";
import type { Play } from "../playing.ts";

interface EntryProps {
  check: Check;
  value: string;
  locked: boolean;
  onChange(this: void, value: string): void;
}

function Entry({ check, value, locked, onChange }: EntryProps): ReactNode {
  const field = {
    "aria-label": "Your answer",
    value,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  if (check.kind === "text") return <textarea rows={4} maxLength={5000} {...field} />;
  if (check.kind === "number") {
    return (
      <div className="row">
        <input
          type="text"
          className="number"
          inputMode="decimal"
          autoComplete="off"
          readOnly={locked}
          {...field}
        />
        <span>{check.unit}</span>
      </div>
    );
  }
  return (
    check.kind === "choice" &&
    check.options.map(({ text }) => (
      <label key={text} className="lesson-option">
        <input
          type="radio"
          name="choice"
          checked={value === text}
          disabled={locked}
          onChange={() => onChange(text)}
        />
        {text}
      </label>
    ))
  );
}

interface QuestionProps {
  play: Play;
  step: Step;
  check: Check;
  /** Of the element that asks it. */
  taskId: string;
}

export function Question({ play, step, check, taskId }: QuestionProps): ReactNode {
  const outcome = outcomeAt(play.progress, play.progress.step);
  const [entered, setEntered] = useState(String(outcome.answer ?? ""));
  const [reply, setReply] = useState("");
  const [busy, setBusy] = useState(false);
  const [expected, setExpected] = useState("");
  const hints = (step.hints ?? []).filter((hint) => hint.trim() !== "");
  const isWritten = check.kind === "text";
  const known = outcome.right || outcome.told;
  const locked = outcome.right && !isWritten;
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (known) void expectedAt(play, play.progress.step).catch(messageOf).then(setExpected);
  }, [known, play]);
  const scrollToReply = (): void =>
    void setTimeout(() => end.current?.scrollIntoView({ block: "nearest", behavior: "smooth" }), 100);
  const send = async (): Promise<void> => {
    if (locked || busy) return;
    setBusy(true);
    try {
      const { right, shown, nudge } = await submit(play, check, entered);
      const lead = check.kind === "choice" ? "**Not that one.**" : `**Not ${shown}.**`;
      setReply(right ? "" : `${lead} ${nudge ?? ""}`);
    } catch (error) {
      setReply(messageOf(error));
    }
    setBusy(false);
    scrollToReply();
  };
  const help = (change: Parameters<typeof changeOutcome>[1]): void => {
    changeOutcome(play, change);
    scrollToReply();
  };
  return (
    <form
      aria-labelledby={taskId}
      aria-busy={busy}
      onSubmit={(event) => {
        event.preventDefault();
        void send();
      }}
      // What is written is kept without being asked, since the next click may be on Next.
      onBlur={() => isWritten && entered.trim() !== (outcome.answer ?? "") && void send()}
    >
      <Entry check={check} value={entered} locked={locked} onChange={setEntered} />
      <div className="row">
        <button type="submit" className={locked ? undefined : "primary"} aria-disabled={locked}>
          {isWritten ? "Keep my answer" : "Check"}
        </button>
        {!known && outcome.hints < hints.length && (
          <button type="button" onClick={() => help((now) => ({ hints: now.hints + 1 }))}>
            Hint
          </button>
        )}
        {!known && !isWritten && outcome.tries > 0 && (
          <button type="button" onClick={() => help(() => ({ told: true }))}>
            Show the answer
          </button>
        )}
      </div>
      <div ref={end} className="lesson-replies" aria-live="polite">
        {!known &&
          hints.slice(0, outcome.hints).map((hint) => (
            <div key={hint} className="lesson-note lesson-hint">
              <Markdown>{`**Hint.** ${hint}`}</Markdown>
            </div>
          ))}
        {reply && !locked && (
          <div className="lesson-note warning" data-verdict="wrong">
            <Markdown>{reply}</Markdown>
          </div>
        )}
        {known && (
          <div className="lesson-note info" data-verdict={outcome.right ? "right" : "told"}>
            <p>
              <b>{isWritten ? "Kept for your report." : outcome.right ? "Right." : "The answer:"}</b>{" "}
              {!outcome.right
                ? expected
                : expected.includes("±") && `You gave ${outcome.shown}, for ${expected}.`}
            </p>
            {step.explanation && <Markdown>{step.explanation}</Markdown>}
          </div>
        )}
      </div>
    </form>
  );
}
