// A recipe is built on the data that is open when it is first changed. Later data is compared with that.
import { create } from "zustand";
import { own } from "../../graph/node.ts";
import { definitionOf, type Pipeline } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { boundTraits, builtOnOf, type SlotTraits, withBuiltOn } from "../../replay/likeness.ts";
import { useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";
import { runtime } from "../state/runtime.ts";

export const useTraits = create<{ slots: readonly SlotTraits[] }>(() => ({ slots: [] }));

let readings = 0;

function readTraits(): void {
  const { pipeline, bindings } = useDocument.getState();
  const reading = ++readings;
  useTraits.setState({ slots: [] });
  if (bindings.size === 0) return;
  void boundTraits(runtime.evaluate(pipeline, bindings), pipeline, catalogue, bindings).then((slots) => {
    if (reading === readings) useTraits.setState({ slots });
  }, notifyError);
}

const workOf = (nodes: Pipeline["nodes"]): string =>
  JSON.stringify(nodes.map(({ id, type, inputs, params, bypass }) => [id, type, inputs, params, bypass]));

const sourcesOf = ({ nodes }: Pipeline): string =>
  workOf(nodes.filter((node) => definitionOf(node, catalogue)?.source));

/** It joins the edit's own undo step. */
function recordAfterEdit(before: Pipeline, opened: number): void {
  const { pipeline, past, opened: openedNow } = useDocument.getState();
  const builtOn = builtOnOf(pipeline);
  const fresh = useTraits.getState().slots.filter(({ slot }) => builtOn && !own(builtOn, slot));
  if (fresh.length === 0 || opened !== openedNow || past.at(-1)?.pipeline !== before) return;
  if (workOf(pipeline.nodes) !== workOf(before.nodes))
    useDocument.setState({ pipeline: withBuiltOn(pipeline, fresh) });
}

export function watchLikeness(): void {
  useDocument.subscribe((now, before) => {
    if (now.bindings !== before.bindings) return readTraits();
    if (now.pipeline === before.pipeline) return;
    if (sourcesOf(now.pipeline) !== sourcesOf(before.pipeline)) readTraits();
    // Opening a pipeline looks like an edit until it is counted.
    else if (now.future.length === 0) queueMicrotask(() => recordAfterEdit(before.pipeline, before.opened));
  });
}
