import type { ReactNode } from "react";
import { focusCanvas } from "../editor/canvas.ts";
import { COMMANDS } from "../shell/commands.ts";
import { keysText } from "../shell/keys.ts";
import { useDocument } from "../state/document.ts";

const OFFERED = ["Ctrl+G", "Shift+F", "L", "B", "Ctrl+D", "Ctrl+C", "Delete"];

export function SelectionInspector(): ReactNode {
  const selected = useDocument((state) => state.selected);
  const commands = OFFERED.flatMap((keys) => COMMANDS.find((command) => command.keys === keys) ?? []);
  return (
    <div className="inspector-body">
      <h2>{selected.length} selected</h2>
      {commands.map(({ title, keys = "", applies, run }) => (
        <button
          key={title}
          type="button"
          className="command"
          disabled={applies?.() === false}
          onClick={() => {
            focusCanvas();
            run();
          }}
        >
          {title} <kbd aria-hidden>{keysText(keys)}</kbd>
        </button>
      ))}
    </div>
  );
}
