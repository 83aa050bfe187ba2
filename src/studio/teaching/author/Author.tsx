import { ArrowDown, ArrowUp, Play, Plus, Share2, Trash2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { lessonFaults, lessonIn } from "../../../graph/lesson/read.ts";
import { MAX_STEPS, type Step } from "../../../graph/lesson/schema.ts";
import { findNode } from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { edit, select, useDocument } from "../../state/document.ts";
import { setWriting } from "../playing.ts";
import { changeLesson, closeLesson, newStep, tryLesson } from "../writing.ts";
import { Choose, Several, Words } from "./fields.tsx";
import { nodeOptions, settingOptions } from "./options.ts";
import { StepForm } from "./StepForm.tsx";

/** The lesson editor. The graph beside it is the lesson's start, and is edited as usual. */
export default function Author({
  at: wanted,
  onShare,
}: {
  at: number;
  onShare(this: void): void;
}): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const [lesson, faults] = useMemo(
    () => [lessonIn(pipeline), lessonFaults(pipeline, catalogue)] as const,
    [pipeline],
  );
  if (!lesson) return null;
  const { steps } = lesson;
  const at = Math.min(wanted, steps.length - 1);
  const nodes = nodeOptions(pipeline);
  const open = (index: number, { node }: Step = steps[index]): void => {
    setWriting(index);
    if (node !== undefined && findNode(pipeline, node)) select([node]);
  };
  const rearrange = (next: Step[], index: number): void => {
    changeLesson({ ...lesson, steps: next });
    open(index, next[index]);
  };
  const move = (to: number): void => rearrange(steps.with(at, steps[to]).with(to, steps[at]), to);
  return (
    <>
      <header className="lesson-head">
        <Choose
          label="Step"
          value={String(at)}
          options={Object.fromEntries(steps.map(({ title }, index) => [index, `${index + 1}. ${title}`]))}
          onChange={(index) => open(Number(index))}
        />
        <div className="row">
          <button
            type="button"
            disabled={steps.length >= MAX_STEPS}
            onClick={() => rearrange(steps.toSpliced(at + 1, 0, newStep()), at + 1)}
          >
            <Plus size={15} aria-hidden /> Add a step
          </button>
          <span className="spacer" />
          <IconButton
            icon={ArrowUp}
            label="Move the step earlier"
            disabled={at === 0}
            onClick={() => move(at - 1)}
          />
          <IconButton
            icon={ArrowDown}
            label="Move the step later"
            disabled={at + 1 === steps.length}
            onClick={() => move(at + 1)}
          />
          <IconButton
            icon={Trash2}
            label="Delete the step"
            disabled={steps.length === 1}
            onClick={() => rearrange(steps.toSpliced(at, 1), Math.max(0, at - 1))}
          />
        </div>
      </header>
      <div className="lesson-body lesson-form">
        <details>
          <summary>The whole lesson</summary>
          <Words
            label="Lesson title"
            value={pipeline.title}
            onChange={(title) => edit((now) => ({ ...now, title }), "title")}
          />
          <Several
            label="Covered nodes, which hold the answers"
            value={lesson.covered}
            options={nodes}
            onChange={(covered) => changeLesson({ ...lesson, covered })}
          />
          <Several
            label="Free nodes, which keep the student's values"
            value={lesson.free}
            options={nodes}
            onChange={(free) => changeLesson({ ...lesson, free })}
          />
          <Choose
            label="Seed, drawn for each student"
            value={lesson.seed}
            options={{ "": "None", ...settingOptions(pipeline, (_, name) => name === "seed") }}
            onChange={(seed) => changeLesson({ ...lesson, seed: seed || undefined })}
          />
          <button type="button" onClick={closeLesson}>
            Remove the lesson from this pipeline
          </button>
        </details>
        <StepForm
          key={at}
          step={steps[at]}
          onChange={(change, field) =>
            changeLesson(
              { ...lesson, steps: steps.with(at, { ...steps[at], ...change }) },
              field && `${at} ${field}`,
            )
          }
        />
      </div>
      {faults.length > 0 && (
        <p className="lesson-note warning" role="status">
          {faults.slice(0, 3).join("\n")}
        </p>
      )}
      <footer className="lesson-foot row">
        <button type="button" disabled={faults.length > 0} onClick={onShare}>
          <Share2 size={15} aria-hidden /> Share
        </button>
        <span className="spacer" />
        <button type="button" className="primary" disabled={faults.length > 0} onClick={tryLesson}>
          <Play size={15} aria-hidden /> Play it
        </button>
      </footer>
    </>
  );
}
