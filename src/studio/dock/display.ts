import { DEFAULT_DISPLAY, type Display } from "../../figures/sectionFrame.ts";
import { updateNode } from "../../graph/edits.ts";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { edit } from "../state/document.ts";
import { useSession } from "../state/session.ts";

/** How a node's section is shown. A node with display parameters keeps its own; the rest share one setting. */
export function useDisplay(node?: PipelineNode): [Display, (change: Partial<Display>) => void] {
  const shared = useSession(({ display }) => display);
  if (!node || !definitionOf(node, catalogue)?.params.contrast?.view) {
    return [shared, (change) => useSession.setState({ display: { ...shared, ...change } })];
  }
  const own = Object.fromEntries(Object.entries(node.params).filter(([name]) => name in shared));
  return [
    { ...DEFAULT_DISPLAY, ...own },
    (change) =>
      edit(
        (pipeline) => updateNode(pipeline, node.id, { params: { ...node.params, ...change } }),
        `${node.id} display`,
      ),
  ];
}
