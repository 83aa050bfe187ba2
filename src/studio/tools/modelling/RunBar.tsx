import { type ReactNode, useMemo } from "react";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown, useStatus } from "../../state/engine.ts";
import { outlookOf } from "../shared/outlook.ts";
import { setParams } from "../shared/setParams.ts";

/** An FDTD node's size and estimate, known before it runs. Run and Cancel move its time budget past the estimate. */
function RunBar({ node }: { node: PipelineNode }): ReactNode {
  const { value: model } = useShown(node.inputs.model);
  const { state, progress } = useStatus(node.id);
  const { type, params } = node;
  const cost = useMemo(
    () => (model?.kind === "model" ? outlookOf({ type }, { model }, params).cost : undefined),
    [model, type, params],
  );
  if (!cost) return null;
  const { seconds } = cost;
  const usualS = Number(builtIn(type).params.budgetS.default);
  const setBudget = (budgetS: number): void => setParams(node.id, { budgetS });
  const held = seconds > Number(node.params.budgetS);
  return (
    <div className="banner info run-bar">
      <p>
        {cost.size}: about <b>{cost.duration}</b> on one core.
      </p>
      {held && (
        <button
          type="button"
          className="primary"
          onClick={() => setBudget(Math.max(usualS, Math.ceil(seconds)))}
        >
          Run
        </button>
      )}
      {!held && (state === "running" || state === "waiting") && (
        <>
          <progress aria-label="Simulation progress" value={progress} />
          <button type="button" onClick={() => setBudget(seconds > usualS ? usualS : 0)}>
            Cancel
          </button>
        </>
      )}
    </div>
  );
}

export function WaveFieldDock({ node }: { node: PipelineNode }): ReactNode {
  const { value, stale } = useShown(node.id);
  return (
    <Pane node={node} reference={node.id}>
      {(stale || !value) && <RunBar node={node} />}
    </Pane>
  );
}

export function FdtdDock({ node }: { node: PipelineNode }): ReactNode {
  return (
    <Pane node={node} reference={node.id}>
      <RunBar node={node} />
    </Pane>
  );
}
