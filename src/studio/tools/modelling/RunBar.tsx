import { type ReactNode, useMemo } from "react";
import { InputError } from "../../../data/errors.ts";
import type { GroundModel } from "../../../data/groundModel.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import {
  durationText,
  type FdtdRun,
  gridParams,
  isTooLarge,
  sizeText,
} from "../../../nodes/modelling/fdtdGrid.ts";
import { planLine } from "../../../nodes/modelling/fdtdModel.ts";
import type { Remarks } from "../../../nodes/modelling/survey.ts";
import { planShot } from "../../../nodes/modelling/waveField.ts";
import { Pane } from "../../dock/Pane.tsx";
import { useShown, useStatus } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";

const SILENT: Remarks = { derive: (_, value) => value, warn: () => {} };

interface RunBarProps<Values> {
  node: PipelineNode;
  plan(this: void, model: GroundModel, params: Values, remarks: Remarks): FdtdRun;
}

/** An FDTD node's size and estimate, known before it runs. Run and Cancel move its time budget past the estimate. */
export function RunBar<Values>({ node, plan }: RunBarProps<Values>): ReactNode {
  const { value: model } = useShown(node.inputs.model);
  const { state, progress } = useStatus(node.id);
  const run = useMemo(() => {
    try {
      return model?.kind === "model" ? plan(model, node.params as Values, SILENT) : null;
    } catch (error) {
      // The node reports it.
      if (error instanceof InputError) return null;
      throw error;
    }
  }, [model, node.params, plan]);
  if (!run || isTooLarge(run)) return null;
  const { seconds } = run.cost;
  const usualS = gridParams.budgetS.default;
  const setBudget = (budgetS: number): void => setParams(node.id, { budgetS });
  const held = seconds > Number(node.params.budgetS);
  return (
    <div className="banner info run-bar">
      <p>
        {sizeText(run)}: about <b>{durationText(seconds)}</b> on one core.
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
      {(stale || !value) && <RunBar node={node} plan={planShot} />}
    </Pane>
  );
}

export function FdtdDock({ node }: { node: PipelineNode }): ReactNode {
  return (
    <Pane node={node} reference={node.id}>
      <RunBar node={node} plan={planLine} />
    </Pane>
  );
}
