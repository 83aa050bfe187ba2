import type { ReactNode } from "react";
import { applies, type ChoiceParam, type ParamValues } from "../../../graph/params.ts";

interface ChoicesProps {
  specs: Readonly<Record<string, ChoiceParam>>;
  values: ParamValues;
  onChange(this: void, change: ParamValues): void;
}

/** A menu for each choice that applies, small enough for a pane's heading. */
export function Choices({ specs, values, onChange }: ChoicesProps): ReactNode {
  return Object.entries(specs)
    .filter(([, spec]) => applies(spec, values))
    .map(([name, { label, help, options }]) => (
      <select
        key={name}
        aria-label={label}
        title={help}
        value={values[name] as string}
        onChange={({ target }) => onChange({ [name]: target.value })}
      >
        {Object.entries(options).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    ));
}
