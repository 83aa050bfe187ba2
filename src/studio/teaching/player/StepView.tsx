import { type ReactNode, useId } from "react";
import { controlsOf } from "../../../graph/lesson/path.ts";
import type { Step } from "../../../graph/lesson/schema.ts";
import { BYPASS, specOf, withSetting } from "../../../graph/lesson/settings.ts";
import { applies } from "../../../graph/params.ts";
import { findNode, splitReference } from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { titleOf } from "../../editor/nodeText.ts";
import { ParamField } from "../../inspector/ParamField.tsx";
import { Remarks } from "../../inspector/Remarks.tsx";
import { Markdown } from "../../shell/Markdown.tsx";
import { edit, useDocument } from "../../state/document.ts";
import type { Play } from "../playing.ts";
import { Question } from "./Question.tsx";

/** The same control as the inspector's, brought to where the student is reading. */
function Control({ setting, asked }: { setting: string; asked: boolean }): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const [id, name] = splitReference(setting);
  const [node, spec] = [findNode(pipeline, id), specOf(pipeline, catalogue, setting)];
  if (!node || !spec || !applies(spec, node.params)) return null;
  // Auto would work out the very number that is asked for.
  const own = { ...spec, label: `${titleOf(node)}: ${spec.label}`, ...(asked && { auto: false }) };
  if (spec !== BYPASS) return <ParamField node={node} name={name} spec={own} />;
  return (
    <label className="lesson-option" data-param="bypass">
      <input
        type="checkbox"
        checked={node.bypass === true}
        onChange={({ target }) => edit((now) => withSetting(now, catalogue, setting, target.checked))}
      />
      <b>Bypass {titleOf(node)}</b>
    </label>
  );
}

export function StepView({ play, step }: { play: Play; step: Step }): ReactNode {
  const taskId = useId();
  const controls = controlsOf(step).map((setting) => (
    <Control
      key={setting}
      setting={setting}
      asked={step.check?.kind === "setting" && step.check.param === setting}
    />
  ));
  return (
    <>
      <h3 aria-live="polite">{step.title}</h3>
      <Markdown>{step.text}</Markdown>
      {(step.task || step.check || controls.length > 0) && (
        <div className="lesson-task">
          <div id={taskId}>{step.task && <Markdown>{step.task}</Markdown>}</div>
          {controls}
          {step.check && <Question play={play} step={step} check={step.check} taskId={taskId} />}
        </div>
      )}
      {!step.check && step.explanation && <Markdown>{step.explanation}</Markdown>}
      {step.node !== undefined && <Remarks id={step.node} />}
    </>
  );
}
