import type { ReactNode } from "react";

interface TabsProps {
  label: string;
  /** Each value with its label. */
  options: Readonly<Record<string, string>>;
  value: string;
  onChange(this: void, value: string): void;
}

export function Tabs({ label, options, value, onChange }: TabsProps): ReactNode {
  return (
    <div className="pane-tabs" role="tablist" aria-label={label}>
      {Object.entries(options).map(([name, text]) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === value}
          onClick={() => onChange(name)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
