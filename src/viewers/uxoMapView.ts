import { contains, type FigureTheme, type Point } from "../figures/drawing.ts";
import type { Ground } from "../figures/uxo/mapImage.ts";
import type { Sheet, Tile } from "../figures/uxo/sheet.ts";
import { framePlan, frameSheet, frameTile, type TileFrame } from "../figures/uxo/sheetFrame.ts";
import { LayeredView } from "./layeredView.ts";
import type { Tool } from "./tool.ts";

export type UxoTool = Tool<Point, TileFrame>;

export interface UxoMapProps {
  readonly sheet: Sheet;
  readonly theme: FigureTheme;
  /** A thumbnail is the first map alone, without axes or gestures. */
  readonly layout: "plan" | "sheet" | "thumbnail";
  readonly tool?: UxoTool;
  onPick?(this: void, tile: Tile, place: Point): void;
  onPoint?(this: void, pointed: { tile: Tile; place: Point } | null): void;
}

const DRAG_THRESHOLD_PX = 4;
const SPANS_M = [0.2, 1e5];
/** In shares of the view. */
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-0.1, 0],
  ArrowRight: [0.1, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
};

const middleOf = ({ west, east, south, north }: Ground): Point => [(west + east) / 2, (south + north) / 2];

/** Maps of ALLTEM values, which zoom and pan together. */
export class UxoMapView extends LayeredView<UxoMapProps> {
  private frames: TileFrame[] = [];
  /** Null shows everything. */
  private wanted: Ground | null = null;
  private drag: { start: Point; frame: TileFrame; byTool: boolean; moved: boolean } | undefined;

  constructor(host: HTMLElement) {
    super(host);
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ): void =>
      host.addEventListener(type, (event) => this.props?.layout === "thumbnail" || handle(event), {
        signal: this.listeners.signal,
        passive: false,
      });
    on("wheel", (event) => this.onWheel(event));
    on("dblclick", () => this.look(null));
    on("keydown", (event) => this.onKey(event));
    on("pointerdown", (event) => this.onPress(event));
    on("pointermove", (event) => this.onMove(event));
    on("pointerup", (event) => this.onRelease(event));
    on("pointercancel", (event) => this.onRelease(event));
    on("pointerleave", () => this.props?.onPoint?.(null));
  }

  update(props: UxoMapProps): void {
    const before = this.props;
    this.props = props;
    if (JSON.stringify(before?.sheet.ground) !== JSON.stringify(props.sheet.ground)) this.wanted = null;
    if (before?.sheet !== props.sheet || before.theme !== props.theme || before.layout !== props.layout)
      this.picture.invalidate();
    this.overlay.invalidate();
  }

  look(wanted: Ground | null): void {
    this.wanted = wanted;
    this.picture.invalidate();
  }

  protected drawPicture({ sheet, theme, layout }: UxoMapProps): void {
    const { picture } = this;
    const area = { x: 0, y: 0, width: picture.width, height: picture.height };
    this.frames =
      layout === "thumbnail"
        ? [frameTile(sheet.rows[0][0], sheet.ground, area)]
        : (layout === "plan" ? framePlan : frameSheet)(sheet, this.wanted, area, theme);
    for (const frame of this.frames) {
      picture.drawShapes([{ kind: "box", box: frame.plot, colour: theme.blank }]);
      if (frame.picture) picture.drawRaster(frame.picture.box, frame.picture.raster);
    }
    picture.drawShapes(this.frames.flatMap(({ shapes }) => shapes));
    // For scripts that need to point at a place.
    this.host.dataset.view = JSON.stringify(
      this.frames.map(({ plot, shown, tile: { series, channel, limit } }) => ({
        plot,
        shown,
        series,
        channel,
        limit,
      })),
    );
  }

  protected drawOverlay({ tool }: UxoMapProps): void {
    for (const frame of this.frames) this.overlay.drawShapes(tool?.shapes?.(frame) ?? [], frame.plot);
  }

  private under({ clientX, clientY }: MouseEvent): { pixel: Point; frame?: TileFrame } {
    const bounds = this.host.getBoundingClientRect();
    const pixel: Point = [clientX - bounds.left, clientY - bounds.top];
    return { pixel, frame: this.frames.find(({ plot }) => contains(plot, pixel)) };
  }

  private pan({ west, east, south, north }: Ground, dx: number, dy: number): void {
    this.look({ west: west + dx, east: east + dx, south: south + dy, north: north + dy });
  }

  private zoom({ west, east, south, north }: Ground, [x, y]: Point, wanted: number): void {
    const factor = Math.min(SPANS_M[1], Math.max(SPANS_M[0], (east - west) * wanted)) / (east - west);
    const about = (edge: number, fixed: number): number => fixed + (edge - fixed) * factor;
    this.look({ west: about(west, x), east: about(east, x), south: about(south, y), north: about(north, y) });
  }

  private onWheel(event: WheelEvent): void {
    const { pixel, frame } = this.under(event);
    if (!frame) return;
    event.preventDefault();
    this.zoom(
      this.wanted ?? frame.shown,
      frame.fromPixel(pixel),
      Math.exp(event.deltaY * (event.deltaMode ? 0.06 : 0.002)),
    );
  }

  /** A drag is the tool's, if it wants it, unless Shift is held. */
  private onPress(event: PointerEvent): void {
    const { pixel, frame } = this.under(event);
    if (!frame || event.button !== 0) return;
    this.host.setPointerCapture(event.pointerId);
    const byTool = !event.shiftKey && this.props?.tool?.grab?.(frame.fromPixel(pixel), pixel, frame) === true;
    this.drag = { start: pixel, frame, byTool, moved: false };
  }

  private onMove(event: PointerEvent): void {
    const [{ pixel, frame }, { drag, props }] = [this.under(event), this];
    props?.onPoint?.(frame ? { tile: frame.tile, place: frame.fromPixel(pixel) } : null);
    if (!drag) return;
    drag.moved ||= Math.hypot(pixel[0] - drag.start[0], pixel[1] - drag.start[1]) > DRAG_THRESHOLD_PX;
    if (!drag.moved) return;
    const [from, to] = [drag.start, pixel].map(drag.frame.fromPixel);
    if (drag.byTool) props?.tool?.drag?.(to);
    else this.pan(drag.frame.shown, from[0] - to[0], from[1] - to[1]);
  }

  private onRelease(event: PointerEvent): void {
    const { drag, props } = this;
    this.drag = undefined;
    if (drag?.byTool) props?.tool?.release?.();
    if (!drag || drag.moved || event.type !== "pointerup") return;
    const place = drag.frame.fromPixel(drag.start);
    props?.tool?.click?.(place);
    props?.onPick?.(drag.frame.tile, place);
  }

  private onKey(event: KeyboardEvent): void {
    const shown = this.wanted ?? this.frames.at(0)?.shown;
    if (!shown || event.ctrlKey || event.metaKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) this.pan(shown, arrow[0] * (shown.east - shown.west), arrow[1] * (shown.north - shown.south));
    else if (/^[-+=]$/.test(event.key)) this.zoom(shown, middleOf(shown), event.key === "-" ? 1.5 : 1 / 1.5);
    else if (event.key === "0") this.look(null);
    else if (!this.props?.tool?.key?.(event, middleOf(shown))) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
