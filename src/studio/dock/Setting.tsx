import { type ReactNode, useId } from "react";
import type { Param, ParamValue } from "../../graph/params.ts";
import { commitText } from "../inspector/control.ts";
import { Slider } from "../inspector/Slider.tsx";
import { TextField } from "../inspector/TextField.tsx";

interface SettingProps {
  spec: Param;
  value: ParamValue;
  label?: string;
  onChange(this: void, value: ParamValue, dragging?: boolean): void;
}

/** One parameter on one line, for a popover. */
export function Setting({ spec, value, label = spec.label, onChange }: SettingProps): ReactNode {
  const id = useId();
  return (
    <div className={spec.kind === "text" ? "setting wide" : "setting"} title={spec.help}>
      <label htmlFor={id}>{label}</label>
      {spec.kind === "choice" && (
        <select id={id} value={value as string} onChange={(event) => onChange(event.target.value)}>
          {Object.entries(spec.options).map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
      {spec.kind === "boolean" && (
        <input
          id={id}
          type="checkbox"
          checked={value as boolean}
          onChange={(event) => onChange(event.target.checked)}
        />
      )}
      {spec.kind === "number" && spec.slider && (
        <Slider
          label={`${label} slider`}
          spec={spec}
          value={value as number}
          onChange={(next) => onChange(next, true)}
        />
      )}
      {(spec.kind === "number" || spec.kind === "text") && (
        <TextField
          id={id}
          value={`${value as number | string}`}
          onCommit={(text) => commitText(spec, text, onChange)}
        />
      )}
      {spec.kind === "number" && spec.unit && <span className="muted">{spec.unit}</span>}
    </div>
  );
}
