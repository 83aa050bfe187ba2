import { maxIndex, minIndex } from "d3-array";
import { type ReactNode, useState } from "react";
import { InputError } from "../../../data/errors.ts";
import type { Section } from "../../../data/section.ts";
import { traceOf } from "../../../data/section.ts";
import { formatNumber } from "../../../data/units.ts";
import { ALLTEM, type UxoValues } from "../../../data/uxo.ts";
import type { Point } from "../../../figures/drawing.ts";
import { sampledWaveformChart } from "../../../figures/uxo/charts.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { staticOf, type Timing, timingOf, transientOf } from "../../../physics/uxo/waveform.ts";
import { type ChartTool, ChartView } from "../../../viewers/chartView.ts";
import { MemberChooser, Pane } from "../../dock/Pane.tsx";
import { Readings } from "../../dock/Readings.tsx";
import { Tabs } from "../../dock/Tabs.tsx";
import { ARROW_KEYS, ViewHost } from "../../dock/ViewHost.tsx";
import { useShown, useStatus } from "../../state/engine.ts";
import { useSession } from "../../state/session.ts";
import { handleShapes } from "../shared/gestures.ts";
import { UxoPanel } from "./UxoPanel.tsx";

const EXTRACT_TABS = { maps: "Maps", waveform: "Waveform", decay: "Decay", table: "Table" };
const CALIBRATE_TABS = { gains: "Gains", waveform: "Waveform" };

function timingFor({ acquisition, samplesPerTrace }: Section): Timing | null {
  try {
    return timingOf(acquisition.coils ?? ALLTEM, samplesPerTrace);
  } catch (error) {
    // The node reports the same fault.
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Which of a survey's members, named by line and then channel, holds a reading. */
function memberOf({ line, coil, coilSet }: UxoValues, row: number, members: readonly string[]): number {
  const channels = coilSet.coils.map(({ name }) => name);
  const lineOf = (member: string): string => member.replace(/ \S+$/, "");
  const wanted = [...new Set(members.map(lineOf))][line[row]];
  const found = members.findIndex((name) => lineOf(name) === wanted && name.endsWith(channels[coil[row]]));
  // The members of a survey with one channel are named by line alone.
  return found < 0 ? line[row] : found;
}

/** One of the waveforms that go into a node, at first that nearest to a place, with the samples that the node reads. */
function SampledWaveform({
  node,
  heading,
  near,
}: {
  node: PipelineNode;
  heading: ReactNode;
  near?: Point;
}): ReactNode {
  const { value: section, members } = useShown(node.inputs.section);
  const { derived } = useStatus(node.id);
  const [chosen, choose] = useState<number>();
  const timing = section?.kind === "section" && timingFor(section);
  if (!timing) return <div className="pane-head">{heading}</div>;

  const { x, y } = section.columns;
  const nearest = near && x && y ? minIndex(x, (east, i) => Math.hypot(east - near[0], y[i] - near[1])) : 0;
  const trace = Math.max(0, Math.min(chosen ?? nearest, section.traces - 1));
  const samples = traceOf(section, trace);
  const intervalUs = section.axis.step / 1000;
  const gateUs = node.params.gateUs === "auto" ? derived.gateUs : node.params.gateUs;
  const lag = typeof gateUs === "number" ? Math.round(gateUs / intervalUs) : null;
  const chart = sampledWaveformChart(samples, intervalUs, timing, lag);
  const tool: ChartTool = {
    shapes: ({ toPixel }) =>
      chart.curves
        .slice(1)
        .flatMap(({ x: times, y: levels, colour = "" }) =>
          [0, 2].flatMap((i) => handleShapes(toPixel(times[i], levels[i]), colour, false)),
        ),
  };
  const readings = {
    Trace: `${trace}`,
    ...(x && y && { x: `${x[trace].toFixed(2)} m`, y: `${y[trace].toFixed(2)} m` }),
    Static: formatNumber(staticOf(samples, timing)),
    ...(lag !== null && {
      Transient: formatNumber(transientOf(samples, timing, lag)),
      Gate: `${formatNumber(lag * intervalUs)} µs`,
    }),
  };
  return (
    <>
      <div className="pane-head uxo-head">
        {heading}
        <span className="spacer" />
        {members.length > 1 && <MemberChooser members={members} />}
        {section.traces > 1 && (
          <input
            type="range"
            aria-label="Trace"
            title="Trace"
            max={section.traces - 1}
            value={trace}
            onChange={(event) => choose(event.target.valueAsNumber)}
          />
        )}
      </div>
      <ViewHost
        view={ChartView}
        props={{ chart, tool }}
        keys={ARROW_KEYS}
        label="The waveform, with its static, peak and transient samples"
      />
      <div className="readout">
        <Readings of={Object.entries(readings).map(([label, text]) => ({ label, text }))} />
        <span>Before the gains{node.inputs.background && ", and with the background still in"}.</span>
      </div>
    </>
  );
}

/** For the nodes that read values off waveforms. */
export function WaveformDock({ node }: { node: PipelineNode }): ReactNode {
  const tabs = node.type === "uxo-extract" ? EXTRACT_TABS : CALIBRATE_TABS;
  const [tab, setTab] = useState(Object.keys(tabs)[0]);
  const [near, setNear] = useState<Point>();
  const [{ value }, { members }] = [useShown(node.id), useShown(node.inputs.section)];
  const showReading = (values: UxoValues, row: number): void => {
    useSession.setState({ member: memberOf(values, row, members) });
    setNear([values.x[row], values.y[row]]);
    setTab("waveform");
  };
  const open = (next: string): void => {
    const strongest = value?.kind === "uxo-values" ? maxIndex(value.static, Math.abs) : -1;
    if (next === "waveform" && !near && strongest >= 0) showReading(value as UxoValues, strongest);
    else setTab(next);
  };
  const controls = <Tabs label="Show as" options={tabs} value={tab} onChange={open} />;
  if (tab === "decay" || tab === "gains")
    return (
      <Pane node={node} reference={tab === "decay" ? `${node.id}.decay` : node.id} controls={controls} />
    );
  return (
    <Pane
      node={node}
      reference={node.id}
      controls={controls}
      body={(data, heading) =>
        tab === "waveform" ? (
          <SampledWaveform node={node} heading={heading} near={near} />
        ) : (
          data.kind === "uxo-values" && (
            <UxoPanel
              value={data}
              heading={heading}
              reference={node.id}
              onReading={(row) => showReading(data, row)}
              view={tab === "table" ? tab : "maps"}
            />
          )
        )
      }
    />
  );
}
