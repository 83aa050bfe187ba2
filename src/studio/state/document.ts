import { create } from "zustand";
import standard from "../../../pipelines/standard-2d.json?raw";
import { tidyGroups } from "../../graph/groupPorts.ts";
import { findGroup, idsOf, membersOf, moveInto, parentOf, pathTo, type Scope } from "../../graph/groups.ts";
import { loadPipeline } from "../../graph/load.ts";
import { findNode, type Group, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { notifyError } from "./notices.ts";

const MAX_UNDO_STEPS = 500;

export const STANDARD_PIPELINE: Pipeline = loadPipeline(standard, catalogue);
export const EMPTY_PIPELINE: Pipeline = { title: "Untitled", exposed: {}, nodes: [] };

interface DocumentState {
  readonly pipeline: Pipeline;
  readonly past: readonly Pipeline[];
  readonly future: readonly Pipeline[];
  /** Edits that name the gesture in progress join its undo step. */
  readonly gesture: string | null;
  /** Nodes, groups and annotations, all directly in the scope. */
  readonly selected: readonly string[];
  /** Each by the "card.socket" that it feeds. */
  readonly selectedWires: readonly string[];
  readonly scope: Scope;
  /** Counts the pipelines opened, so that the graph knows when to fit its view. */
  readonly opened: number;
}

export const useDocument = create<DocumentState>(() => ({
  pipeline: STANDARD_PIPELINE,
  past: [],
  future: [],
  gesture: null,
  selected: [],
  selectedWires: [],
  scope: null,
  opened: 0,
}));

function show(pipeline: Pipeline, state: Partial<DocumentState>): void {
  const before = useDocument.getState();
  // If the open group is gone, the nearest one around it is shown.
  const scope =
    pathTo(before.pipeline, before.scope).findLast(({ id }) => findGroup(pipeline, id))?.id ?? null;
  const members = membersOf(pipeline, scope);
  const kept = before.selected.filter((id) => members.has(id));
  const selected = kept.length === before.selected.length ? before.selected : kept;
  useDocument.setState({ pipeline, scope, selected, ...state });
}

/** What a tool adds while a group is open goes into that group, where it can be seen. */
function withNewInScope(changed: Pipeline, { pipeline, scope }: DocumentState): Pipeline {
  if (!findGroup(changed, scope)) return changed;
  const known = new Set(idsOf(pipeline));
  const loose = [...membersOf(changed, null)].filter((id) => !known.has(id));
  return moveInto(changed, scope, loose);
}

const isSame = (a: Pipeline, b: Pipeline): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

const pastWithPresent = ({ past, pipeline }: DocumentState): Pipeline[] =>
  [...past, pipeline].slice(-MAX_UNDO_STEPS);

/** Makes one undoable change. If `change` refuses it, the reason is shown and nothing changes. */
export function edit(change: (pipeline: Pipeline) => Pipeline, gesture: string | null = null): void {
  const state = useDocument.getState();
  try {
    const pipeline = tidyGroups(withNewInScope(change(state.pipeline), state));
    if (isSame(pipeline, state.pipeline)) return;
    const continues = gesture !== null && gesture === state.gesture;
    show(pipeline, { gesture, future: [], past: continues ? state.past : pastWithPresent(state) });
  } catch (error) {
    notifyError(error);
  }
}

export function endGesture(): void {
  if (useDocument.getState().gesture !== null) useDocument.setState({ gesture: null });
}

export function undo(): void {
  const { pipeline, past, future } = useDocument.getState();
  if (past.length > 0)
    show(past[past.length - 1], { past: past.slice(0, -1), future: [pipeline, ...future], gesture: null });
}

export function redo(): void {
  const { pipeline, past, future } = useDocument.getState();
  if (future.length > 0)
    show(future[0], { past: [...past, pipeline], future: future.slice(1), gesture: null });
}

const NO_SELECTION = { selected: [], selectedWires: [] };

/** Opening is an undo step too, so it loses nothing. */
export function openPipeline(untidy: Pipeline): void {
  const state = useDocument.getState();
  const pipeline = tidyGroups(untidy);
  const step = isSame(pipeline, state.pipeline) ? {} : { pipeline, past: pastWithPresent(state), future: [] };
  useDocument.setState({ ...step, ...NO_SELECTION, scope: null, gesture: null, opened: state.opened + 1 });
}

/** Selects items, and opens the group that they lie in. */
export function select(selected: readonly string[], selectedWires: readonly string[] = []): void {
  const now = useDocument.getState();
  if (selectedWires.join() !== now.selectedWires.join()) useDocument.setState({ selectedWires });
  if (selected.join() === now.selected.join()) return;
  const scope = selected.length > 0 ? (parentOf(now.pipeline, selected[0])?.id ?? null) : now.scope;
  useDocument.setState({ selected, scope });
}

export function openScope(scope: Scope): void {
  useDocument.setState({ scope, ...NO_SELECTION });
}

/** The selected group, or with nothing selected the one that is open. */
export function useGroupInHand(): Group | undefined {
  return useDocument(({ pipeline, selected, scope }) =>
    selected.length > 1 ? undefined : findGroup(pipeline, selected[0] ?? scope),
  );
}

/** The selected node, if there is exactly one. */
export function useSelectedNode(): PipelineNode | undefined {
  return useDocument(({ pipeline, selected }) =>
    selected.length === 1 ? findNode(pipeline, selected[0]) : undefined,
  );
}
