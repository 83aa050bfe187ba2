import { minIndex } from "d3-array";
import { type ChartFrame, type ChartSpec, colourOf, frameChart, wholeRange } from "../figures/chartFrame.ts";
import { type Box, type FigureTheme, type Point, segment, square } from "../figures/drawing.ts";
import { nearestOn, type OnCurve, plateShapes, valuesAt } from "./chartReadout.ts";
import type { Navigation, Steered } from "./controller.ts";
import type { Surface } from "./surface.ts";
import type { Tool } from "./tool.ts";
import { View, type ViewProps } from "./view.ts";

export type ChartTool = Tool<Point, ChartFrame>;
type Range = readonly [from: number, to: number];

export interface ChartViewProps extends ViewProps {
  readonly chart: ChartSpec;
  /** A chart whose tool takes drags keeps its axes. */
  readonly tool?: ChartTool;
  /** For curves that share their x, and whose values are read out elsewhere: the point that the crosshair is on. */
  readonly cursor?: number | null;
  onCursor?(this: void, index: number): void;
  /** A click, with the nearest point. */
  onPick?(this: void, index: number): void;
}

const FEWEST_POINTS = 4;

/** Curves on two axes, with a crosshair. It zooms and pans along x. */
export class ChartView extends View<ChartViewProps> implements Steered<Point, ChartFrame> {
  frames: ChartFrame[] = [];
  private zoom: Range | null = null;
  private own: OnCurve | null = null;

  override update(props: ChartViewProps): void {
    const before: ChartSpec | undefined = this.props?.chart;
    super.update(props);
    this.steer(this);
    if (before?.xTitle !== props.chart.xTitle || !this.navigation) this.zoom = null;
    if (this.zoom && before !== props.chart) this.setZoom(this.zoom.map(this.warp));
  }

  /** The first and last points in view. */
  get shown(): Range {
    const [{ x }] = this.props.chart.curves;
    const [a, b] = this.range.map((end) => minIndex(Array.from(x), (each) => Math.abs(each - end)));
    return [Math.min(a, b), Math.max(a, b)];
  }

  get tool(): ChartTool | undefined {
    const { tool, onPick } = this.props;
    return onPick ? { ...tool, click: (at) => onPick(this.nearest(at)?.index ?? 0) } : tool;
  }

  get pointed(): Point {
    const [{ on }, [{ plot, fromPixel }]] = [this, this.frames];
    const middle = fromPixel([plot.x + plot.width / 2, plot.y + plot.height / 2]);
    return on ? [this.props.chart.curves[on.curve].x[on.index], middle[1]] : middle;
  }

  get navigation(): Navigation<Point> | undefined {
    if (this.props.tool?.grab || this.props.chart.curves.length === 0) return undefined;
    const ends = (): number[] => this.range.map(this.warp);
    return {
      zoomed: this.zoom !== null,
      zoom: ([x], across, down) =>
        this.setZoom(
          ends().map((end) => this.warp(x) + (end - this.warp(x)) * (across === 1 ? down : across)),
        ),
      pan: ([x]) =>
        this.setZoom(ends().map((end, _, [from, to]) => end - (x * (to - from)) / this.frames[0].plot.width)),
      fit: () => this.fit(),
    };
  }

  fit(): void {
    this.zoom = null;
    this.picture.invalidate();
  }

  placeAt(pixel: Point): Point {
    return this.frames[0].fromPixel(pixel);
  }

  point(at: Point | null): void {
    this.tool?.hover?.(at);
    this.mark(at && this.nearest(at));
  }

  step([right]: Point, large: boolean): void {
    const on = this.on ?? this.nearest(this.pointed);
    if (!on) return;
    const { x } = this.props.chart.curves[on.curve];
    const by = right * (large ? 10 : 1) * (x[0] > x[x.length - 1] ? -1 : 1);
    const index = Math.min(x.length - 1, Math.max(0, on.index + by));
    const [at, from, to] = [x[index], ...this.range].map(this.warp);
    const beyond = Math.min(0, at - from) + Math.max(0, at - to);
    if (beyond && this.navigation) this.setZoom([from + beyond, to + beyond]);
    this.mark({ ...on, index });
  }

  private get on(): OnCurve | null {
    const { cursor, chart } = this.props;
    const on = cursor === undefined ? this.own : cursor === null ? null : { curve: 0, index: cursor };
    return on && on.index < chart.curves[on.curve]?.x.length ? on : null;
  }

  private get range(): Range {
    return this.zoom ?? this.props.chart.xRange ?? wholeRange(this.props.chart);
  }

  private get isLog(): boolean {
    return Boolean(this.props.chart.logX) && this.range[0] > 0;
  }

  /** x on a scale that is even across the plot. */
  private readonly warp = (x: number): number => (this.isLog ? Math.log(x) : x);

  /** Takes warped ends, and keeps them within the curves. */
  private setZoom([from, to]: number[]): void {
    const { chart } = this.props;
    const ends = [...wholeRange(chart), ...(chart.xRange ?? [])].map(this.warp).filter(Number.isFinite);
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    const points = Math.max(...chart.curves.map(({ x }) => x.length));
    const span = Math.min(high - low, Math.max(to - from, (FEWEST_POINTS * (high - low)) / points));
    const start = Math.min(high - span, Math.max(low, (from + to - span) / 2));
    this.zoom = this.isLog ? [Math.exp(start), Math.exp(start + span)] : [start, start + span];
    this.picture.invalidate();
  }

  private nearest(at: Point): OnCurve | null {
    const [{ curves }, shared] = [this.props.chart, this.props.cursor !== undefined];
    return nearestOn(shared ? curves.slice(0, 1) : curves, this.frames[0], at, shared);
  }

  private mark(on: OnCurve | null): void {
    this.own = on;
    if (on) this.props.onCursor?.(on.index);
    this.overlay?.invalidate();
  }

  protected looks({ chart }: ChartViewProps): unknown[] {
    return [chart];
  }

  protected draw(area: Box, theme: FigureTheme): object {
    const [{ chart, bare }, { range }] = [this.props, this];
    const curves = bare ? chart.curves.map((curve) => ({ ...curve, label: undefined })) : chart.curves;
    const frame = frameChart({ ...chart, curves, xRange: range }, area, theme);
    this.frames = [frame];
    const { plot, fromPixel } = frame;
    const [right, zero] = [plot.x + plot.width, frame.toPixel(range[0], 0)[1]];
    const inside = [segment(plot.x, zero, right, zero, `${theme.ink}22`), ...frame.curves];
    this.picture.drawPlots([
      bare ? { plot, inside: frame.curves, shapes: [] } : { plot, inside, shapes: frame.axes },
    ]);
    return { plot, range, from: fromPixel([plot.x, plot.y + plot.height]), to: fromPixel([right, plot.y]) };
  }

  protected override drawOverlay(overlay: Surface): void {
    const [{ chart, theme, tool, cursor }, { on }, [frame]] = [this.props, this, this.frames];
    if (!frame) return;
    const { plot, toPixel } = frame;
    overlay.drawShapes(tool?.shapes?.(frame) ?? [], plot);
    const values = on && cursor === undefined ? valuesAt(chart, on) : [];
    this.host.dataset.hover = values.join(", ");
    if (!on) return;
    const dots = chart.curves.map(({ x, y }) => toPixel(x[on.index], y[on.index]));
    const [x] = dots[on.curve];
    const marks =
      values.length > 0
        ? [square(dots[on.curve], 6, theme.ink), ...plateShapes(values, dots[on.curve], plot, theme)]
        : dots.map((dot, index) => square(dot, 6, colourOf(chart.curves[index], index)));
    overlay.drawShapes([segment(x, plot.y, x, plot.y + plot.height, `${theme.ink}77`), ...marks], plot);
  }
}
