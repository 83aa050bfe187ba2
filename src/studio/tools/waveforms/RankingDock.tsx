import type { ReactNode } from "react";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { ChartPane } from "../shared/ChartPane.tsx";

export function RankingDock({ node }: { node: PipelineNode }): ReactNode {
  const { failure } = useShown(`${node.id}.table`);
  return (
    <>
      <Pane node={node} reference={`${node.id}.table`} />
      {!failure && <ChartPane node={node} reference={`${node.id}.overlay`} title="Best matches" />}
    </>
  );
}
