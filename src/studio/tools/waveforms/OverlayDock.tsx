import type { ReactNode } from "react";
import { WAVEFORM_VIEWS } from "../../../figures/waveformChart.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Tabs } from "../../dock/Tabs.tsx";
import { ChartPane } from "../shared/ChartPane.tsx";
import { setParams } from "../shared/setParams.ts";

export function OverlayDock({ node }: { node: PipelineNode }): ReactNode {
  return (
    <ChartPane
      node={node}
      reference={node.id}
      controls={
        <Tabs
          label="Show as"
          options={WAVEFORM_VIEWS}
          value={node.params.show as string}
          onChange={(show) => setParams(node.id, { show })}
        />
      }
    />
  );
}
