import { bisectCenter } from "d3-array";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import type { Table } from "../../../data/table.ts";
import { formatNumber } from "../../../data/units.ts";
import type { PolarSpec } from "../../../figures/polarFrame.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { radiationPattern } from "../../../nodes/waveFields/radiationPattern.ts";
import { Pane } from "../../dock/Pane.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { useShown } from "../../state/engine.ts";
import { useFigureTheme } from "../../state/theme.ts";
import { Choices, setParams } from "./Choices.tsx";
import { PolarView } from "./polarView.ts";

/** One degree. */
const KEY_STEPS: Record<string, number | undefined> = { ArrowLeft: -4, ArrowRight: 4 };

function polarOf({ columns: [angles, ...patterns], summary }: Table, { params }: PipelineNode): PolarSpec {
  return {
    curves: patterns.map(({ label, values }) => ({
      label,
      x: angles.values as number[],
      y: values as number[],
    })),
    inDb: params.scale === "db",
    criticalAngleDeg: Number(summary?.criticalAngleDeg),
  };
}

export function PatternDock({ node }: { node: PipelineNode }): ReactNode {
  const { value, stale, failure } = useShown(node.id);
  const theme = useFigureTheme();
  const [view, setView] = useState<PolarView>();
  const [marked, mark] = useState<number>();
  if (failure || value?.kind !== "table") return <Pane node={node} reference={node.id} />;
  const polar = polarOf(value, node);
  const angles = polar.curves[0].x;
  const onPointerMove = ({ clientX, clientY, currentTarget }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    if (view?.frame) mark(bisectCenter(angles, view.frame.angleAt([clientX - left, clientY - top])));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = KEY_STEPS[key];
    if (step) mark(Math.max(0, Math.min(angles.length - 1, (marked ?? angles.length >> 1) + step)));
  };
  const reading = (amplitude: number): string =>
    polar.inDb ? `${formatNumber(20 * Math.log10(amplitude), 3)} dB` : amplitude.toFixed(3);
  return (
    <div className="pane" data-pane={node.id} data-stale={stale}>
      <div className="pane-head">
        <h2>{titleOf(node)}</h2>
        <span className="muted">
          {value.summary?.lowMhz} to {value.summary?.highMhz} MHz
        </span>
        <span className="spacer" />
        <Choices
          specs={{ scale: radiationPattern.params.scale }}
          values={node.params}
          onChange={(change) => setParams(node, change)}
        />
      </div>
      <ViewHost
        view={PolarView}
        onCreate={setView}
        props={{ polar, theme, marked }}
        className="view nokey"
        role="application"
        aria-label="Polar plot of amplitude by angle. The left and right arrow keys move the readout."
        tabIndex={0}
        {...{ onPointerMove, onKeyDown }}
        onPointerLeave={() => mark(undefined)}
      />
      <div className="readout">
        {marked === undefined ? (
          <span>Point at an angle to read it.</span>
        ) : (
          [
            ["Angle", `${angles[marked]}°`],
            ...polar.curves.map(({ label, y }) => [label, reading(y[marked])]),
          ].map(([label, text]) => (
            <span key={label}>
              {label} <b data-readout={label}>{text}</b>
            </span>
          ))
        )}
      </div>
    </div>
  );
}

export function PatternThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.id);
  const theme = useFigureTheme();
  return (
    value?.kind === "table" && (
      <ViewHost view={PolarView} props={{ polar: polarOf(value, node), theme: { ...theme, fontSize: 0 } }} />
    )
  );
}
