import { Contrast, Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { WaveField } from "../../../data/groundModel.ts";
import { axisValue } from "../../../data/section.ts";
import { roundTo } from "../../../data/units.ts";
import type { ChartSpec } from "../../../figures/chartFrame.ts";
import { FIELD_CONTRAST, peakOf, waveFieldPage } from "../../../figures/waveFieldPage.ts";
import { ChartView } from "../../../viewers/chartView.ts";
import { PageView } from "../../../viewers/view.ts";
import { CROSSHAIR_KEYS, ViewHost } from "../../dock/ViewHost.tsx";
import { Slider } from "../../inspector/Slider.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import type { ValueProps } from "../shared/nodeViews.ts";

const FRAME_MS = 50;
const CONTRAST = { min: 1, max: 1000, log: true };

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

export function WaveFieldPlayer({ value: field, heading, children }: ValueProps<WaveField>): ReactNode {
  const [playing, setPlaying] = useState(() => !matchMedia("(prefers-reduced-motion: reduce)").matches);
  const [tick, setTick] = useState(0);
  const [contrast, setContrast] = useState(FIELD_CONTRAST);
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
      <div className="pane-head nokey">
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
          view={PageView}
          props={{ page: waveFieldPage(field, frame, limit) }}
          label="The wave field over the model"
        />
        <ViewHost
          view={ChartView}
          props={{ chart: traceChart(field, nowNs, 2 * limit) }}
          className="recorded"
          keys={CROSSHAIR_KEYS}
          label="The trace being recorded"
        />
      </div>
    </>
  );
}
