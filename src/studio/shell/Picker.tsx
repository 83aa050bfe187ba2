import { Command } from "cmdk";
import { type CSSProperties, type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import type { Position } from "../../graph/pipeline.ts";
import { type Choice, closeDialog } from "./dialogs.ts";
import { keysText } from "./keys.ts";
import { useModal } from "./Modal.tsx";
import { search } from "./search.ts";

const SIZE = { width: 340, height: 400, margin: 8 };
const MOST_LISTED = 50;

function placeAt([x, y]: Position): CSSProperties {
  const { width, height, margin } = SIZE;
  return {
    width,
    margin: 0,
    left: Math.max(margin, Math.min(x, innerWidth - width - margin)),
    top: Math.max(margin, Math.min(y, innerHeight - height - margin)),
  };
}

/** A list to search and choose from: the command palette, the nodes that fit a wire, or the context menu. */
export function Picker({
  label,
  choices,
  at,
}: {
  label: string;
  choices: readonly Choice[];
  at?: Position;
}): ReactNode {
  const [query, setQuery] = useState("");
  const [active, setActive] = useState("");
  const found = search(choices, query);
  const current = found.find(({ key }) => key === active) ?? found.at(0);
  const take = ({ run }: Choice): void => {
    // First, so that what it does may take the focus, or open the next dialog.
    flushSync(closeDialog);
    run();
  };
  return (
    <dialog
      ref={useModal()}
      className="picker"
      style={at && placeAt(at)}
      aria-label={label}
      onCancel={closeDialog}
      onPointerDown={({ target, currentTarget }) => target === currentTarget && closeDialog()}
    >
      <Command
        label={label}
        shouldFilter={false}
        loop
        vimBindings={false}
        value={current?.key ?? ""}
        onValueChange={setActive}
      >
        <Command.Input
          placeholder={label}
          value={query}
          onValueChange={(text) => {
            setQuery(text);
            setActive("");
          }}
        />
        <Command.List label={label}>
          {found.slice(0, MOST_LISTED).map((choice) => (
            <Command.Item key={choice.key} value={choice.key} onSelect={() => take(choice)}>
              <span>{choice.title}</span>
              {choice.keys ? <kbd>{keysText(choice.keys)}</kbd> : <small>{choice.category}</small>}
            </Command.Item>
          ))}
          {found.length > MOST_LISTED && (
            <Command.Item disabled>Type to find {found.length - MOST_LISTED} more</Command.Item>
          )}
          {found.length === 0 && <Command.Item disabled>Nothing matches</Command.Item>}
        </Command.List>
        {current?.summary && <p className="help">{current.summary}</p>}
      </Command>
    </dialog>
  );
}
