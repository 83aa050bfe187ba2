import type { ReactNode } from "react";
import type { Step } from "../../../graph/lesson/schema.ts";
import { settingOf } from "../../../graph/lesson/settings.ts";
import { select, useDocument } from "../../state/document.ts";
import { CheckForm } from "./CheckForm.tsx";
import { Choose, Several, Tick, Words } from "./fields.tsx";
import { nodeOptions, settingOptions } from "./options.ts";
import { SettingField } from "./SettingField.tsx";

interface StepFormProps {
  step: Step;
  /** `field` names a text that is being typed. */
  onChange(this: void, change: Partial<Step>, field?: string): void;
}

export function StepForm({ step, onChange }: StepFormProps): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const settings = settingOptions(pipeline, ({ hidden }) => !hidden);
  const { set = {} } = step;
  const words = (
    name: "title" | "text" | "task" | "explanation",
    label: string,
    rows?: number,
  ): ReactNode => (
    <Words
      label={label}
      rows={rows}
      value={step[name]}
      onChange={(text) => onChange({ [name]: text }, name)}
    />
  );
  const pointAt = (id: string): void => {
    onChange({ node: id || undefined });
    select(id ? [id] : []);
  };
  return (
    <>
      {words("title", "Step title")}
      {words("text", "Text, in Markdown", 7)}
      <Choose
        label="Points at"
        value={step.node}
        options={{ "": "The viewers", ...nodeOptions(pipeline) }}
        onChange={pointAt}
      />
      <Several
        label="Sets, from this step on"
        value={Object.keys(set)}
        options={settings}
        row={(name) => (
          <SettingField
            label={settings[name] ?? name}
            setting={name}
            value={set[name]}
            onChange={(value) => onChange({ set: { ...set, [name]: value } })}
          />
        )}
        onChange={(names) =>
          onChange({
            set: Object.fromEntries(names.map((name) => [name, set[name] ?? settingOf(pipeline, name)])),
          })
        }
      />
      {words("task", "Task", 3)}
      <Several
        label="Controls beside the task"
        value={step.controls}
        options={settings}
        onChange={(controls) => onChange({ controls })}
      />
      <CheckForm value={step.check} onChange={(check, field) => onChange({ check }, field)} />
      {step.check && (
        <Words
          label="Hints, one to a line"
          rows={3}
          value={step.hints?.join("\n")}
          onChange={(text) => onChange({ hints: text === "" ? undefined : text.split("\n") }, "hints")}
        />
      )}
      {words("explanation", "Explanation, once it is answered", 3)}
      <Tick
        label="This step uncovers the covered nodes"
        value={step.reveal}
        onChange={(on) => onChange({ reveal: on || undefined })}
      />
    </>
  );
}
