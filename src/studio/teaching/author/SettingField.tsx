import type { ReactNode } from "react";
import { specOf } from "../../../graph/lesson/settings.ts";
import type { ParamValue } from "../../../graph/params.ts";
import { catalogue } from "../../../nodes/index.ts";
import { commitText } from "../../inspector/control.ts";
import { TextField } from "../../inspector/TextField.tsx";
import { useDocument } from "../../state/document.ts";
import { Choose, Tick } from "./fields.tsx";

interface SettingFieldProps {
  label: string;
  setting: string;
  value: unknown;
  onChange(this: void, value: ParamValue): void;
}

/** A value for a parameter, which goes into the lesson and leaves the node alone. */
export function SettingField({ label, setting, value, onChange }: SettingFieldProps): ReactNode {
  const spec = useDocument(({ pipeline }) => specOf(pipeline, catalogue, setting));
  if (!spec) return <p>{label}</p>;
  if (spec.kind === "boolean") return <Tick label={label} value={value === true} onChange={onChange} />;
  const text = typeof value === "string" ? value : JSON.stringify(value);
  if (spec.kind === "choice")
    return <Choose label={label} value={text} options={spec.options} onChange={onChange} />;
  return (
    <label className="lesson-field">
      <span>{spec.kind === "number" && spec.unit ? `${label} (${spec.unit})` : label}</span>
      <TextField value={text} onCommit={(typed) => commitText(spec, typed, onChange)} />
    </label>
  );
}
