import { type Box, contains, type FigureTheme, type Point } from "../figures/drawing.ts";
import {
  type Camera,
  type MapFrame,
  type MapPlot,
  type MapScene,
  mapFrame,
} from "../figures/map/mapFrame.ts";
import type { Navigation, Steered } from "./controller.ts";
import { crosshairShapes } from "./crosshair.ts";
import type { Surface } from "./surface.ts";
import type { Tool } from "./tool.ts";
import { View, type ViewProps } from "./view.ts";

/** `index` says which map of a sheet it is. */
export type MapToolFrame = MapFrame & Pick<MapPlot, "facts"> & { readonly index: number };
export type MapTool = Tool<Point, MapToolFrame>;

export interface MapViewProps extends ViewProps {
  readonly scene: MapScene;
  readonly tool?: MapTool;
  /** In place of its own. */
  readonly crosshair?: Point | null;
  /** The crosshair moved. Null once it is gone. */
  onPoint?(this: void, place: Point | null, frame: MapToolFrame): void;
  /** A click, with the map that it was on. */
  onPick?(this: void, place: Point, frame: MapToolFrame): void;
}

const KEY_STEP_PX = 6;
const PAN_STEP_PX = 40;

/** Anything on the ground: one map of layers, or a sheet of maps that zoom and pan together. */
export class MapView extends View<MapViewProps> implements Steered<Point, MapToolFrame> {
  /** Null shows everything. */
  private camera: Camera | null = null;
  private drawn: readonly MapPlot[] = [];
  private cursor: Point | null = null;
  /** The map that was last pointed at. */
  private index = 0;

  override update(props: MapViewProps): void {
    if (this.camera && this.props.scene !== props.scene) {
      // The view stays through an edit, unless the survey has moved away from under it.
      const [{ west, east, south, north }, { shown }] = [props.scene.bounds, this.frame];
      if (shown.east < west || shown.west > east || shown.north < south || shown.south > north)
        this.camera = null;
    }
    super.update(props);
    this.steer(this);
  }

  /** With the present camera, which the picture follows at its next drawing. */
  get frames(): MapToolFrame[] {
    const wanted = this.props.scene.fixed ? null : this.camera;
    return this.drawn.map(({ plot, camera, facts }, index) => ({
      ...mapFrame(plot, wanted ?? camera),
      facts,
      index,
    }));
  }

  get tool(): MapTool | undefined {
    const { tool, onPick } = this.props;
    return onPick ? { ...tool, click: (at) => onPick(at, this.frame) } : tool;
  }

  get pointed(): Point {
    return this.crosshair ?? this.frame.camera.centre;
  }

  get navigation(): Navigation<Point> | undefined {
    if (this.props.scene.fixed) return undefined;
    const { centre, unitsPerPixel: scale } = this.frame.camera;
    return {
      zoomed: this.camera !== null,
      zoom: ([x, y], across, down) => {
        const unitsPerPixel = Math.min(1e5, Math.max(1e-4, scale * (across === 1 ? down : across)));
        const factor = unitsPerPixel / scale;
        this.look({ centre: [x + (centre[0] - x) * factor, y + (centre[1] - y) * factor], unitsPerPixel });
      },
      pan: ([x, y]) =>
        this.look({ centre: [centre[0] - x * scale, centre[1] + y * scale], unitsPerPixel: scale }),
      fit: () => this.fit(),
    };
  }

  fit(): void {
    this.look(null);
  }

  placeAt(pixel: Point, { index }: MapToolFrame): Point {
    return (this.frames[index] ?? this.frame).fromPixel(pixel);
  }

  point(place: Point | null, frame?: MapToolFrame): void {
    if (this.drawn.length === 0) return;
    [this.cursor, this.index] = [place, frame?.index ?? this.index];
    this.props.onPoint?.(place, this.frame);
    this.tool?.hover?.(place);
    this.overlay?.invalidate();
  }

  step([dx, dy]: Point): void {
    const { plot, toPixel, fromPixel, camera } = this.frame;
    const [x, y] = toPixel(this.pointed);
    if (!contains(plot, [x, y])) return this.point(camera.centre);
    const next: Point = [x + KEY_STEP_PX * dx, y + KEY_STEP_PX * dy];
    if (!contains(plot, next)) this.navigation?.pan([-PAN_STEP_PX * dx, -PAN_STEP_PX * dy]);
    this.point(fromPixel(next));
  }

  private get frame(): MapToolFrame {
    const { frames } = this;
    return frames[this.index] ?? frames[0];
  }

  private get crosshair(): Point | null {
    return this.props.crosshair ?? this.cursor;
  }

  private look(camera: Camera | null): void {
    this.camera = camera;
    this.picture.invalidate();
  }

  protected looks({ scene }: MapViewProps): unknown[] {
    return [scene];
  }

  protected draw(area: Box, theme: FigureTheme): object {
    const plots = this.props.scene.layout(this.camera, area, devicePixelRatio, theme);
    this.drawn = plots;
    this.picture.drawPlots(plots);
    const tiles = plots.map(({ plot, shown, facts }) => ({ ...plot, shown, ...facts }));
    return { plot: plots[0].plot, ...plots[0].camera, tiles };
  }

  protected override drawOverlay(overlay: Surface): void {
    const [{ tool, scene }, { crosshair }] = [this.props, this];
    for (const frame of this.frames) {
      const lines = crosshair && !scene.fixed ? crosshairShapes(frame.toPixel(crosshair), frame.plot) : [];
      overlay.drawShapes([...(tool?.shapes?.(frame) ?? []), ...lines], frame.plot);
    }
  }
}
