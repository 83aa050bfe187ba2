import { type ReactNode, useState } from "react";
import type { Cell, Table } from "../../../data/table.ts";
import { formatNumber } from "../../../data/units.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Pane } from "../../dock/Pane.tsx";
import { Tabs } from "../../dock/Tabs.tsx";
import { useShown } from "../../state/engine.ts";

const OUTPUTS = { fit: "Fit", coefficient: "Γ", reflectivity: "Deconvolved", table: "Table" };
const FINDINGS = [
  ["depthM", "depthErrorM"],
  ["permittivity", "permittivityError"],
  ["conductivityMsPerM", "conductivityErrorMsPerM"],
];

/** Both to the error's first digit, as in "1.5000 ± 0.0006". */
function withError(value: number, error: Cell | undefined): string {
  if (typeof error !== "number" || !(error > 0)) return formatNumber(value, 4);
  const decimals = Math.max(0, Math.min(4, -Math.floor(Math.log10(error))));
  return `${value.toFixed(decimals)} ± ${Math.max(error, 1e-4).toFixed(decimals)}`;
}

function Findings({ columns }: Table): ReactNode {
  return (
    <dl className="reflector-findings">
      {FINDINGS.map((names) => {
        const [found, spread] = names.map((name) => columns.find((column) => column.name === name));
        const [value, error] = [found?.values[0], spread?.values[0]];
        return (
          <div key={names[0]}>
            <dt>{found?.label}</dt>
            <dd data-readout={found?.label}>
              {typeof value === "number" ? `${withError(value, error)} ${found?.unit ?? ""}` : "metal-like"}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

/** What was found, above the evidence for it. */
export function ReflectorDock({ node }: { node: PipelineNode }): ReactNode {
  const [output, choose] = useState("fit");
  const { value, failure } = useShown(`${node.id}.table`);
  return (
    <Pane
      node={node}
      reference={`${node.id}.${output}`}
      controls={<Tabs label="Outputs" options={OUTPUTS} value={output} onChange={choose} />}
    >
      {!failure && value?.kind === "table" && <Findings {...value} />}
    </Pane>
  );
}
