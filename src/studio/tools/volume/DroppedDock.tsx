import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Mark } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Pane } from "../../dock/Pane.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { setParams } from "../shared/setParams.ts";

/** The lines, beside the traces that were deleted from them. */
export function DroppedDock({ node }: { node: PipelineNode }): ReactNode {
  const traces = node.params.traces as readonly Mark<"sourceTrace">[];
  return (
    <>
      <Pane node={node} reference={node.id} />
      <aside className="dropped-list" aria-label="Deleted traces">
        {traces.length === 0 && (
          <p className="muted">
            No trace is deleted. Delete one with the scissors beside a Plan viewer's plan.
          </p>
        )}
        {traces.map(({ line = "every line", sourceTrace }, index) => (
          <div key={index} className="row">
            <span className="spacer">
              {line}, trace {sourceTrace}
            </span>
            <IconButton
              icon={Undo2}
              label={`Restore trace ${sourceTrace} of ${line}`}
              onClick={() => setParams(node.id, { traces: traces.toSpliced(index, 1) })}
            />
          </div>
        ))}
      </aside>
    </>
  );
}
