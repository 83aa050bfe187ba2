import type { ReactNode } from "react";
import { addNode, connect } from "../../../graph/edits.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { catalogue } from "../../../nodes/index.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { Pane } from "../../dock/Pane.tsx";
import { freePlace } from "../../editor/actions.ts";
import { CARD_SIZE } from "../../editor/geometry.ts";
import { edit, useDocument } from "../../state/document.ts";
import { ModelEditor } from "./ModelEditor.tsx";

const rayModel = builtIn("ray-model");

/** The editor, beside the section of the first fast simulation that the model feeds. */
export function ModelDock({ node }: { node: PipelineNode }): ReactNode {
  const output = `${node.id}.model`;
  const engine = useDocument(({ pipeline }) =>
    pipeline.nodes.find(({ type, inputs }) => type === rayModel.type && inputs.model === output),
  );
  const addEngine = (): void =>
    edit((pipeline) => {
      const added = addNode(
        pipeline,
        rayModel,
        freePlace(pipeline, [node.position[0] + CARD_SIZE.width + 36, node.position[1]]),
      );
      return connect(added, catalogue, output, `${added.nodes[added.nodes.length - 1].id}.model`);
    });
  return (
    <>
      <ModelEditor node={node} />
      {engine ? (
        <Pane node={engine} reference={engine.id} />
      ) : (
        <div className="pane">
          <div className="empty">
            <button type="button" className="primary" onClick={addEngine}>
              Add a fast simulation
            </button>
          </div>
        </div>
      )}
    </>
  );
}
