import { create } from "zustand";
import standard from "../../../pipelines/standard-2d.json?raw";
import { tidyGroups } from "../../graph/groupPorts.ts";
import { findGroup, idsOf, membersOf, moveInto, parentOf, pathTo, type Scope } from "../../graph/groups.ts";
import { loadPipeline } from "../../graph/load.ts";
import { findNode, type Group, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { holdSame, type Step, stepOf, trimmed, type Work } from "./history.ts";
import { notifyError } from "./notices.ts";

export const STANDARD_PIPELINE: Pipeline = loadPipeline(standard, catalogue);
export const EMPTY_PIPELINE: Pipeline = { title: "Untitled", exposed: {}, nodes: [] };

interface DocumentState extends Step {
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** Edits that name the gesture in progress join its undo step. */
  readonly gesture: string | null;
  /** Nodes, groups and annotations, all directly in the scope. */
  readonly selected: readonly string[];
  /** Each by the "card.socket" that it feeds. */
  readonly selectedWires: readonly string[];
  readonly scope: Scope;
  /** Counts the changes of job, so that the graph knows when to fit its view. */
  readonly opened: number;
}

export const useDocument = create<DocumentState>(() => ({
  pipeline: STANDARD_PIPELINE,
  bindings: new Map(),
  job: 0,
  offered: null,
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

const pastWithPresent = (state: DocumentState, next = state.bindings): Step[] =>
  trimmed([...state.past, stepOf(state)], next);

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

/** Changes the files, and the pipeline with them, as one undo step. */
export function editWork(work: Work): void {
  const state = useDocument.getState();
  const changed = tidyGroups(withNewInScope(work.pipeline, state));
  const pipeline = isSame(changed, state.pipeline) ? state.pipeline : changed;
  const { bindings } = work;
  if (pipeline === state.pipeline && holdSame(bindings, state.bindings)) return;
  show(pipeline, {
    bindings,
    offered: null,
    gesture: null,
    future: [],
    past: pastWithPresent(state, bindings),
  });
}

/** Puts files that have been read in the place that was held for them, in every step that has it. */
export function fillIn(placeholder: Bindings, bindings: Bindings): void {
  const filled = <Some extends Work>(work: Some): Some =>
    work.bindings === placeholder ? { ...work, bindings } : work;
  const filledStep = (step: Step): Step =>
    filled({ ...stepOf(step), offered: step.offered && filled(step.offered) });
  useDocument.setState((state) => ({
    ...filledStep(state),
    past: state.past.map(filledStep),
    future: state.future.map(filledStep),
  }));
}

export function endGesture(): void {
  if (useDocument.getState().gesture !== null) useDocument.setState({ gesture: null });
}

const NO_SELECTION = { selected: [], selectedWires: [] };

function goTo(step: Step, history: Pick<DocumentState, "past" | "future">): void {
  const { job, opened } = useDocument.getState();
  const view = step.job === job ? {} : { ...NO_SELECTION, scope: null, opened: opened + 1 };
  show(step.pipeline, { ...step, ...history, ...view, gesture: null });
}

export function undo(): void {
  const state = useDocument.getState();
  const { past, future } = state;
  if (past.length > 0)
    goTo(past[past.length - 1], { past: past.slice(0, -1), future: [stepOf(state), ...future] });
}

export function redo(): void {
  const state = useDocument.getState();
  const { past, future } = state;
  if (future.length > 0) goTo(future[0], { past: [...past, stepOf(state)], future: future.slice(1) });
}

let jobs = 0;

export const newJob = (): number => ++jobs;

/** Starts a job, on the files given or else on the pipeline's own example. It is an undo step too, so it loses nothing. */
export function openPipeline(untidy: Pipeline, bindings: Bindings = new Map(), job = newJob()): void {
  const state = useDocument.getState();
  const pipeline = tidyGroups(untidy);
  const left =
    state.bindings.size > 0 ? { pipeline: state.pipeline, bindings: state.bindings } : state.offered;
  useDocument.setState({
    pipeline,
    bindings,
    job,
    offered: bindings.size > 0 ? null : left,
    past: pastWithPresent(state, bindings),
    future: [],
    ...NO_SELECTION,
    scope: null,
    gesture: null,
    opened: state.opened + 1,
  });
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
