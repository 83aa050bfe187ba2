import { type ComponentProps, type ReactNode, useState } from "react";

interface TextFieldProps extends Omit<ComponentProps<"input">, "value"> {
  value: string;
  /** Returns why the text is refused, or null once it is taken. */
  onCommit(this: void, text: string): string | null;
}

/** Commits on Enter or on leaving. Refused text stays, with the reason, until it is mended or Escape is pressed. */
export function TextField({ value, onCommit, ...rest }: TextFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: string; fault?: string } | null>(null);
  // A refusal is forgotten when the value changes some other way.
  const live = draft && (!draft.fault || draft.over === value) ? draft : null;
  const commit = (): void => {
    if (!live) return;
    const fault = onCommit(live.text);
    setDraft(fault ? { text: live.text, over: value, fault } : null);
  };
  return (
    <>
      <input
        type="text"
        autoComplete="off"
        spellCheck={false}
        value={live?.text ?? value}
        data-typing={live !== null}
        aria-invalid={live?.fault !== undefined}
        onChange={(event) => setDraft({ text: event.target.value, over: value })}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === "Enter") commit();
          if (event.key !== "Escape" || !live) return;
          // This Esc is spent: it must not also close a dialog or leave the field.
          event.preventDefault();
          event.stopPropagation();
          setDraft(null);
        }}
        {...rest}
      />
      {live?.fault && (
        <p className="fault" role="alert">
          {live.fault}
        </p>
      )}
    </>
  );
}
