import type { Section } from "../../../data/section.ts";
import { addNode, updateNode } from "../../../graph/edits.ts";
import { findNode, splitReference } from "../../../graph/pipeline.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { outputAt } from "../../dock/probe.ts";
import { freePlace } from "../../editor/actions.ts";
import { edit, select, useDocument } from "../../state/document.ts";

/** Adds a Take trace node on the section that a pane shows, as one undo step, and shows its waveform. */
export function takeTraceFrom(reference: string, section: Section, at: number): void {
  const trace = Math.min(section.traces - 1, Math.max(0, Math.round(at)));
  const source = outputAt(reference);
  edit((before) => {
    const [x, y] = findNode(before, splitReference(source)[0])?.position ?? [0, 0];
    const pipeline = addNode(before, builtIn("take-trace"), freePlace(before, [x + 208, y]));
    const { id, params } = pipeline.nodes[pipeline.nodes.length - 1];
    return updateNode(pipeline, id, {
      inputs: { section: source },
      params: { ...params, atM: `${trace} traces` },
    });
  });
  const { nodes } = useDocument.getState().pipeline;
  select([nodes[nodes.length - 1].id]);
}
