import { type ChartFrame, type ChartSpec, frameChart } from "../figures/chartFrame.ts";
import type { FigureTheme, Point } from "../figures/drawing.ts";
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

/** Curves on two axes. */
export class ChartView {
  private readonly host: HTMLElement;
  private readonly surface: Surface;
  private readonly listeners = new AbortController();
  private props: ChartViewProps | undefined;
  private frame: ChartFrame | undefined;
  private dragging = false;

  constructor(host: HTMLElement) {
    this.host = host;
    this.surface = new Surface(host, () => this.draw());
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const) {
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
    // For scripts that need to point at a value.
    this.host.dataset.view = JSON.stringify({
      plot,
      from: fromPixel([plot.x, plot.y + plot.height]),
      to: fromPixel([plot.x + plot.width, plot.y]),
    });
  }

  private onPointer(event: PointerEvent): void {
    const tool = this.props?.tool;
    if (!tool || !this.frame) return;
    const bounds = this.host.getBoundingClientRect();
    const pixel: Point = [event.clientX - bounds.left, event.clientY - bounds.top];
    const at = this.frame.fromPixel(pixel);
    if (event.type === "pointerdown") {
      this.dragging = event.button === 0 && (tool.grab?.(at, pixel, this.frame) ?? false);
      if (this.dragging) this.host.setPointerCapture(event.pointerId);
    } else if (event.type === "pointermove") {
      if (this.dragging) tool.drag?.(at);
    } else {
      if (this.dragging) tool.release?.();
      else if (event.type === "pointerup") tool.click?.(at);
      this.dragging = false;
    }
  }
}
