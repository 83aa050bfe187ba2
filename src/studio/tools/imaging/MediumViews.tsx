import type { ReactNode } from "react";
import type { Material, Medium } from "../../../data/medium.ts";
import { formatNumber } from "../../../data/units.ts";
import type { ChartSpec } from "../../../figures/chartFrame.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { attenuationDbPerM, phaseVelocityMPerNs } from "../../../physics/material.ts";
import { ChartView } from "../../../viewers/chartView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { useShown } from "../../state/engine.ts";
import { useFigureTheme } from "../../state/theme.ts";

/** The band of radar antennas, 10 to 3000 MHz. */
const FREQUENCIES_MHZ = Array.from({ length: 81 }, (_, step) => 10 * 300 ** (step / 80));

const QUANTITIES: Record<string, (material: Material, frequencyMhz: number) => number> = {
  "Velocity (m/ns)": phaseVelocityMPerNs,
  "Attenuation, one way (dB/m)": attenuationDbPerM,
};

function chartOf({ layers }: Medium, yTitle: string): ChartSpec {
  let topM = 0;
  const curves = layers.map(({ material, thicknessM }) => {
    const label = layers.length > 1 ? `From ${formatNumber(topM, 3)} m` : undefined;
    topM += thicknessM;
    return { label, x: FREQUENCIES_MHZ, y: FREQUENCIES_MHZ.map((mhz) => QUANTITIES[yTitle](material, mhz)) };
  });
  // From zero, so that slight dispersion looks slight; with room above for the legend.
  const highest = Math.max(...curves.flatMap(({ y }) => y)) || 1;
  const yRange = [-0.02 * highest, (layers.length > 1 ? 1.4 : 1.1) * highest] as const;
  return { xTitle: "Frequency (MHz)", yTitle, curves, logX: true, yRange };
}

export function MediumCharts({ medium, bare }: { medium: Medium; bare?: boolean }): ReactNode {
  const theme = useFigureTheme();
  return (
    <div className="side-by-side">
      {Object.keys(QUANTITIES).map((title) => (
        <ViewHost
          key={title}
          view={ChartView}
          props={{ chart: chartOf(medium, title), theme, bare }}
          role="img"
          aria-label={`${title} against Frequency (MHz)`}
        />
      ))}
    </div>
  );
}

export function MediumDock({ node }: { node: PipelineNode }): ReactNode {
  const { value, failure, stale } = useShown(node.id);
  if (failure || value?.kind !== "medium") return <Pane node={node} reference={node.id} />;
  return (
    <div className="pane" data-pane={node.id} data-stale={stale}>
      <div className="pane-head">
        <h2>{titleOf(node)}</h2>
      </div>
      <MediumCharts medium={value} />
    </div>
  );
}

export function MediumThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.id);
  return value?.kind === "medium" && <MediumCharts medium={value} bare />;
}
