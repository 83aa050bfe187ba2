import type { ReactNode } from "react";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { attributesIn } from "../../../physics/soil/attributes.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";

/** The attribute is chosen by its name, which only the model knows. */
export function ContourDock({ node }: { node: PipelineNode }): ReactNode {
  const { value: model } = useShown(node.inputs.model);
  const choose = (text: string): void => setParams(node.id, { attribute: Number(text) || "auto" });
  return (
    <Pane
      node={node}
      reference={node.id}
      controls={
        model?.kind === "soil-model" && (
          <select
            aria-label="Attribute on show"
            value={node.params.attribute as string}
            onChange={(event) => choose(event.target.value)}
          >
            <option value="auto">The largest</option>
            {attributesIn(model.processing).map(({ label }, j) => (
              <option key={j} value={j + 1}>
                {j + 1}. {label}
              </option>
            ))}
          </select>
        )
      }
    />
  );
}
