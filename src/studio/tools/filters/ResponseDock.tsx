import { type ReactNode, useMemo, useRef } from "react";
import type { Section } from "../../../data/section.ts";
import { formatNumber, nyquistMhz, roundTo } from "../../../data/units.ts";
import { meanPower } from "../../../dsp/transforms/spectrum.ts";
import { CURVE_COLOURS } from "../../../figures/chartFrame.ts";
import { type Shape, segment } from "../../../figures/drawing.ts";
import type { Response } from "../../../graph/outlook.ts";
import { applies, type ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { ChartTool } from "../../../viewers/chartView.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { Pane } from "../../dock/Pane.tsx";
import { endGesture } from "../../state/document.ts";
import { useShown, useStatus } from "../../state/engine.ts";
import { useFigureTheme } from "../../state/theme.ts";
import { outlookOf } from "../shared/outlook.ts";
import { handleShape, REACH_PX, SideChart } from "../shared/SideChart.tsx";
import { setParams } from "../shared/setParams.ts";

const CURVE_POINTS = 300;
const [FLOOR_DB, CEILING_DB] = [-80, 25];
/** A dragged cut-off stays this factor from the other and from the Nyquist frequency. */
const CLEARANCE = 1.03;
const COLOUR = CURVE_COLOURS[1];

/** The response that the node applies. If it refuses its cut-offs, there is no curve, but they can be dragged back. */
function responseOf(node: PipelineNode, params: ParamValues, section: Section): Response {
  const { response } = outlookOf(node, { section }, params);
  if (response) return response;
  const typed = (["lowCutMhz", "highCutMhz", "notchMhz"] as const).filter(
    (name) =>
      typeof params[name] === "number" &&
      applies(builtIn("butterworth").params[name], { mode: "band-pass", ...params }),
  );
  return { gainAt: () => NaN, cuts: Object.fromEntries(typed.map((name) => [name, Number(params[name])])) };
}

function ResponseEditor({ node, section }: { node: PipelineNode; section: Section }): ReactNode {
  const { derived } = useStatus(node.id);
  const { ink, fontSize } = useFigureTheme();
  const held = useRef("");
  const topMhz = nyquistMhz(section.axis.step);
  const spectrum = useMemo(() => {
    const power = meanPower(section).subarray(1);
    const peak = power.reduce((a, b) => Math.max(a, b));
    const x = power.map((_, bin) => ((bin + 1) * topMhz) / power.length);
    return { x, y: power.map((each) => 10 * Math.log10(each / peak)) };
  }, [section, topMhz]);
  const wired = Object.entries(derived).filter(([name]) => name in node.inputs);
  const { gainAt, cuts } = responseOf(node, { ...node.params, ...Object.fromEntries(wired) }, section);
  const leftMhz = Math.min(spectrum.x[0], topMhz / 100);
  const x = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => leftMhz * (topMhz / leftMhz) ** (i / CURVE_POINTS),
  )
    .concat(Object.values(cuts).filter((mhz) => mhz > leftMhz && mhz < topMhz))
    .sort((a, b) => a - b);
  const y = x.map((mhz) => Math.max(2 * FLOOR_DB, 20 * Math.log10(Math.abs(gainAt(mhz)))));

  // A cut-off that is off waits at its end of the chart.
  const handles = Object.entries(cuts).map(([name, mhz]) => ({
    name,
    text: mhz === 0 ? "off" : formatNumber(mhz, 3),
    mhz: Math.min(topMhz, Math.max(leftMhz, mhz || (name === "lowCutMhz" ? 0 : topMhz))),
  }));
  const tool: ChartTool = {
    shapes: ({ plot, toPixel }) =>
      handles.flatMap(({ name, text, mhz }): Shape[] => {
        const [at, knob] = toPixel(mhz, -6);
        const before = name === "lowCutMhz" ? at > plot.x + 40 : at > plot.x + plot.width - 40;
        const beside = [at + (before ? -5 : 5), toPixel(mhz, 0)[1] - fontSize] as const;
        return [
          segment(at, toPixel(mhz, 0)[1], at, plot.y + plot.height, COLOUR, 1),
          handleShape([at, knob], COLOUR),
          { kind: "text", text, at: beside, anchor: before ? "end" : "start", colour: ink, size: fontSize },
        ];
      }),
    grab(_, [pointer], { toPixel }) {
      const gap = ({ mhz }: { mhz: number }): number => Math.abs(toPixel(mhz, 0)[0] - pointer);
      held.current =
        handles.filter((each) => gap(each) <= REACH_PX).sort((a, b) => gap(a) - gap(b))[0]?.name ?? "";
      return held.current !== "";
    },
    drag([mhz]) {
      const name = held.current;
      const off = name === "lowCutMhz" ? mhz < leftMhz : name === "highCutMhz" && mhz > topMhz;
      const least = Math.max(leftMhz, name === "highCutMhz" ? CLEARANCE * (cuts.lowCutMhz || 0) : 0);
      const most = Math.min(topMhz, (name === "lowCutMhz" && cuts.highCutMhz) || topMhz) / CLEARANCE;
      const value = off ? 0 : roundTo(Math.min(most, Math.max(least, mhz)), 3);
      setParams(node.id, { [name]: value }, `${node.id} ${name}`);
    },
    release: endGesture,
  };
  return (
    <SideChart
      title="Frequency response"
      hint={"notchMhz" in cuts ? "Drag the notch." : "Drag a cut-off. Past the edge of the chart, it is off."}
      chart={{
        xTitle: "Frequency (MHz)",
        yTitle: "Level (dB)",
        logX: true,
        xRange: [leftMhz, topMhz],
        yRange: [FLOOR_DB, CEILING_DB],
        curves: [
          { ...spectrum, label: "Input" },
          { x, y, label: "Filter", colour: COLOUR },
        ],
      }}
      tool={tool}
    />
  );
}

/** The filtered section, beside the filter's response over the input's spectrum. */
export function ResponseDock({ node }: { node: PipelineNode }): ReactNode {
  const { value } = useShown(node.inputs.section);
  return (
    <>
      <Pane node={node} reference={node.id} />
      {value?.kind === "section" && value.axis.domain === "time" && (
        <ResponseEditor node={node} section={value} />
      )}
    </>
  );
}
