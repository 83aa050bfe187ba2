import { least } from "d3-array";
import type { FigureTheme, Point } from "../../../figures/drawing.ts";
import { Surface } from "../../../viewers/surface.ts";
import { type Camera, frameMap, type MapFrame, nameShapes, ring, trackShapes } from "./mapFrame.ts";
import { type MapTrack, nearestTrace, type TrackMap } from "./tracks.ts";

export interface MapViewProps {
  readonly map: TrackMap;
  readonly theme: FigureTheme;
  /** The line on show, and the place of its crosshair. */
  readonly current?: MapTrack;
  readonly crosshair?: Point;
  /** Only the tracks, for a thumbnail. */
  readonly bare?: boolean;
  /** The pointer is over the line on show, or has clicked on any line. */
  onPoint?(this: void, track: MapTrack, trace: number): void;
}

const REACH_PX = 16;
const DRAG_THRESHOLD_PX = 4;
const CROSSHAIR_COLOUR = "#ffb020";
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

/** Tracks seen from above, north up, with zoom and pan. */
export class MapView {
  private readonly host: HTMLElement;
  private readonly picture: Surface;
  private readonly overlay: Surface;
  private readonly listeners = new AbortController();
  private props: MapViewProps | undefined;
  private frame: MapFrame | undefined;
  /** Null shows everything. */
  private camera: Camera | null = null;
  private drag: { start: Point; from: Camera; moved: boolean } | undefined;

  constructor(host: HTMLElement) {
    this.host = host;
    this.picture = new Surface(host, () => this.drawPicture());
    this.overlay = new Surface(host, () => this.drawOverlay());
    const options = { signal: this.listeners.signal, passive: false };
    host.addEventListener("wheel", (event) => this.onWheel(event), options);
    host.addEventListener("dblclick", () => this.fit(), options);
    host.addEventListener("keydown", (event) => this.onKey(event), options);
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const)
      host.addEventListener(type, (event) => this.onPointer(event), options);
  }

  update(props: MapViewProps): void {
    const before = this.props;
    this.props = props;
    const names = (map?: TrackMap): string =>
      `${map?.xTitle} ${map?.tracks.map(({ line, x }) => `${line} ${Math.round(x[0] / 1000)}`).join()}`;
    // A small shift keeps the view, so that it can be watched. Other lines or another place start afresh.
    if (before?.map !== props.map && names(before?.map) !== names(props.map)) this.camera = null;
    if (before?.map !== props.map || before.theme !== props.theme || before.current !== props.current)
      this.picture.invalidate();
    this.overlay.invalidate();
  }

  fit(): void {
    this.look(null);
  }

  destroy(): void {
    this.listeners.abort();
    this.picture.destroy();
    this.overlay.destroy();
  }

  private look(camera: Camera | null): void {
    this.camera = camera;
    this.picture.invalidate();
  }

  private drawPicture(): void {
    if (!this.props) return;
    const { map, theme, current, bare = false } = this.props;
    const { picture } = this;
    const frame = frameMap(
      map,
      this.camera,
      { x: 0, y: 0, width: picture.width, height: picture.height },
      theme,
      bare,
    );
    this.frame = frame;
    picture.drawShapes(trackShapes(map.tracks, current, frame), frame.plot);
    if (!bare) picture.drawShapes(nameShapes(map.tracks, current, frame, theme), frame.plot);
    picture.drawShapes(frame.axes);
    // For scripts that need to point at a place.
    this.host.dataset.view = JSON.stringify({ plot: frame.plot, ...frame.camera });
    this.overlay.invalidate();
  }

  private drawOverlay(): void {
    if (!this.frame || !this.props?.crosshair) return;
    const at = this.frame.toPixel(this.props.crosshair);
    this.overlay.drawShapes(
      [ring(at, 6, this.props.theme.ink, 4.5), ring(at, 6, CROSSHAIR_COLOUR, 3)],
      this.frame.plot,
    );
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.host.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private pan({ centre: [x, y], unitsPerPixel }: Camera, [dx, dy]: Point): void {
    this.look({ centre: [x - dx * unitsPerPixel, y + dy * unitsPerPixel], unitsPerPixel });
  }

  private zoom({ centre, unitsPerPixel: before }: Camera, [x, y]: Point, wanted: number): void {
    const unitsPerPixel = Math.min(1e5, Math.max(5e-4, before * wanted));
    const factor = unitsPerPixel / before;
    this.look({ centre: [x + (centre[0] - x) * factor, y + (centre[1] - y) * factor], unitsPerPixel });
  }

  private onWheel(event: WheelEvent): void {
    if (!this.frame || this.props?.bare) return;
    event.preventDefault();
    const factor = Math.exp(event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06));
    this.zoom(this.camera ?? this.frame.camera, this.frame.fromPixel(this.pixelOf(event)), factor);
  }

  private point(frame: MapFrame, pixel: Point, among: readonly MapTrack[]): void {
    const found = least(
      among.map((track) => ({ track, ...nearestTrace(track, frame.fromPixel(pixel)) })),
      ({ away }) => away,
    );
    if (found && found.away < REACH_PX * frame.camera.unitsPerPixel)
      this.props?.onPoint?.(found.track, found.trace);
  }

  private onPointer(event: PointerEvent): void {
    const { frame, props, drag } = this;
    if (!frame || !props || props.bare) return;
    const pixel = this.pixelOf(event);
    const current = props.current ? [props.current] : [];
    if (event.type === "pointerdown") {
      if (event.button !== 0) return;
      this.host.setPointerCapture(event.pointerId);
      this.drag = { start: pixel, from: frame.camera, moved: false };
    } else if (event.type !== "pointermove") {
      // The line on show comes first, so that it stays where its other channels lie on top of it.
      if (event.type === "pointerup" && drag && !drag.moved)
        this.point(frame, pixel, [...current, ...props.map.tracks]);
      this.drag = undefined;
    } else if (drag) {
      const by: Point = [pixel[0] - drag.start[0], pixel[1] - drag.start[1]];
      drag.moved ||= Math.hypot(...by) > DRAG_THRESHOLD_PX;
      if (drag.moved) this.pan(drag.from, by);
    } else this.point(frame, pixel, current);
  }

  private onKey(event: KeyboardEvent): void {
    const camera = this.camera ?? this.frame?.camera;
    if (!camera || event.ctrlKey || event.metaKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) this.pan(camera, arrow);
    else if (["+", "=", "-"].includes(event.key))
      this.zoom(camera, camera.centre, event.key === "-" ? 1.5 : 1 / 1.5);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}
