import { Contrast, Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { WaveField } from "../../../data/groundModel.ts";
import { axisValue } from "../../../data/section.ts";
import { roundTo } from "../../../data/units.ts";
import type { ChartSpec } from "../../../figures/chartFrame.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { planShot } from "../../../nodes/modelling/waveField.ts";
import { ChartView } from "../../../viewers/chartView.ts";
import { Pane } from "../../dock/Pane.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { Slider } from "../../inspector/Slider.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { useShown } from "../../state/engine.ts";
import { useFigureTheme } from "../../state/theme.ts";
import { RunBar } from "./RunBar.tsx";
import { WaveFieldView } from "./waveFieldView.ts";

const FRAME_MS = 50;
const CONTRAST = { min: 1, max: 1000, log: true };
/** Echoes are about this much weaker than the direct wave. */
const FIRST_CONTRAST = 5;

const peakOf = ({ trace }: WaveField): number =>
  trace.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;

/** The trace as far as it has been recorded. */
function traceChart({ trace }: WaveField, nowNs: number, limit: number): ChartSpec {
  const timesNs = Array.from(trace.data, (_, i) => axisValue(trace.axis, i));
  const y = timesNs.map((ns) => (ns <= nowNs ? ns : NaN));
  return {
    xTitle: "Received (V/m)",
    yTitle: "Time (ns)",
    curves: [{ x: trace.data, y }],
    xRange: [-limit, limit],
    yRange: [timesNs[timesNs.length - 1], 0],
  };
}

interface PlayerProps {
  field: WaveField;
  heading?: ReactNode;
  children?: ReactNode;
}

export function WaveFieldPlayer({ field, heading, children }: PlayerProps): ReactNode {
  const theme = useFigureTheme();
  const [playing, setPlaying] = useState(() => !matchMedia("(prefers-reduced-motion: reduce)").matches);
  const [tick, setTick] = useState(0);
  const [contrast, setContrast] = useState(FIRST_CONTRAST);
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setInterval(() => setTick((last) => last + 1), FRAME_MS);
    return () => clearInterval(timer);
  }, [playing]);
  const frame = tick % field.timesNs.length;
  const nowNs = field.timesNs[frame];
  const limit = roundTo(peakOf(field) / contrast, 2);
  return (
    <>
      <div className="pane-head">
        {heading}
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? "Pause" : "Play"}
          onClick={() => setPlaying(!playing)}
        />
        <input
          type="range"
          className="scrub"
          aria-label="Time on show"
          max={field.timesNs.length - 1}
          value={frame}
          onChange={({ target }) => {
            setPlaying(false);
            setTick(Number(target.value));
          }}
        />
        <output aria-live="off">{nowNs.toFixed(2)} ns</output>
        <Contrast size={14} aria-hidden />
        <Slider label="Display contrast" spec={CONTRAST} value={contrast} onChange={setContrast} />
      </div>
      {children}
      <div className="side-by-side">
        <ViewHost
          view={WaveFieldView}
          props={{ field, frame, limit, theme }}
          role="img"
          aria-label="The wave field over the model"
        />
        <ViewHost
          view={ChartView}
          props={{ chart: traceChart(field, nowNs, 2 * limit), theme }}
          className="view recorded"
          role="img"
          aria-label="The trace being recorded"
        />
      </div>
    </>
  );
}

export function WaveFieldDock({ node }: { node: PipelineNode }): ReactNode {
  const { value, stale } = useShown(node.id);
  const bar = <RunBar node={node} plan={planShot} />;
  if (value?.kind !== "wavefield") {
    return (
      <Pane node={node} reference={node.id}>
        {bar}
      </Pane>
    );
  }
  return (
    <div className="pane wave-field nokey" data-pane={node.id} data-stale={stale}>
      <WaveFieldPlayer field={value} heading={<h2>{titleOf(node)}</h2>}>
        {stale && bar}
      </WaveFieldPlayer>
    </div>
  );
}

export function WaveFieldThumbnail({ node }: { node: PipelineNode }): ReactNode {
  const { value: field } = useShown(node.id);
  const theme = useFigureTheme();
  if (field?.kind !== "wavefield") return null;
  const frame = Math.floor(0.4 * field.timesNs.length);
  return (
    <ViewHost
      view={WaveFieldView}
      props={{ field, frame, limit: peakOf(field) / FIRST_CONTRAST, theme, bare: true }}
    />
  );
}
