import type { ReactNode } from "react";
import type { Volume } from "../../../data/volume.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { levelName } from "../../../physics/volumeLevels.ts";
import { PlanView } from "../../../viewers/planView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { ValueBody } from "../../dock/ValueBody.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { referenceOf } from "../../editor/nodeText.ts";
import { useShown } from "../../state/engine.ts";
import { useFigureTheme } from "../../state/theme.ts";
import { PlanPanel } from "./PlanPanel.tsx";
import { firstLevel, usePlanDisplay } from "./planState.ts";

function SmallPlan({ volume, node }: { volume: Volume; node?: PipelineNode }): ReactNode {
  const [[display], theme, level] = [usePlanDisplay(node), useFigureTheme(), firstLevel(volume, node)];
  return (
    <>
      <ViewHost view={PlanView} props={{ volume, level, display, theme, bare: true }} />
      <span className="small-plan-label">
        {levelName(volume, level)}, {level + 1} of {volume.levels}
      </span>
    </>
  );
}

export function PlanThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.id);
  return value?.kind === "volume" && <SmallPlan volume={value} node={node} />;
}

export function VolumeBody({ value, small }: { value: Volume; small?: boolean }): ReactNode {
  return small ? <SmallPlan volume={value} /> : <PlanPanel volume={value} />;
}

interface VolumePaneProps {
  node: PipelineNode;
  reference: string;
  children(this: void, volume: Volume, heading: ReactNode): ReactNode;
}

/** A pane whose volume is shown by `children`. Failures and waiting look as they do everywhere. */
export function VolumePane({ node, reference, children }: VolumePaneProps): ReactNode {
  return (
    <Pane
      node={node}
      reference={reference}
      body={(value, heading) =>
        value.kind === "volume" ? children(value, heading) : <ValueBody value={value} />
      }
    />
  );
}

/** An export shows what it would write. */
export function VolumeDock({ node }: { node: PipelineNode }): ReactNode {
  const reference = referenceOf(node);
  return (
    <VolumePane {...{ node, reference }}>
      {(volume, heading) => <PlanPanel {...{ volume, heading, reference }} />}
    </VolumePane>
  );
}
