import type { ReactNode } from "react";
import type { Cell } from "../../../data/table.ts";
import { countOf, formatNumber } from "../../../data/units.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown } from "../../state/engine.ts";
import { useTableRows } from "../shared/gestures.ts";
import { Findings } from "./Findings.tsx";
import type { FitRow, FitSummary } from "./fitGeometry.ts";
import { useFitTool } from "./useFitTool.ts";

const HEADINGS = [["At", "m"], ["Velocity", "m/ns"], ["±", "95 %"], ["ε"], ["Depth", "m"]] as const;

const HELP =
  "Click near an apex to fit it. Drag a flank or an apex to set a curve by hand, or point at an apex and press V.";
const BRACKETS = "A depth in brackets is at that fit's own velocity.";
const STEERING = "Arrow keys change the velocity, ten times as fast with Shift. Press V when the curve fits.";

/** The depth that later steps show, and in brackets the one at the fit's own velocity, if that is another. */
function depthsOf({ depthM, depthAtCommonVelocityM: commonM }: FitRow): Cell {
  if (depthM === null || commonM === null) return depthM;
  if (Math.abs(commonM - depthM) <= 0.01 * depthM) return commonM;
  return `${formatNumber(commonM, 3)} (${formatNumber(depthM, 3)})`;
}

export function FitDock({ node }: { node: PipelineNode }): ReactNode {
  const rows = useTableRows<FitRow>(node);
  const { value } = useShown(`${node.id}.table`);
  const summary = value?.kind === "table" ? (value.summary as FitSummary) : undefined;
  const { tool, chosen, choose, remove, keepOnly, snap, steering, refusal } = useFitTool(node, rows, summary);
  const cells = rows.map((row) => [
    row.distanceM,
    row.velocityMPerNs ?? "no fit",
    /^(by hand|doubtful)/.exec(row.status)?.[0] ?? row.velocityUncertaintyMPerNs,
    row.permittivity,
    depthsOf(row),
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
        help={cells.some((row) => typeof row[4] === "string") ? `${BRACKETS} ${HELP}` : HELP}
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
        {rows[chosen]?.status.startsWith("doubtful") && <p>This fit is {rows[chosen].status}.</p>}
        {rows[chosen]?.status === "by hand" && !steering && (
          <button type="button" onClick={() => snap(chosen)}>
            Snap to the data
          </button>
        )}
        {rows.length > 1 && chosen in rows && !steering && (
          <button type="button" onClick={() => keepOnly(chosen)}>
            Use only this one
          </button>
        )}
      </Findings>
    </>
  );
}
