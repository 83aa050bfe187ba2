import type { Box, Point } from "../figures/drawing.ts";
import type { Extent } from "../figures/extent.ts";
import type { Cursor } from "./crosshair.ts";
import { panExtent, zoomExtent } from "./navigation.ts";
import type { Tool } from "./tool.ts";

export interface SectionToolFrame {
  readonly plot: Box;
  toPixel(this: void, at: Cursor): Point;
}

/** Trace and sample are fractional. */
export type SectionTool = Tool<Cursor, SectionToolFrame>;

/** What the pointer and the keys act on. */
export interface Steered {
  readonly extent: Extent;
  readonly cursor: Cursor | null;
  readonly tool: SectionTool | undefined;
  /** Undefined until it is drawn. */
  readonly toolFrame: SectionToolFrame | undefined;
  setZoom(zoom: Extent | null): void;
  setCursor(at: Cursor | null): void;
}

const DRAG_THRESHOLD_PX = 4;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Turns the pointer and the keys into zoom, pan, crosshair and a tool's gestures. */
export class SectionInput {
  private readonly host: HTMLElement;
  private readonly view: Steered;
  private drag: { x: number; y: number; from: Extent; moved: boolean; byTool: boolean } | undefined;

  constructor(host: HTMLElement, view: Steered, signal: AbortSignal) {
    this.host = host;
    this.view = view;
    const options = { signal, passive: false };
    host.addEventListener("wheel", (event) => this.onWheel(event), options);
    host.addEventListener("pointerdown", (event) => this.onPointerDown(event), options);
    host.addEventListener("pointermove", (event) => this.onPointerMove(event), options);
    host.addEventListener("pointerup", (event) => this.onPointerUp(event), options);
    host.addEventListener("pointercancel", (event) => this.onPointerUp(event), options);
    host.addEventListener("dblclick", () => view.setZoom(null), options);
    host.addEventListener("keydown", (event) => this.onKey(event), options);
  }

  /** The fractional trace and sample under the pointer. Outside the plot it is null, or if `held` the nearest place. */
  private locate({ clientX, clientY }: MouseEvent, held = false): Cursor | null {
    const plot = this.view.toolFrame?.plot;
    if (!plot) return null;
    const { left, right, top, bottom } = this.view.extent;
    const bounds = this.host.getBoundingClientRect();
    const shares = [
      (clientX - bounds.left - plot.x) / plot.width,
      (clientY - bounds.top - plot.y) / plot.height,
    ];
    const [u, v] = shares.map((share) => Math.min(1, Math.max(0, share)));
    if (!held && (u !== shares[0] || v !== shares[1])) return null;
    return { trace: left + u * (right - left) - 0.5, sample: top + v * (bottom - top) - 0.5 };
  }

  private zoomAt({ trace, sample }: Cursor, across: number, down: number): void {
    this.view.setZoom(zoomExtent(this.view.extent, [trace + 0.5, sample + 0.5], across, down));
  }

  private onWheel(event: WheelEvent): void {
    const at = this.locate(event);
    if (!at) return;
    event.preventDefault();
    const factor = Math.exp((event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 0.002 : 0.06));
    this.zoomAt(at, event.altKey ? 1 : factor, event.shiftKey ? 1 : factor);
  }

  private onPointerDown(event: PointerEvent): void {
    const at = this.locate(event);
    const { tool, toolFrame, extent } = this.view;
    if (event.button !== 0 || !at || !toolFrame) return;
    const byTool = tool?.grab?.(at, toolFrame.toPixel(at), toolFrame) ?? false;
    this.host.setPointerCapture(event.pointerId);
    this.drag = { x: event.clientX, y: event.clientY, from: extent, moved: false, byTool };
  }

  private onPointerMove(event: PointerEvent): void {
    const { drag, view } = this;
    const plot = view.toolFrame?.plot;
    if (drag && plot) {
      const [dx, dy] = [drag.x - event.clientX, drag.y - event.clientY];
      const { left, right, top, bottom } = drag.from;
      drag.moved ||= Math.hypot(dx, dy) > DRAG_THRESHOLD_PX;
      if (drag.moved && !drag.byTool)
        view.setZoom(
          panExtent(drag.from, (dx * (right - left)) / plot.width, (dy * (bottom - top)) / plot.height),
        );
    }
    const at = this.locate(event, drag?.byTool);
    if (at) view.setCursor(at);
    if (at && drag?.byTool && drag.moved) view.tool?.drag?.(at);
  }

  private onPointerUp(event: PointerEvent): void {
    const at = event.type === "pointerup" && this.drag && !this.drag.moved ? this.locate(event) : null;
    if (this.drag?.byTool) this.view.tool?.release?.();
    this.drag = undefined;
    if (at) this.view.tool?.click?.(at);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey) return;
    const { view } = this;
    const { left, right, top, bottom } = view.extent;
    const at = view.cursor ?? {
      trace: Math.floor((left + right) / 2),
      sample: Math.floor((top + bottom) / 2),
    };
    const arrow = ARROWS[event.key]?.map((step) => (event.shiftKey ? 10 * step : step));
    if (view.tool?.key?.(event, at)) event.stopPropagation();
    else if (arrow) {
      const [trace, sample] = [at.trace + arrow[0], at.sample + arrow[1]];
      const beyond = (index: number, from: number, to: number): number =>
        Math.min(0, index - from) + Math.max(0, index + 1 - to);
      const [across, down] = [beyond(trace, left, right), beyond(sample, top, bottom)];
      if (across || down) view.setZoom(panExtent(view.extent, across, down));
      view.setCursor({ trace, sample });
    } else if (["+", "=", "-"].includes(event.key)) {
      const factor = event.key === "-" ? 1.5 : 1 / 1.5;
      this.zoomAt(at, factor, factor);
    } else if (event.key === "0") view.setZoom(null);
    else if (event.key === "Enter") view.tool?.click?.(at);
    else return;
    event.preventDefault();
  }
}
