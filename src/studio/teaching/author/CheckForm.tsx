import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { Answer } from "../../../graph/lesson/judge.ts";
import type { Check, Reading } from "../../../graph/lesson/schema.ts";
import { settingOf, specOf } from "../../../graph/lesson/settings.ts";
import { catalogue } from "../../../nodes/index.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { useDocument } from "../../state/document.ts";
import { useShown } from "../../state/engine.ts";
import { Amount, Choose, type Options, Words } from "./fields.tsx";
import { outputOptions, settingOptions } from "./options.ts";
import { SettingField } from "./SettingField.tsx";

const KINDS = {
  "": "Nothing",
  number: "A number that the student types",
  choice: "A choice among answers",
  setting: "A parameter that the student sets",
  result: "A result that a node gives",
  text: "Written text, which you mark",
};

const BLANK: Readonly<Record<string, Check | undefined>> = {
  number: { kind: "number", truth: 0, tolerance: 0 },
  choice: { kind: "choice", options: [{ text: "Yes", right: true }, { text: "No" }] },
  setting: { kind: "setting", param: "", truth: 0, tolerance: 0 },
  result: { kind: "result", from: "", truth: 0, tolerance: 0 },
  text: { kind: "text" },
};

interface FormProps<Of> {
  value: Of;
  /** `field` names a text that is being typed. */
  onChange(this: void, value: Of, field?: string): void;
}

/** Where a number comes from, and for a table, which of its findings. */
function Source(props: FormProps<Reading> & { label: string; options: Options }): ReactNode {
  const { label, options, value: reading, onChange } = props;
  const isTable = useDocument(({ pipeline }) => reading.from in outputOptions(pipeline, ["table"]));
  const { value: table } = useShown(isTable ? reading.from : undefined);
  const names =
    table?.kind === "table"
      ? [...Object.keys(table.summary ?? {}), ...table.columns.map(({ name }) => name)]
      : [];
  return (
    <>
      <Choose label={label} value={reading.from} options={options} onChange={(from) => onChange({ from })} />
      {isTable && (
        <Choose
          label={`${label}: finding`}
          value={reading.name}
          options={Object.fromEntries(names.map((name) => [name, name]))}
          onChange={(name) => onChange({ from: reading.from, name })}
        />
      )}
    </>
  );
}

function ChoiceForm({ value: check, onChange }: FormProps<Extract<Check, { kind: "choice" }>>): ReactNode {
  const { options } = check;
  const put = (next: typeof options, field?: string): void => onChange({ ...check, options: next }, field);
  return (
    <>
      {options.map((option, index) => (
        <div key={index} className="lesson-task">
          <Words
            label={`Option ${index + 1}`}
            value={option.text}
            onChange={(text) => put(options.with(index, { ...option, text }), `option ${index}`)}
          />
          {!option.right && (
            <Words
              label={`Reply to option ${index + 1}`}
              value={option.hint}
              onChange={(hint) => put(options.with(index, { ...option, hint }), `reply ${index}`)}
            />
          )}
          <div className="row">
            <label className="lesson-option spacer">
              <input
                type="radio"
                name="right"
                checked={option.right === true}
                onChange={() =>
                  put(options.map((each) => ({ ...each, right: each === option || undefined })))
                }
              />
              Option {index + 1} is right
            </label>
            <IconButton
              icon={X}
              label={`Remove option ${index + 1}`}
              onClick={() => put(options.toSpliced(index, 1))}
            />
          </div>
        </div>
      ))}
      <button type="button" onClick={() => put([...options, { text: "" }])}>
        <Plus size={15} aria-hidden /> Add an option
      </button>
    </>
  );
}

function TruthForm({ value: check, onChange }: FormProps<Extract<Check, { truth: unknown }>>): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const outputs = outputOptions(pipeline, ["number", "table"]);
  const numbers = settingOptions(pipeline, ({ kind, view }) => kind === "number" && !view);
  const { truth } = check;
  const isAmount = check.kind !== "setting" || specOf(pipeline, catalogue, check.param)?.kind === "number";
  const chooseParam = (param: string): void => {
    const [spec, now] = [specOf(pipeline, catalogue, param), settingOf(pipeline, param) as Answer];
    const first = spec?.kind === "number" && typeof now !== "number" ? Math.max(0, spec.min) : now;
    onChange({ kind: "setting", param, truth: first });
  };
  return (
    <>
      {check.kind === "setting" && (
        <Choose
          label="Parameter"
          value={check.param}
          options={settingOptions(pipeline, ({ kind, hidden }) => kind !== "list" && !hidden)}
          onChange={chooseParam}
        />
      )}
      {check.kind === "result" && (
        <Source
          label="Result"
          options={outputs}
          value={check}
          onChange={({ from, name }) => onChange({ ...check, from, name })}
        />
      )}
      {isAmount && (
        <Source
          label="Truth from"
          options={{ "": "A number that you give", ...outputs, ...numbers }}
          value={typeof truth === "object" ? truth : { from: "" }}
          onChange={(reading) => onChange({ ...check, truth: reading.from ? reading : 0 })}
        />
      )}
      {typeof truth !== "object" &&
        (check.kind === "setting" ? (
          <SettingField
            label="Right answer"
            setting={check.param}
            value={truth}
            onChange={(next) => onChange({ ...check, truth: next as Answer })}
          />
        ) : (
          <Amount
            label="Right answer"
            value={Number(truth)}
            onChange={(next) => onChange({ ...check, truth: next })}
          />
        ))}
      {check.kind !== "setting" && (
        <Words label="Unit" value={check.unit} onChange={(unit) => onChange({ ...check, unit }, "unit")} />
      )}
      {isAmount && (
        <>
          <Amount
            label="Tolerance"
            min={0}
            value={check.tolerance}
            onChange={(tolerance) => onChange({ ...check, tolerance })}
          />
          <Words
            label="Reply if too low"
            value={check.tooLow}
            onChange={(text) => onChange({ ...check, tooLow: text || undefined }, "low")}
          />
          <Words
            label="Reply if too high"
            value={check.tooHigh}
            onChange={(text) => onChange({ ...check, tooHigh: text || undefined }, "high")}
          />
        </>
      )}
    </>
  );
}

export function CheckForm({ value: check, onChange }: FormProps<Check | undefined>): ReactNode {
  return (
    <>
      <Choose
        label="What is checked"
        value={check?.kind}
        options={KINDS}
        onChange={(kind) => onChange(BLANK[kind])}
      />
      {check?.kind === "choice" && <ChoiceForm value={check} onChange={onChange} />}
      {check && "truth" in check && <TruthForm value={check} onChange={onChange} />}
    </>
  );
}
