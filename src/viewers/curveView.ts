import { bisectCenter } from "d3-array";
import { type ChartFrame, type ChartSpec, colourOf, frameChart, wholeRange } from "../figures/chartFrame.ts";
import { contains, type FigureTheme, type Point, type Shape, segment } from "../figures/drawing.ts";
import { Surface } from "./surface.ts";

type Range = readonly [number, number];

export interface CurveViewProps {
  /** Its curves share their x, which rises or falls. */
  readonly chart: ChartSpec;
  readonly theme: FigureTheme;
  /** The point that the crosshair is on. */
  readonly cursor: number | null;
  onCursor(this: void, index: number): void;
  /** A press without a drag, or Enter. */
  onPick?(this: void, index: number): void;
}

const DRAG_THRESHOLD_PX = 4;
const FEWEST_POINTS = 4;

/** Curves over one axis, with a crosshair. It zooms and pans along that axis, by pointer or by key. */
export class CurveView {
  private readonly host: HTMLElement;
  private readonly surface: Surface;
  private readonly listeners = new AbortController();
  private props: CurveViewProps | undefined;
  private frame: ChartFrame | undefined;
  private zoom: Range | null = null;
  private drag: { x: number; from: Range; moved: boolean } | undefined;

  constructor(host: HTMLElement) {
    this.host = host;
    this.surface = new Surface(host, () => this.draw());
    const options = { signal: this.listeners.signal, passive: false };
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const)
      host.addEventListener(type, (event) => this.onPointer(event), options);
    host.addEventListener("wheel", (event) => this.onWheel(event), options);
    host.addEventListener("dblclick", () => this.fit(), options);
    host.addEventListener("keydown", (event) => this.onKey(event), options);
  }

  update(props: CurveViewProps): void {
    const before = this.props?.chart;
    this.props = props;
    if (before?.xTitle !== props.chart.xTitle) this.zoom = null;
    if (before !== props.chart) this.frame = undefined;
    if (this.zoom && before !== props.chart) this.setZoom(this.zoom);
    this.surface.invalidate();
  }

  fit(): void {
    this.zoom = null;
    this.surface.invalidate();
  }

  /** The first and last points in view. */
  get shown(): Range {
    const [a, b] = this.range.map((x) => this.indexAt(x));
    return [Math.min(a, b), Math.max(a, b)];
  }

  destroy(): void {
    this.listeners.abort();
    this.surface.destroy();
  }

  private get x(): ArrayLike<number> {
    return this.props?.chart.curves[0].x ?? [0];
  }

  private get range(): Range {
    return this.zoom ?? this.props?.chart.xRange ?? (this.props ? wholeRange(this.props.chart) : [0, 1]);
  }

  private indexAt(value: number): number {
    const { x } = this;
    if (x[0] <= x[x.length - 1]) return bisectCenter(x, value);
    return x.length - 1 - bisectCenter(Float64Array.from(x).reverse(), value);
  }

  private setZoom([from, to]: Range): void {
    if (!this.props) return;
    const [low, high] = wholeRange(this.props.chart);
    const span = Math.min(high - low, Math.max(to - from, (FEWEST_POINTS * (high - low)) / this.x.length));
    const start = Math.min(high - span, Math.max(low, (from + to - span) / 2));
    this.zoom = [start, start + span];
    this.surface.invalidate();
  }

  private zoomAbout(x: number, factor: number): void {
    const [from, to] = this.range;
    this.setZoom([x + (from - x) * factor, x + (to - x) * factor]);
  }

  private draw(): void {
    if (!this.props) return;
    const { chart, theme, cursor } = this.props;
    const { surface, range } = this;
    const area = { x: 0, y: 0, width: surface.width, height: surface.height };
    this.frame = frameChart({ ...chart, xRange: range }, area, theme);
    const { plot, axes, curves, toPixel } = this.frame;
    const [, zero] = toPixel(0, 0);
    const [x] = toPixel(this.x[cursor ?? -1], 0);
    const marks = chart.curves.map((curve, index): Shape => {
      const [, y] = toPixel(0, curve.y[cursor ?? -1]);
      return {
        kind: "box",
        box: { x: x - 3, y: y - 3, width: 6, height: 6 },
        colour: colourOf(curve, index),
      };
    });
    const crosshair =
      cursor === null ? [] : [segment(x, plot.y, x, plot.y + plot.height, `${theme.ink}88`), ...marks];
    surface.drawShapes(
      [segment(plot.x, zero, plot.x + plot.width, zero, `${theme.ink}22`), ...curves, ...crosshair],
      plot,
    );
    surface.drawShapes(axes);
    // For scripts that need to point at a value.
    this.host.dataset.view = JSON.stringify({ plot, range });
  }

  private locate({ clientX, clientY }: MouseEvent): number | null {
    const bounds = this.host.getBoundingClientRect();
    const pixel: Point = [clientX - bounds.left, clientY - bounds.top];
    return this.frame && contains(this.frame.plot, pixel) ? this.frame.fromPixel(pixel)[0] : null;
  }

  private onWheel(event: WheelEvent): void {
    const at = this.locate(event);
    if (at === null) return;
    event.preventDefault();
    this.zoomAbout(at, Math.exp((event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 0.002 : 0.06)));
  }

  private onPointer(event: PointerEvent): void {
    const { drag, frame, props } = this;
    const at = this.locate(event);
    if (at !== null) props?.onCursor(this.indexAt(at));
    if (event.type === "pointerdown") {
      if (event.button !== 0 || at === null) return;
      this.host.setPointerCapture(event.pointerId);
      this.drag = { x: event.clientX, from: this.range, moved: false };
    } else if (event.type !== "pointermove") {
      if (event.type === "pointerup" && drag && !drag.moved && at !== null) props?.onPick?.(this.indexAt(at));
      this.drag = undefined;
    } else if (drag && frame) {
      drag.moved ||= Math.abs(drag.x - event.clientX) > DRAG_THRESHOLD_PX;
      const by = ((drag.x - event.clientX) * (drag.from[1] - drag.from[0])) / frame.plot.width;
      if (drag.moved) this.setZoom([drag.from[0] + by, drag.from[1] + by]);
    }
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || !this.props) return;
    const { x, props } = this;
    const [from, to] = this.range;
    const index = props.cursor ?? this.indexAt((from + to) / 2);
    const arrow = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (arrow) {
      const step = arrow * (event.shiftKey ? 10 : 1) * (x[0] > x[x.length - 1] ? -1 : 1);
      const next = Math.min(x.length - 1, Math.max(0, index + step));
      const beyond = Math.min(0, x[next] - from) + Math.max(0, x[next] - to);
      if (beyond) this.setZoom([from + beyond, to + beyond]);
      props.onCursor(next);
    } else if (["+", "=", "-"].includes(event.key))
      this.zoomAbout(x[index], event.key === "-" ? 1.5 : 1 / 1.5);
    else if (event.key === "0") this.fit();
    else if (event.key === "Enter") props.onPick?.(index);
    else return;
    event.preventDefault();
  }
}
