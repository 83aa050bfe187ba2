import { type ReactNode, useMemo, useState } from "react";
import type { Section } from "../../data/section.ts";
import { WAVEFORM_VIEWS, type WaveformView, waveformChart } from "../../figures/waveformChart.ts";
import type { ParamValues } from "../../graph/params.ts";
import type { SectionTool } from "../../viewers/sectionView.ts";
import { CurvePanel } from "./CurvePanel.tsx";
import { exportOf } from "./FigureForm.tsx";
import { Tabs } from "./Tabs.tsx";

interface WaveformPanelProps {
  section: Section;
  /** Where the section comes from. Without it, no figure is offered. */
  reference?: string;
  heading: ReactNode;
  /** Only its clicks apply, as when a time is picked. */
  tool?: SectionTool;
  buttons?: ReactNode;
  children?: ReactNode;
}

/** A section of one trace, as a curve or as its spectrum. */
export function WaveformPanel({ section, reference, heading, tool, ...rest }: WaveformPanelProps): ReactNode {
  const [chosen, choose] = useState<WaveformView>("time");
  const inTime = section.axis.domain === "time";
  const show = inTime ? chosen : "time";
  const charts = useMemo(() => [waveformChart(section, show)], [section, show]);
  const steps: [string, ParamValues][] = show === "time" ? [] : [["waveform-viewer", { show }]];
  return (
    <CurvePanel
      {...rest}
      charts={charts}
      heading={
        <>
          {heading}
          {inTime && (
            <Tabs
              label="Show as"
              options={WAVEFORM_VIEWS}
              value={show}
              onChange={(next) => choose(next as WaveformView)}
            />
          )}
        </>
      }
      onPick={show === "time" && tool?.click ? (sample) => tool.click?.({ trace: 0, sample }) : undefined}
      exportWith={reference ? exportOf(reference, ...steps) : undefined}
    />
  );
}
