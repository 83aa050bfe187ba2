import type { ReactNode } from "react";
import { useMemo } from "react";
import type { PlanFeatures, Volume } from "../../../data/volume.ts";
import { planScene } from "../../../figures/plan/planScene.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { levelName } from "../../../physics/volumeLevels.ts";
import { MapView } from "../../../viewers/mapView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { ValueBody } from "../../dock/ValueBody.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import type { ValueProps } from "../shared/nodeViews.ts";
import { FeaturesBody } from "./FeatureList.tsx";
import { PlanPanel } from "./PlanPanel.tsx";
import { firstLevel, usePlanDisplay } from "./planState.ts";

export function SmallPlan({ value: volume, node }: ValueProps<Volume>): ReactNode {
  const [[display], level] = [usePlanDisplay(node), firstLevel(volume, node)];
  const scene = useMemo(() => planScene(volume, level, display), [volume, level, display]);
  return (
    <>
      <ViewHost view={MapView} props={{ scene, bare: true }} />
      <span className="small-plan-label">
        {levelName(volume, level)}, {level + 1} of {volume.levels}
      </span>
    </>
  );
}

export function VolumePanel({ value, ...props }: ValueProps<Volume>): ReactNode {
  return <PlanPanel volume={value} {...props} />;
}

export function FeaturesPanel({ value, heading, children }: ValueProps<PlanFeatures>): ReactNode {
  return (
    <>
      <div className="pane-head">{heading}</div>
      {children}
      <FeaturesBody value={value} />
    </>
  );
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
