import type { Point } from "../figures/drawing.ts";
import type { Camera, MapFrame } from "../figures/map/mapFrame.ts";

/** A view from above, as its gestures see it. */
export interface Mapped {
  /** Undefined while it takes no gestures. */
  readonly frame: MapFrame | undefined;
  /** Null shows everything. */
  readonly camera: Camera | null;
  look(camera: Camera | null): void;
  /** Null once the pointer has left. */
  hover(pixel: Point | null): void;
  /** A press without a drag. */
  click(pixel: Point): void;
  doubleClick(): void;
  /** Return true if the key was used. */
  key?(event: KeyboardEvent): boolean;
}

const DRAG_THRESHOLD_PX = 4;

export const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Zoom and pan, by wheel, drag and keys. */
export class MapInput {
  private readonly host: HTMLElement;
  private readonly view: Mapped;
  private drag: { start: Point; from: Camera | undefined; moved: boolean } | undefined;

  constructor(host: HTMLElement, view: Mapped, signal: AbortSignal) {
    this.host = host;
    this.view = view;
    const options = { signal, passive: false };
    host.addEventListener("wheel", (event) => this.onWheel(event), options);
    host.addEventListener("dblclick", () => view.doubleClick(), options);
    host.addEventListener("keydown", (event) => this.onKey(event), options);
    host.addEventListener("pointerleave", () => view.hover(null), options);
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const)
      host.addEventListener(type, (event) => this.onPointer(event), options);
  }

  /** The frame lags behind the camera until the next drawing. */
  private get camera(): Camera | undefined {
    return this.view.frame && (this.view.camera ?? this.view.frame.camera);
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.host.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private pan({ centre: [x, y], unitsPerPixel }: Camera, [dx, dy]: Point): void {
    this.view.look({ centre: [x - dx * unitsPerPixel, y + dy * unitsPerPixel], unitsPerPixel });
  }

  private zoom({ centre, unitsPerPixel: before }: Camera, [x, y]: Point, wanted: number): void {
    const unitsPerPixel = Math.min(1e5, Math.max(1e-4, before * wanted));
    const factor = unitsPerPixel / before;
    this.view.look({ centre: [x + (centre[0] - x) * factor, y + (centre[1] - y) * factor], unitsPerPixel });
  }

  private onWheel(event: WheelEvent): void {
    const [{ frame }, camera] = [this.view, this.camera];
    if (!frame || !camera) return;
    event.preventDefault();
    const factor = Math.exp(event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06));
    this.zoom(camera, frame.fromPixel(this.pixelOf(event)), factor);
  }

  private onPointer(event: PointerEvent): void {
    const { drag, view } = this;
    const pixel = this.pixelOf(event);
    if (event.type === "pointerdown") {
      if (event.button !== 0) return;
      this.host.setPointerCapture(event.pointerId);
      this.drag = { start: pixel, from: this.camera, moved: false };
    } else if (event.type !== "pointermove") {
      if (event.type === "pointerup" && drag && !drag.moved) view.click(pixel);
      this.drag = undefined;
    } else if (drag) {
      const by: Point = [pixel[0] - drag.start[0], pixel[1] - drag.start[1]];
      drag.moved ||= Math.hypot(...by) > DRAG_THRESHOLD_PX;
      if (drag.moved && drag.from) this.pan(drag.from, by);
    } else view.hover(pixel);
  }

  private navigate(key: string): boolean {
    const [camera, arrow] = [this.camera, ARROWS[key]];
    if (!camera) return false;
    if (arrow) this.pan(camera, [-40 * arrow[0], -40 * arrow[1]]);
    else if (["+", "=", "-"].includes(key)) this.zoom(camera, camera.centre, key === "-" ? 1.5 : 1 / 1.5);
    else if (key === "0") this.view.look(null);
    else return false;
    return true;
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || !(this.view.key?.(event) || this.navigate(event.key))) return;
    event.preventDefault();
    event.stopPropagation();
  }
}
