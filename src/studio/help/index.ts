import { definitionOf, findNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { Feature } from "../shell/feature.ts";
import { useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { ExampleDialog } from "./ExampleDialog.tsx";
import { useHelp } from "./state.ts";

function showExample(): void {
  const { pipeline, selected } = useDocument.getState();
  const node = findNode(pipeline, selected[0]);
  const definition = node && definitionOf(node, catalogue);
  if (definition?.guide) useHelp.setState({ example: definition });
  else notify("info", node ? "This node has no example." : "Select a node to see its example.");
}

export const help: Feature = {
  Overlay: ExampleDialog,
  commands: [{ label: "See an example of the selected node", run: showExample }],
};
