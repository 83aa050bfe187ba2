import { create } from "zustand";
import standard from "../../../pipelines/standard-2d.json?raw";
import { loadPipeline } from "../../graph/load.ts";
import { findNode, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { notifyError } from "./notices.ts";

const MAX_UNDO_STEPS = 500;

export const STANDARD_PIPELINE: Pipeline = loadPipeline(standard, catalogue);

interface DocumentState {
  readonly pipeline: Pipeline;
  readonly past: readonly Pipeline[];
  readonly future: readonly Pipeline[];
  /** Edits that name the gesture in progress join its undo step. */
  readonly gesture: string | null;
  readonly selected: readonly string[];
  /** Counts the pipelines opened, so that the graph knows when to fit its view. */
  readonly opened: number;
}

export const useDocument = create<DocumentState>(() => ({
  pipeline: STANDARD_PIPELINE,
  past: [],
  future: [],
  gesture: null,
  selected: [],
  opened: 0,
}));

function show(pipeline: Pipeline, state: Partial<DocumentState>): void {
  const { selected } = useDocument.getState();
  const kept = selected.filter((id) => findNode(pipeline, id));
  useDocument.setState({ ...state, pipeline, selected: kept.length === selected.length ? selected : kept });
}

/** Makes one undoable change. If `change` refuses it, the reason is shown and nothing changes. */
export function edit(change: (pipeline: Pipeline) => Pipeline, gesture: string | null = null): void {
  const state = useDocument.getState();
  try {
    const pipeline = change(state.pipeline);
    if (JSON.stringify(pipeline) === JSON.stringify(state.pipeline)) return;
    const continues = gesture !== null && gesture === state.gesture;
    show(pipeline, {
      gesture,
      future: [],
      past: continues ? state.past : [...state.past, state.pipeline].slice(-MAX_UNDO_STEPS),
    });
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

/** Opening is an undo step too, so it loses nothing. */
export function openPipeline(pipeline: Pipeline): void {
  edit(() => pipeline);
  useDocument.setState(({ opened }) => ({ opened: opened + 1, selected: [] }));
}

export function select(selected: readonly string[]): void {
  if (selected.join() !== useDocument.getState().selected.join()) useDocument.setState({ selected });
}

/** The selected node, if there is exactly one. */
export function useSelectedNode(): PipelineNode | undefined {
  return useDocument(({ pipeline, selected }) =>
    selected.length === 1 ? findNode(pipeline, selected[0]) : undefined,
  );
}
