import type { ReactNode } from "react";
import type { Source } from "../../graph/node.ts";
import { chooseFiles } from "../files/browserFiles.ts";
import { openFiles } from "../files/open.ts";
import { bindSlot, useSession } from "../state/session.ts";

export function SlotFiles({ id, slot, source }: { id: string; slot: string; source: Source }): ReactNode {
  const sets = source.group(useSession(({ bindings }) => bindings.get(slot)) ?? []);
  return (
    <div className="field">
      <h3>Files</h3>
      {sets.length === 0 && (
        <p className="help">None yet. Drop them on the window, with their header files.</p>
      )}
      <ol className="files">
        {sets.map((set) => (
          <li key={set[0].name}>{set.map(({ name }) => name).join(" + ")}</li>
        ))}
      </ol>
      <div className="row">
        <button
          type="button"
          onClick={() => void chooseFiles({ multiple: true }).then((picked) => openFiles(picked, id))}
        >
          Choose files…
        </button>
        {sets.length > 0 && (
          <button type="button" onClick={() => bindSlot(slot, [])}>
            Clear
          </button>
        )}
      </div>
    </div>
  );
}
