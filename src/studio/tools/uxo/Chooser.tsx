import type { ReactNode } from "react";

interface ChooserProps {
  label: string;
  /** Each value with its text. */
  options: readonly (readonly [string, string])[];
  value: string;
  onChange(this: void, value: string): void;
}

/** Nothing, if there is nothing to choose between. */
export function Chooser({ label, options, value, onChange }: ChooserProps): ReactNode {
  return (
    options.length > 1 && (
      <select
        aria-label={label}
        title={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      >
        {options.map(([name, text]) => (
          <option key={name} value={name}>
            {text}
          </option>
        ))}
      </select>
    )
  );
}
