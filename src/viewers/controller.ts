import { type Box, contains, type Point } from "../figures/drawing.ts";
import type { Tool } from "./tool.ts";

/** What the pointer and the keys act on. `At` is a place in the view's own terms. */
export interface Steered<At, Frame> {
  /** One for each plot, and none until it is drawn. */
  readonly frames: readonly Frame[];
  readonly tool: Tool<At, Frame> | undefined;
  /** The crosshair, or without one the middle. */
  readonly pointed: At;
  /** Undefined where the view is fixed. */
  readonly navigation?: Navigation<At>;
  placeAt(pixel: Point, frame: Frame): At;
  /** Moves the crosshair. Null once the pointer is off the plots. */
  point(at: At | null, frame?: Frame): void;
  /** Moves the crosshair by an arrow key, and pans if it would leave the plot. */
  step(arrow: Point, large: boolean): void;
}

export interface Navigation<At> {
  readonly zoomed: boolean;
  /** Factors below 1 zoom in. A view with one scale takes the one that is not 1. */
  zoom(about: At, across: number, down: number): void;
  /** Moves the picture by so many pixels. */
  pan(by: Point): void;
  fit(): void;
}

const DRAG_THRESHOLD_PX = 4;
/** A handle on a plot's edge can be taken from this far outside. */
const REACH_PX = 12;
/** From the first click to the second press. */
const DOUBLE_CLICK_MS = 350;
const ZOOM_KEYS: Record<string, number | undefined> = { "+": 1 / 1.5, "=": 1 / 1.5, "-": 1.5 };
export const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const isFar = (a: Point, b: Point): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) > DRAG_THRESHOLD_PX;

/** Turns the pointer and the keys into zoom, pan, crosshair and a tool's gestures, for every kind of view. */
export class Controller<At, Frame extends { readonly plot: Box }> {
  private readonly host: HTMLElement;
  private readonly view: Steered<At, Frame>;
  private drag: { last: Point; frame: Frame; byTool: boolean; moved: boolean } | undefined;
  /** A press that ended without a drag, until the browser says which click of a series it is. */
  private tap: { at: At; pixel: Point } | undefined;
  /** A click that may yet be the first half of a double click. */
  private held: { at: At; pixel: Point; timer: number } | undefined;

  constructor(host: HTMLElement, view: Steered<At, Frame>, signal: AbortSignal) {
    this.host = host;
    this.view = view;
    const options = { signal, passive: false };
    host.addEventListener("wheel", (event) => this.onWheel(event), options);
    host.addEventListener("pointerdown", (event) => this.onPress(event), options);
    host.addEventListener("pointermove", (event) => this.onMove(event), options);
    host.addEventListener("pointerup", (event) => this.onRelease(event), options);
    host.addEventListener("pointercancel", (event) => this.onRelease(event), options);
    host.addEventListener("pointerleave", (event) => this.onLeave(event), options);
    host.addEventListener("click", (event) => this.onClick(event), options);
    host.addEventListener("keydown", (event) => this.onKey(event), options);
    signal.addEventListener("abort", () => clearTimeout(this.held?.timer));
  }

  private locate({ clientX, clientY }: MouseEvent, reach = 0): { pixel: Point; frame?: Frame } {
    const { left, top } = this.host.getBoundingClientRect();
    const pixel: Point = [clientX - left, clientY - top];
    const frame = this.view.frames.find(({ plot: { x, y, width, height } }) =>
      contains({ x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach }, pixel),
    );
    return { pixel, frame };
  }

  /** Gives the tool the click that was held back. */
  private deliver(): void {
    const { held } = this;
    this.held = undefined;
    clearTimeout(held?.timer);
    if (held) this.view.tool?.click?.(held.at);
  }

  private onWheel(event: WheelEvent): void {
    const [{ pixel, frame }, { view }] = [this.locate(event), this];
    if (!frame || !view.navigation) return;
    event.preventDefault();
    const factor = Math.exp((event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 0.002 : 0.06));
    view.navigation.zoom(view.placeAt(pixel, frame), event.altKey ? 1 : factor, event.shiftKey ? 1 : factor);
  }

  /** A drag is the tool's, if it wants it, unless Shift is held. */
  private onPress(event: PointerEvent): void {
    const [{ pixel, frame: under }, { view }] = [this.locate(event), this];
    const frame = under ?? this.locate(event, REACH_PX).frame;
    if (!frame || event.button !== 0) return;
    if (this.held && isFar(this.held.pixel, pixel)) this.deliver();
    clearTimeout(this.held?.timer);
    const at = view.placeAt(pixel, frame);
    if (under) view.point(at, frame);
    const pans = event.shiftKey && view.navigation;
    const byTool = !pans && view.tool?.grab?.(at, pixel, frame) === true;
    this.host.setPointerCapture(event.pointerId);
    this.drag = { last: pixel, frame, byTool, moved: false };
  }

  private onMove(event: PointerEvent): void {
    const [{ pixel, frame }, { drag, view }] = [this.locate(event), this];
    if (this.held && isFar(this.held.pixel, pixel)) this.deliver();
    if (drag) drag.moved ||= isFar(drag.last, pixel);
    if (drag?.moved && !drag.byTool) {
      view.navigation?.pan([pixel[0] - drag.last[0], pixel[1] - drag.last[1]]);
      drag.last = pixel;
    }
    view.point(frame ? view.placeAt(pixel, frame) : null, frame);
    if (drag?.moved && drag.byTool) view.tool?.drag?.(view.placeAt(pixel, drag.frame));
  }

  private onRelease(event: PointerEvent): void {
    const { drag, view } = this;
    const taps = drag && !drag.moved && event.type === "pointerup" && contains(drag.frame.plot, drag.last);
    this.tap = taps ? { at: view.placeAt(drag.last, drag.frame), pixel: drag.last } : undefined;
    this.drag = undefined;
    if (drag?.byTool) view.tool?.release?.();
    if (!taps) this.deliver();
  }

  /** A finger leaves after every tap, also in the middle of a double one. */
  private onLeave({ pointerType }: PointerEvent): void {
    if (pointerType === "touch") return;
    this.deliver();
    this.view.point(null);
  }

  /** A double click either fits the view or is one click of the tool, and never both. */
  private onClick({ detail }: MouseEvent): void {
    const { tap } = this;
    this.tap = undefined;
    if (!tap) return;
    const { tool, navigation } = this.view;
    if (tool?.takesDoubleClick) tool.click?.(tap.at);
    else if (detail > 1) {
      if (this.held || !tool?.click) navigation?.fit();
      this.held = undefined;
    } else {
      this.deliver();
      if (!navigation?.zoomed) tool?.click?.(tap.at);
      else this.held = { ...tap, timer: window.setTimeout(() => this.deliver(), DOUBLE_CLICK_MS) };
    }
  }

  private press(event: KeyboardEvent): boolean {
    const [{ view }, { key }] = [this, event];
    const [{ tool, navigation, pointed }, arrow, factor] = [view, ARROWS[key], ZOOM_KEYS[key]];
    if (tool?.key?.(event, pointed)) return true;
    if (arrow) view.step(arrow, event.shiftKey);
    else if (factor) navigation?.zoom(pointed, factor, factor);
    else if (key === "0") navigation?.fit();
    else if (tool?.click && (key === "Enter" || key === " ")) tool.click(pointed);
    else return false;
    return true;
  }

  private onKey(event: KeyboardEvent): void {
    this.deliver();
    if (event.ctrlKey || event.metaKey || this.view.frames.length === 0 || !this.press(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
