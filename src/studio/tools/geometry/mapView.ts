import { least } from "d3-array";
import type { FigureTheme, Point } from "../../../figures/drawing.ts";
import { type Camera, type MapFrame, ring } from "../../../figures/map/mapFrame.ts";
import { frameTracks, nameShapes, trackShapes } from "../../../figures/map/trackLayers.ts";
import { type MapTrack, nearestTrace, type TrackMap } from "../../../figures/map/tracks.ts";
import { CROSSHAIR_COLOUR } from "../../../viewers/crosshair.ts";
import { LayeredView } from "../../../viewers/layeredView.ts";
import { MapInput, type Mapped } from "../../../viewers/mapInput.ts";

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

/** Tracks seen from above, north up, with zoom and pan. */
export class MapView extends LayeredView<MapViewProps> implements Mapped {
  frame: MapFrame | undefined;
  camera: Camera | null = null;

  update(props: MapViewProps): void {
    const before = this.props;
    this.props = props;
    if (!before && !props.bare) new MapInput(this.host, this, this.listeners.signal);
    const names = (map?: TrackMap): string =>
      `${map?.crs} ${map?.tracks.map(({ line, x }) => `${line} ${Math.round(x[0] / 1000)}`).join()}`;
    // A small shift keeps the view, so that it can be watched. Other lines or another place start afresh.
    if (before?.map !== props.map && names(before?.map) !== names(props.map)) this.camera = null;
    if (before?.map !== props.map || before.theme !== props.theme || before.current !== props.current)
      this.picture.invalidate();
    this.overlay.invalidate();
  }

  fit(): void {
    this.look(null);
  }

  look(camera: Camera | null): void {
    this.camera = camera;
    this.picture.invalidate();
  }

  hover(pixel: Point | null): void {
    if (pixel) this.point(pixel, []);
  }

  click(pixel: Point): void {
    this.point(pixel, this.props?.map.tracks ?? []);
  }

  doubleClick(): void {
    this.fit();
  }

  protected drawPicture({ map, theme, current, bare = false }: MapViewProps): void {
    const { picture } = this;
    const frame = frameTracks(
      map,
      this.camera,
      { x: 0, y: 0, width: picture.width, height: picture.height },
      theme,
      bare,
    );
    this.frame = frame;
    picture.drawShapes(trackShapes(map.tracks, current, frame, bare), frame.plot);
    if (!bare) picture.drawShapes(nameShapes(map.tracks, current, frame, theme), frame.plot);
    picture.drawShapes(frame.axes);
    // For scripts that need to point at a place.
    this.host.dataset.view = JSON.stringify({ plot: frame.plot, ...frame.camera });
  }

  protected drawOverlay({ crosshair, theme }: MapViewProps): void {
    if (!this.frame || !crosshair) return;
    const at = this.frame.toPixel(crosshair);
    this.overlay.drawShapes([ring(at, 6, theme.ink, 4.5), ring(at, 6, CROSSHAIR_COLOUR, 3)], this.frame.plot);
  }

  /** The line on show comes first, so that it stays where its other channels lie on top of it. */
  private point(pixel: Point, others: readonly MapTrack[]): void {
    const { frame, props } = this;
    if (!frame || !props) return;
    const found = least(
      [...(props.current ? [props.current] : []), ...others].map((track) => ({
        track,
        ...nearestTrace(track, frame.fromPixel(pixel)),
      })),
      ({ away }) => away,
    );
    if (found && found.away < REACH_PX * frame.camera.unitsPerPixel)
      props.onPoint?.(found.track, found.trace);
  }
}
