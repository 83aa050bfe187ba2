import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "../../data/errors.ts";
import { renameEntry, renameGroup } from "../../graph/groupEdits.ts";
import { updateGroup } from "../../graph/groups.ts";
import { OUTLET } from "../../graph/level.ts";
import type { Group, Pipeline } from "../../graph/pipeline.ts";
import { deleteSelection, leaveGroup, toggleBypass, ungroupAndSelect } from "../editor/actions.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { edit, openScope, select, useDocument } from "../state/document.ts";
import { keepInLibrary, useLibrary } from "../storage/library.ts";
import { ExposedParams } from "./ExposedParams.tsx";
import { InputWires } from "./InputWires.tsx";
import { Remarks } from "./Remarks.tsx";
import { TextField } from "./TextField.tsx";

const LISTS = [
  ["inputs", "Input"],
  ["outputs", "Output"],
  ["exposed", "Parameter"],
] as const;

/** Makes a change, or returns why it is refused. */
function attempt(change: (pipeline: Pipeline) => Pipeline): string | null {
  try {
    const changed = change(useDocument.getState().pipeline);
    edit(() => changed);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

function Names({ group, isOpen }: { group: Group; isOpen: boolean }): ReactNode {
  const setId = (text: string): string | null => {
    const id = text.trim();
    if (isOpen) leaveGroup();
    const fault = attempt((now) => renameGroup(now, group.id, id));
    if (isOpen) openScope(fault ? group.id : id);
    else if (!fault) select([id]);
    return fault;
  };
  return (
    <details className="field names">
      <summary>Names of its ports and parameters</summary>
      <label className="row">
        <span>Group id</span>
        <TextField value={group.id} onCommit={setId} />
      </label>
      {LISTS.flatMap(([list, kind]) =>
        Object.entries<string | readonly string[]>(group[list]).map(([name, inner], index) => (
          <label key={`${list} ${index}`} className="row" title={String(inner)}>
            <span>{kind}</span>
            <TextField
              aria-label={`Name of ${kind.toLowerCase()} ${name}`}
              value={name}
              onCommit={(text) => attempt((now) => renameEntry(now, group, list, [name, text.trim()]))}
            />
          </label>
        )),
      )}
    </details>
  );
}

/** A group that is selected, or that is open with nothing in it selected. */
export function GroupInspector({ group }: { group: Group }): ReactNode {
  const { id, title, description = "" } = group;
  const isOpen = useDocument(({ scope }) => scope === id);
  const isKept = useLibrary(({ entries }) => entries.some((entry) => entry.title === title));
  const change = (part: Partial<Group>): string | null => attempt((now) => updateGroup(now, id, part));
  return (
    <>
      <div className="inspector-body">
        <div className="row">
          <TextField
            className="heading"
            aria-label="Group title"
            value={title}
            onCommit={(text) => change({ title: text.trim() || "Group" })}
          />
          <button
            type="button"
            className="toggle"
            aria-pressed={group.bypassed !== undefined}
            onClick={() => toggleBypass([id])}
          >
            Bypass
          </button>
          {!isOpen && <IconButton icon={Trash2} label="Delete group" onClick={() => deleteSelection()} />}
        </div>
        <TextField
          aria-label="Group description"
          placeholder="What it is for"
          value={description}
          onCommit={(text) => change({ description: text.trim() || undefined })}
        />
        <div className="row wrapping">
          <button type="button" onClick={isOpen ? leaveGroup : () => openScope(id)}>
            {isOpen ? "Leave" : "Open"}
          </button>
          <button type="button" onClick={() => ungroupAndSelect(id)}>
            Ungroup
          </button>
          <button type="button" onClick={() => keepInLibrary(useDocument.getState().pipeline, group)}>
            {isKept ? "Replace in library" : "Keep in library"}
          </button>
        </div>
        <ExposedParams exposed={group.exposed} />
        <p className="help">
          To add a parameter, {isOpen ? "select" : "open the group, select"} a node and press the box beside
          its pin.
        </p>
        {isOpen ? <InputWires id={OUTLET} heading="Outputs" /> : <InputWires id={id} />}
        <Names group={group} isOpen={isOpen} />
      </div>
      <div className="remarks">
        <Remarks id={id} />
      </div>
    </>
  );
}
