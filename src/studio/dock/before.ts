import { definitionOf, findNode, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import { useSession } from "../state/session.ts";

/** The section that a node works on. A viewer, an export or a source has no "before". */
export function beforeOf(node: PipelineNode): string | undefined {
  const definition = definitionOf(node, catalogue);
  if (!definition || definition.source || definition.category === "Output") return undefined;
  const input = Object.entries(definition.inputs).find(
    ([, { kinds }]) => kinds.includes("section") || kinds.includes("survey"),
  );
  return input && node.inputs[input[0]];
}

/** Flips the dock between the selected node's input and its result. */
export function toggleBefore(): void {
  const { pipeline, selected } = useDocument.getState();
  const node = selected.length === 1 ? findNode(pipeline, selected[0]) : undefined;
  if (node && beforeOf(node)) useSession.setState(({ before }) => ({ before: !before }));
}

useDocument.subscribe((now, old) => {
  if (now.selected !== old.selected) useSession.setState({ before: false });
});
