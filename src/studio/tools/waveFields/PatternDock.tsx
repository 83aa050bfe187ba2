import { bisectCenter } from "d3-array";
import { ImageDown } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { formatNumber } from "../../../data/units.ts";
import { polarOf } from "../../../figures/polarFigure.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { exportNode } from "../../../nodes/output/export.ts";
import { radiationPattern } from "../../../nodes/waveFields/radiationPattern.ts";
import { FigureForm } from "../../dock/FigureForm.tsx";
import { MemberChooser, Pane } from "../../dock/Pane.tsx";
import { Popover } from "../../dock/Popover.tsx";
import { probe } from "../../dock/probe.ts";
import { Readings } from "../../dock/Readings.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { useShown } from "../../state/engine.ts";
import { useFigureTheme } from "../../state/theme.ts";
import { setParams } from "../shared/setParams.ts";
import { Choices } from "./Choices.tsx";
import { PolarView } from "./polarView.ts";

/** One degree. */
const KEY_STEPS: Record<string, number | undefined> = { ArrowLeft: -4, ArrowRight: 4 };

export function PatternDock({ node }: { node: PipelineNode }): ReactNode {
  const { value, stale, failure, members } = useShown(node.id);
  const theme = useFigureTheme();
  const [view, setView] = useState<PolarView>();
  const [marked, mark] = useState<number>();
  const polar = value?.kind === "table" && polarOf(value);
  if (failure || !polar) return <Pane node={node} reference={node.id} />;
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
        {members.length > 1 && <MemberChooser members={members} />}
        <span className="muted">
          {value.summary?.lowMhz} to {value.summary?.highMhz} MHz
        </span>
        <span className="spacer" />
        <Choices
          specs={{ scale: radiationPattern.params.scale }}
          values={node.params}
          onChange={(change) => setParams(node.id, change)}
        />
        <Popover icon={ImageDown} label="Save or print a figure">
          <FigureForm draw={(params) => probe(node.id, [[exportNode, params]])} />
        </Popover>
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
          <Readings
            of={[
              { label: "Angle", text: `${angles[marked]}°` },
              ...polar.curves.map(({ label = "", y }) => ({ label, text: reading(y[marked]) })),
            ]}
          />
        )}
      </div>
    </div>
  );
}

export function PatternThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.id);
  const theme = useFigureTheme();
  const polar = value?.kind === "table" && polarOf(value);
  return polar && <ViewHost view={PolarView} props={{ polar, theme: { ...theme, fontSize: 0 } }} />;
}
