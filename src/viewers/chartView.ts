import { formatNumber } from "../data/units.ts";
import { type ChartFrame, type ChartSpec, frameChart } from "../figures/chartFrame.ts";
import {
  contains,
  type FigureTheme,
  type Point,
  type Shape,
  segment,
  textWidth,
} from "../figures/drawing.ts";
import { Surface } from "./surface.ts";
import type { Tool } from "./tool.ts";

export type ChartTool = Tool<Point, ChartFrame>;

export interface ChartViewProps {
  readonly chart: ChartSpec;
  readonly theme: FigureTheme;
  readonly tool?: ChartTool;
  /** Only the curves, for a thumbnail. */
  readonly bare?: boolean;
}

/** Marks the point of any curve that is nearest to a pixel, and gives its values. */
function hoverShapes(
  chart: ChartSpec,
  { plot, toPixel }: ChartFrame,
  [px, py]: Point,
  theme: FigureTheme,
): Shape[] {
  let best = { away: Infinity, x: 0, y: 0, name: "" };
  for (const { x, y, label } of chart.curves) {
    for (let i = 0; i < x.length; i++) {
      const [across, down] = toPixel(x[i], y[i]);
      // Mostly across, so that the mark follows the pointer along a curve.
      const away = Math.abs(across - px) + 0.05 * Math.abs(down - py);
      if (away < best.away) best = { away, x: x[i], y: y[i], name: label ?? chart.yTitle };
    }
  }
  if (best.away === Infinity) return [];
  const { ink, paper, fontSize: size } = theme;
  const [x, y] = toPixel(best.x, best.y);
  const lines = [`${chart.xTitle}: ${formatNumber(best.x, 5)}`, `${best.name}: ${formatNumber(best.y, 5)}`];
  const width = Math.max(...lines.map((line) => textWidth(line, size)));
  const left = Math.max(plot.x + 1, x + 8 + width < plot.x + plot.width ? x + 8 : x - 8 - width);
  const top = Math.max(plot.y + 1, Math.min(py - 3.5 * size, plot.y + plot.height - 3 * size));
  return [
    segment(x, plot.y, x, plot.y + plot.height, `${ink}55`),
    { kind: "box", box: { x: x - 3, y: y - 3, width: 6, height: 6 }, colour: ink },
    { kind: "box", box: { x: left, y: top, width, height: 2.9 * size }, colour: `${paper}dd` },
    ...lines.map(
      (text, row): Shape => ({
        kind: "text",
        text,
        at: [left + 4, top + size * (0.8 + 1.3 * row)],
        anchor: "start",
        colour: ink,
        size,
      }),
    ),
  ];
}

/** Curves on two axes, with a readout under the pointer. */
export class ChartView {
  private readonly host: HTMLElement;
  private readonly surface: Surface;
  private readonly listeners = new AbortController();
  private props: ChartViewProps | undefined;
  private frame: ChartFrame | undefined;
  private dragging = false;
  private pointer: Point | null = null;

  constructor(host: HTMLElement) {
    this.host = host;
    this.surface = new Surface(host, () => this.draw());
    for (const type of [
      "pointerdown",
      "pointermove",
      "pointerup",
      "pointercancel",
      "pointerleave",
    ] as const) {
      host.addEventListener(type, (event) => this.onPointer(event), { signal: this.listeners.signal });
    }
  }

  update(props: ChartViewProps): void {
    this.props = props;
    this.surface.invalidate();
  }

  destroy(): void {
    this.listeners.abort();
    this.surface.destroy();
  }

  private draw(): void {
    if (!this.props) return;
    const { chart, theme, tool, bare } = this.props;
    const { surface } = this;
    const area = { x: 0, y: 0, width: surface.width, height: surface.height };
    const unlabelled = { ...chart, curves: chart.curves.map((curve) => ({ ...curve, label: undefined })) };
    this.frame = bare
      ? frameChart(unlabelled, area, { ...theme, fontSize: 0 })
      : frameChart(chart, area, theme);
    if (!bare) surface.drawShapes(this.frame.axes);
    surface.drawShapes([...this.frame.curves, ...(tool?.shapes?.(this.frame) ?? [])], this.frame.plot);
    const { plot, fromPixel } = this.frame;
    const hover = this.pointer && !this.dragging ? hoverShapes(chart, this.frame, this.pointer, theme) : [];
    surface.drawShapes(hover, plot);
    this.host.dataset.hover = hover.flatMap((shape) => (shape.kind === "text" ? shape.text : [])).join(", ");
    // For scripts that need to point at a value.
    this.host.dataset.view = JSON.stringify({
      plot,
      from: fromPixel([plot.x, plot.y + plot.height]),
      to: fromPixel([plot.x + plot.width, plot.y]),
    });
  }

  private onPointer(event: PointerEvent): void {
    if (!this.props || !this.frame) return;
    const { tool = {}, bare } = this.props;
    const bounds = this.host.getBoundingClientRect();
    const pixel: Point = [event.clientX - bounds.left, event.clientY - bounds.top];
    const at = this.frame.fromPixel(pixel);
    const over = event.type !== "pointerleave" && contains(this.frame.plot, pixel);
    if (!bare) {
      this.pointer = over ? pixel : null;
      this.surface.invalidate();
    }
    if (event.type === "pointerleave") tool.hover?.(null);
    else if (event.type === "pointerdown") {
      this.dragging = event.button === 0 && (tool.grab?.(at, pixel, this.frame) ?? false);
      if (this.dragging) this.host.setPointerCapture(event.pointerId);
    } else if (event.type === "pointermove") {
      tool.hover?.(over ? at : null);
      if (this.dragging) tool.drag?.(at);
    } else {
      if (this.dragging) tool.release?.();
      else if (event.type === "pointerup") tool.click?.(at);
      this.dragging = false;
    }
  }
}
