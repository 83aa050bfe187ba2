import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { baseName, extensionOf, type InputFile } from "../../data/files.ts";
import { tableSets } from "../../data/namesakes.ts";
import { countOf } from "../../data/units.ts";
import type { Source } from "../../graph/source.ts";
import { bindSlot } from "../files/binding.ts";
import { chooseFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { useDocument } from "../state/document.ts";
import "./slotFiles.css";

const MOST_NAMED = 4;

function labelOf([first, ...rest]: readonly InputFile[]): string {
  const more =
    rest.length > MOST_NAMED
      ? [countOf(rest.length, "more file")]
      : rest.map(({ name }) => extensionOf(name).toUpperCase());
  return [baseName(first.name), ...more].join(" + ");
}

export function SlotFiles({ id, slot, source }: { id: string; slot: string; source: Source }): ReactNode {
  const files = useDocument(({ bindings }) => bindings.get(slot)) ?? [];
  const sets = source.holds === "tables" ? tableSets(files, ({ name }) => name) : source.group(files);
  const takesRecordings = source.holds === "recordings";
  const choose = (options: Parameters<typeof chooseFiles>[0]): void =>
    void chooseFiles(options).then((picked) => openFiles(picked, id));
  const move = (from: number, to: number): void =>
    bindSlot(slot, [...new Set(sets.with(from, sets[to]).with(to, sets[from]).flat())]);
  return (
    <div className="field">
      <h3>Files</h3>
      {sets.length === 0 && (
        <p className="help">
          {takesRecordings
            ? "None yet. Drop files with their headers, a folder or a ZIP on the window."
            : "None yet. Drop them on this node."}
        </p>
      )}
      <ol className="files slot-files">
        {sets.map((set, index) => (
          <li key={set[0].name} title={set.map(({ name }) => name).join("\n")}>
            <span>{labelOf(set)}</span>
            {sets.length > 1 && (
              <>
                <IconButton
                  icon={ArrowUp}
                  label={`Move ${baseName(set[0].name)} up`}
                  disabled={index === 0}
                  onClick={() => move(index, index - 1)}
                />
                <IconButton
                  icon={ArrowDown}
                  label={`Move ${baseName(set[0].name)} down`}
                  disabled={index === sets.length - 1}
                  onClick={() => move(index, index + 1)}
                />
              </>
            )}
          </li>
        ))}
      </ol>
      <div className="row">
        <button type="button" onClick={() => choose({ multiple: true })}>
          Choose files…
        </button>
        {source.holds && (
          <button type="button" onClick={() => choose({ webkitdirectory: true })}>
            Folder…
          </button>
        )}
        {sets.length > 0 && (
          <button type="button" onClick={() => bindSlot(slot, [])}>
            Clear
          </button>
        )}
      </div>
    </div>
  );
}
