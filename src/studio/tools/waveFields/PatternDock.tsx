import type { ReactNode } from "react";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { paramOf } from "../../dock/builtIn.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";
import { Choices } from "./Choices.tsx";

export function PatternDock({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.id);
  const controls = value?.kind === "table" && (
    <>
      <span className="muted">
        {value.summary?.lowMhz} to {value.summary?.highMhz} MHz
      </span>
      <Choices
        specs={{ scale: paramOf(node.type, "scale") }}
        values={node.params}
        onChange={(change) => setParams(node.id, change)}
      />
    </>
  );
  return <Pane node={node} reference={node.id} controls={controls} />;
}
