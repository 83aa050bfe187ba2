// The small fields that the lesson editor is made of.
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { limitsFault, parseParam } from "../../../graph/checkParam.ts";
import { ANY_NUMBER } from "../../../graph/lesson/judge.ts";
import { TextField } from "../../inspector/TextField.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { endGesture } from "../../state/document.ts";

/** Each value with its label. */
export type Options = Readonly<Record<string, string>>;

interface FieldProps<Value> {
  label: string;
  value: Value | undefined;
  onChange(this: void, value: Value): void;
}

export function Words({
  label,
  value = "",
  rows,
  onChange,
}: FieldProps<string> & { rows?: number }): ReactNode {
  const field = {
    value,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
    onBlur: endGesture,
  };
  return (
    <label className="lesson-field">
      <span>{label}</span>
      {rows ? <textarea aria-label={label} rows={rows} {...field} /> : <input type="text" {...field} />}
    </label>
  );
}

export function Amount({
  label,
  value = 0,
  min = -1e15,
  onChange,
}: FieldProps<number> & { min?: number }): ReactNode {
  const commit = (text: string): string | null => {
    const typed = parseParam(ANY_NUMBER, text);
    const fault =
      typeof typed === "number" ? limitsFault({ label, min, max: 1e15 }, typed) : "must be a number";
    if (!fault) onChange(typed as number);
    return fault && `${label} ${fault}.`;
  };
  return (
    <label className="lesson-field">
      <span>{label}</span>
      <TextField inputMode="decimal" value={String(value)} onCommit={commit} />
    </label>
  );
}

export function Choose({
  label,
  value = "",
  options,
  onChange,
}: FieldProps<string> & { options: Options }): ReactNode {
  const missing = Object.hasOwn(options, value) ? {} : { [value]: value ? `${value} (missing)` : "Choose…" };
  return (
    <label className="lesson-field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
        {Object.entries({ ...missing, ...options }).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Tick({ label, value = false, onChange }: FieldProps<boolean>): ReactNode {
  return (
    <label className="lesson-option">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

interface SeveralProps extends FieldProps<string[]> {
  options: Options;
  /** Shown in place of a chosen option's label. */
  row?(this: void, option: string): ReactNode;
}

/** A list to add options to, and take them from. */
export function Several({ label, value = [], options, row, onChange }: SeveralProps): ReactNode {
  const rest = Object.fromEntries(Object.entries(options).filter(([option]) => !value.includes(option)));
  return (
    <>
      <Choose
        label={label}
        value=""
        options={{ "": "Add…", ...rest }}
        onChange={(one) => onChange([...value, one])}
      />
      {value.map((option) => (
        <div key={option} className="row">
          <div className="spacer">{row?.(option) ?? options[option] ?? option}</div>
          <IconButton
            icon={X}
            label={`Remove ${options[option] ?? option}`}
            onClick={() => onChange(value.filter((each) => each !== option))}
          />
        </div>
      ))}
    </>
  );
}
