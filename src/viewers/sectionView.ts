import type { Section } from "../data/section.ts";
import { colourTable } from "../figures/colourMaps.ts";
import type { FigureTheme, Point } from "../figures/drawing.ts";
import { overlayShapes } from "../figures/overlays.ts";
import {
  type Display,
  type Extent,
  frameSection,
  type SectionFrame,
  wholeExtent,
} from "../figures/sectionFrame.ts";
import { type Cursor, crosshairShapes, pixelOf, wiggleShapes } from "./crosshair.ts";
import { clampExtent, panExtent, zoomExtent } from "./navigation.ts";
import { Surface } from "./surface.ts";
import type { Tool } from "./tool.ts";

/** Trace and sample are fractional. */
export type SectionTool = Tool<Cursor, { toPixel(this: void, at: Cursor): Point }>;

export interface SectionViewProps {
  readonly section: Section;
  readonly display: Display;
  readonly theme: FigureTheme;
  onCursor?(this: void, cursor: Cursor | null): void;
  readonly tool?: SectionTool;
}

const WIGGLE_GAP = 6;
const DRAG_THRESHOLD_PX = 4;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A section with axes, colour bar, zoom, pan, a crosshair and the trace under it. */
export class SectionView {
  private readonly host: HTMLElement;
  private readonly picture: Surface;
  /** The crosshair has its own layer, so moving it redraws no samples. */
  private readonly overlay: Surface;
  private readonly listeners = new AbortController();
  private props: SectionViewProps | undefined;
  /** Null shows everything. */
  private zoom: Extent | null = null;
  private frame: SectionFrame | undefined;
  private cursor: Cursor | null = null;
  private drag: { x: number; y: number; from: Extent; moved: boolean; byTool: boolean } | undefined;

  constructor(host: HTMLElement) {
    this.host = host;
    this.picture = new Surface(host, () => this.drawPicture());
    this.overlay = new Surface(host, () => this.drawOverlay());
    const options = { signal: this.listeners.signal, passive: false };
    host.addEventListener("wheel", (event) => this.onWheel(event), options);
    host.addEventListener("pointerdown", (event) => this.onPointerDown(event), options);
    host.addEventListener("pointermove", (event) => this.onPointerMove(event), options);
    host.addEventListener("pointerup", (event) => this.onPointerUp(event), options);
    host.addEventListener("pointercancel", () => (this.drag = undefined), options);
    host.addEventListener("dblclick", () => this.fit(), options);
    host.addEventListener("keydown", (event) => this.onKey(event), options);
  }

  update(props: SectionViewProps): void {
    const before = this.props;
    this.props = props;
    this.overlay.invalidate();
    const { section, display, theme } = props;
    if (before && (before.section.traces !== section.traces || before.section.line !== section.line)) {
      this.zoom = null;
      this.setCursor(null);
    } else if (this.cursor && before?.section !== section) this.setCursor(this.cursor);
    if (
      before?.section !== section ||
      before.theme !== theme ||
      JSON.stringify(before.display) !== JSON.stringify(display)
    ) {
      this.picture.invalidate();
    }
  }

  fit(): void {
    this.setZoom(null);
  }

  destroy(): void {
    this.listeners.abort();
    this.picture.destroy();
    this.overlay.destroy();
  }

  private get section(): Section {
    return (this.props as SectionViewProps).section;
  }

  private get extent(): Extent {
    return this.zoom ? clampExtent(this.zoom, wholeExtent(this.section)) : wholeExtent(this.section);
  }

  private get wiggleWidth(): number {
    return this.picture.width < 600 ? 34 : 64;
  }

  private readonly toPixel = (at: Cursor): Point =>
    pixelOf(at, this.extent, (this.frame as SectionFrame).plot);

  private drawPicture(): void {
    if (!this.props) return;
    const { section, display, theme } = this.props;
    const { picture, extent } = this;
    const area = { x: 0, y: 0, width: picture.width, height: picture.height };
    this.frame = frameSection(section, extent, display, area, theme, this.wiggleWidth + WIGGLE_GAP);
    const { plot, levels, shapes } = this.frame;
    picture.drawShapes([{ kind: "box", box: plot, colour: theme.blank }]);
    picture.drawRaster(plot, { source: section, extent, levels, colours: colourTable(display.colourMap) });
    picture.drawShapes(
      overlayShapes(section, (trace, sample) => this.toPixel({ trace, sample }), theme),
      plot,
    );
    picture.drawShapes(shapes);
    // For scripts that need to point at a sample.
    this.host.dataset.view = JSON.stringify({ plot, extent });
    this.overlay.invalidate();
  }

  private drawOverlay(): void {
    if (!this.props || !this.frame) return;
    const { plot } = this.frame;
    const { extent, cursor, section } = this;
    const box = { ...plot, x: plot.x + plot.width + WIGGLE_GAP, width: this.wiggleWidth };
    const trace = cursor?.trace ?? Math.floor((extent.left + extent.right) / 2);
    const both = { ...plot, width: box.x + box.width - plot.x };
    this.overlay.drawShapes(wiggleShapes(section, trace, extent, this.frame, box, this.props.theme), both);
    this.overlay.drawShapes(this.props.tool?.shapes?.({ toPixel: this.toPixel }) ?? [], plot);
    if (cursor) this.overlay.drawShapes(crosshairShapes(cursor, extent, plot, both.width), both);
  }

  private setZoom(zoom: Extent | null): void {
    this.zoom = zoom && clampExtent(zoom, wholeExtent(this.section));
    this.picture.invalidate();
  }

  private setCursor(at: Cursor | null): void {
    const within = (value: number, count: number): number =>
      Math.min(count - 1, Math.max(0, Math.round(value)));
    this.cursor = at && {
      trace: within(at.trace, this.section.traces),
      sample: within(at.sample, this.section.samplesPerTrace),
    };
    this.props?.onCursor?.(this.cursor);
    this.overlay.invalidate();
  }

  /** The fractional trace and sample under the pointer; null outside the plot. */
  private locate({ clientX, clientY }: MouseEvent): Cursor | null {
    if (!this.frame) return null;
    const { plot } = this.frame;
    const { left, right, top, bottom } = this.extent;
    const bounds = this.host.getBoundingClientRect();
    const [u, v] = [
      (clientX - bounds.left - plot.x) / plot.width,
      (clientY - bounds.top - plot.y) / plot.height,
    ];
    if (u < 0 || u > 1 || v < 0 || v > 1) return null;
    return { trace: left + u * (right - left) - 0.5, sample: top + v * (bottom - top) - 0.5 };
  }

  private onWheel(event: WheelEvent): void {
    const at = this.locate(event);
    if (!at) return;
    event.preventDefault();
    const factor = Math.exp((event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 0.002 : 0.06));
    this.setZoom(
      zoomExtent(
        this.extent,
        [at.trace + 0.5, at.sample + 0.5],
        event.altKey ? 1 : factor,
        event.shiftKey ? 1 : factor,
      ),
    );
  }

  private onPointerDown(event: PointerEvent): void {
    const at = this.locate(event);
    if (event.button !== 0 || !at) return;
    const byTool = this.props?.tool?.grab?.(at, this.toPixel(at), { toPixel: this.toPixel }) ?? false;
    this.host.setPointerCapture(event.pointerId);
    this.drag = { x: event.clientX, y: event.clientY, from: this.extent, moved: false, byTool };
  }

  private onPointerMove(event: PointerEvent): void {
    const { drag, frame } = this;
    if (drag && frame) {
      const [dx, dy] = [drag.x - event.clientX, drag.y - event.clientY];
      const { left, right, top, bottom } = drag.from;
      drag.moved ||= Math.hypot(dx, dy) > DRAG_THRESHOLD_PX;
      if (drag.moved && !drag.byTool)
        this.setZoom(
          panExtent(
            drag.from,
            (dx * (right - left)) / frame.plot.width,
            (dy * (bottom - top)) / frame.plot.height,
          ),
        );
    }
    const at = this.locate(event);
    if (at) this.setCursor(at);
    if (at && drag?.byTool && drag.moved) this.props?.tool?.drag?.(at);
  }

  private onPointerUp(event: PointerEvent): void {
    const at = this.drag && !this.drag.moved ? this.locate(event) : null;
    if (this.drag?.byTool) this.props?.tool?.release?.();
    this.drag = undefined;
    if (at) this.props?.tool?.click?.(at);
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.props || event.ctrlKey || event.metaKey) return;
    const { left, right, top, bottom } = this.extent;
    const at = this.cursor ?? {
      trace: Math.floor((left + right) / 2),
      sample: Math.floor((top + bottom) / 2),
    };
    const arrow = ARROWS[event.key]?.map((step) => (event.shiftKey ? 10 * step : step));
    if (this.props.tool?.key?.(event, at)) event.stopPropagation();
    else if (arrow) {
      const [trace, sample] = [at.trace + arrow[0], at.sample + arrow[1]];
      const beyond = (index: number, from: number, to: number): number =>
        Math.min(0, index - from) + Math.max(0, index + 1 - to);
      if (this.zoom)
        this.setZoom(panExtent(this.extent, beyond(trace, left, right), beyond(sample, top, bottom)));
      this.setCursor({ trace, sample });
    } else if (["+", "=", "-"].includes(event.key)) {
      const factor = event.key === "-" ? 1.5 : 1 / 1.5;
      this.setZoom(zoomExtent(this.extent, [at.trace + 0.5, at.sample + 0.5], factor, factor));
    } else if (event.key === "0") this.fit();
    else if (event.key === "Enter") this.props.tool?.click?.(at);
    else return;
    event.preventDefault();
  }
}
