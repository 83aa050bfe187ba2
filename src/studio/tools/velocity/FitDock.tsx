import type { ReactNode } from "react";
import { countOf, formatNumber } from "../../../data/units.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { FitRow, FitSummary } from "../../../nodes/velocity/fitReport.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { useSection, useTableRows } from "../shared/gestures.ts";
import { Findings } from "./Findings.tsx";
import { useFitTool } from "./useFitTool.ts";

const HEADINGS = [["At", "m"], ["Velocity", "m/ns"], ["±", "95 %"], ["ε"], ["Depth", "m"]] as const;

const HELP =
  "Click near an apex to fit it. Drag a flank or an apex to set a curve by hand, or point at an apex and press V.";
const STEERING = "Arrow keys change the velocity, ten times as fast with Shift. Press V when the curve fits.";

export function FitDock({ node }: { node: PipelineNode }): ReactNode {
  const rows = useTableRows<FitRow>(node);
  const { value } = useShown(`${node.id}.table`);
  const summary = value?.kind === "table" ? (value.summary as FitSummary) : undefined;
  const { tool, chosen, choose, remove, snap, steering, refusal } = useFitTool(
    node,
    useSection(node.inputs.section),
    rows,
    summary,
  );
  const cells = rows.map((row) => [
    row.distanceM,
    row.velocityMPerNs ?? "no fit",
    row.status === "by hand" ? "by hand" : row.velocityUncertaintyMPerNs,
    row.permittivity,
    row.depthM,
  ]);
  return (
    <>
      <Pane node={node} reference={node.id} tool={tool} />
      <Findings
        headings={HEADINGS}
        rows={cells}
        chosen={chosen}
        onChoose={choose}
        onRemove={remove}
        help={HELP}
      >
        {summary && (
          <p>
            <strong data-finding="velocity">
              {formatNumber(Number(summary.velocityMPerNs))}
              {summary.velocityUncertaintyMPerNs !== null && ` ± ${summary.velocityUncertaintyMPerNs}`} m/ns
            </strong>
            Permittivity ε {formatNumber(Number(summary.permittivity), 3)}, from{" "}
            {countOf(summary.fits, "hyperbola")}
          </p>
        )}
        {(steering || refusal) && (
          <div className={`banner ${steering ? "info" : "warning"}`} role="status">
            <p>{steering ? STEERING : refusal}</p>
          </div>
        )}
        {rows[chosen]?.status === "by hand" && !steering && (
          <button type="button" onClick={() => snap(chosen)}>
            Snap to the data
          </button>
        )}
      </Findings>
    </>
  );
}
