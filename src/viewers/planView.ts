import { boundsOf, type Place } from "../data/volume.ts";
import {
  type Box,
  contains,
  type FigureTheme,
  outline,
  type Point,
  type Shape,
  segment,
} from "../figures/drawing.ts";
import type { Camera, MapFrame } from "../figures/map/mapFrame.ts";
import { frameSheet } from "../figures/plan/contactSheet.ts";
import { framePlan, type PlanScene } from "../figures/plan/planFrame.ts";
import { pathShapes } from "../figures/plan/planShapes.ts";
import { CROSSHAIR_COLOUR } from "./crosshair.ts";
import { LayeredView } from "./layeredView.ts";
import { ARROWS, MapInput, type Mapped } from "./mapInput.ts";
import { sheetRaster, sliceRaster } from "./planRasters.ts";

export interface PlanViewProps extends PlanScene {
  readonly theme: FigureTheme;
  /** All slices side by side, in place of one. */
  readonly sheet?: boolean;
  readonly crosshair?: Place | null;
  /** A double click belongs to a tool, and does not fit the view. */
  readonly drawing?: boolean;
  /** Over the picture, clipped to the plot. */
  shapes?(this: void, frame: MapFrame): Shape[];
  onCrosshair?(this: void, place: Place | null): void;
  /** `pixelM` is the ground that one pixel covers. */
  onClick?(this: void, place: Place, pixelM: number): void;
  /** A slice was clicked on the sheet. */
  onChoose?(this: void, level: number): void;
  /** Return true if the key was used. */
  onKey?(this: void, event: KeyboardEvent): boolean;
}

const KEY_STEP_PX = 6;

/** One slice from above, or a sheet of them all, drawn by the shared PixiJS renderer. */
export class PlanView extends LayeredView<PlanViewProps> implements Mapped {
  frame: MapFrame | undefined;
  camera: Camera | null = null;
  private tiles: readonly Box[] = [];
  /** Kept until something changes, since the shader may need several frames for it. */
  private mosaic: ReturnType<typeof sheetRaster> | undefined;

  update(props: PlanViewProps): void {
    const before = this.props;
    this.props = props;
    if (!before && !props.bare) new MapInput(this.host, this, this.listeners.signal);
    if (this.camera && before?.volume !== props.volume) {
      // The view stays through an edit, unless the survey has moved away from under it.
      const [{ west, east, south, north }, [x, y]] = [boundsOf(props.volume), this.camera.centre];
      if (x < west || x > east || y < south || y > north) this.camera = null;
    }
    const look = ({ volume, theme, sheet, level, display }: Partial<PlanViewProps> = {}): unknown[] => [
      volume,
      theme,
      sheet || level,
      JSON.stringify(display),
    ];
    const old = look(before);
    if (look(props).some((part, index) => part !== old[index])) {
      this.mosaic = undefined;
      this.picture.invalidate();
    }
    this.overlay.invalidate();
  }

  focus(): void {
    this.host.focus();
  }

  look(camera: Camera | null): void {
    this.camera = camera;
    this.picture.invalidate();
  }

  hover(pixel: Point | null): void {
    const { frame } = this;
    this.props?.onCrosshair?.(frame && pixel && contains(frame.plot, pixel) ? frame.fromPixel(pixel) : null);
  }

  click(pixel: Point): void {
    const { frame, props } = this;
    const level = this.tiles.findIndex((tile) => contains(tile, pixel));
    if (level >= 0) props?.onChoose?.(level);
    else if (frame && contains(frame.plot, pixel))
      props?.onClick?.(frame.fromPixel(pixel), frame.camera.unitsPerPixel);
  }

  doubleClick(): void {
    if (!this.props?.drawing) this.look(null);
  }

  key(event: KeyboardEvent): boolean {
    const { frame, props } = this;
    if (props?.onKey?.(event)) return true;
    if (!frame || !props) return false;
    const [x, y] = frame.toPixel(props.crosshair ?? frame.camera.centre);
    const arrow = ARROWS[event.key];
    if (arrow) {
      const next: Point = [x + KEY_STEP_PX * arrow[0], y + KEY_STEP_PX * arrow[1]];
      // At the edge, the key pans.
      if (!contains(frame.plot, next) && contains(frame.plot, [x, y])) return false;
      props.onCrosshair?.(contains(frame.plot, next) ? frame.fromPixel(next) : frame.camera.centre);
    } else if (event.key === " " || event.key === "Enter") this.click([x, y]);
    else return false;
    return true;
  }

  private drawSheet({ volume, display, theme }: PlanViewProps, area: Box): void {
    const { tiles, shapes } = frameSheet(volume, display, area, theme);
    [this.tiles, this.frame] = [tiles, undefined];
    if (this.mosaic?.extent.right !== area.width || this.mosaic.extent.bottom !== area.height)
      this.mosaic = sheetRaster(volume, display, tiles, area);
    this.picture.drawShapes(tiles.map((box) => ({ kind: "box", box, colour: theme.blank })));
    this.picture.drawRaster(area, this.mosaic);
    this.picture.drawShapes(shapes);
  }

  private drawSlice(props: PlanViewProps, area: Box): void {
    const { picture } = this;
    const frame = framePlan(
      { ...props, padding: props.bare ? [0, 0] : [4, 4] },
      this.camera,
      area,
      props.theme,
    );
    [this.tiles, this.frame] = [[], frame];
    if (!props.bare) picture.drawShapes([{ kind: "box", box: frame.plot, colour: props.theme.blank }]);
    const raster = sliceRaster(props.volume, props.level, frame, props.display.style !== "contours");
    if (raster) picture.drawRaster(...raster);
    picture.drawShapes(frame.inside, frame.plot);
    picture.drawShapes(frame.axes);
  }

  protected drawPicture(props: PlanViewProps): void {
    const { picture } = this;
    const area = { x: 0, y: 0, width: picture.width, height: picture.height };
    if (props.sheet) this.drawSheet(props, area);
    else this.drawSlice(props, area);
    // For scripts that need to point at a place or at a slice.
    this.host.dataset.view = JSON.stringify({
      plot: this.frame?.plot,
      ...this.frame?.camera,
      tiles: this.tiles,
    });
  }

  protected drawOverlay(props: PlanViewProps): void {
    const { frame, overlay } = this;
    const tile = this.tiles[props.level];
    const edge = tile && outline(tile, CROSSHAIR_COLOUR);
    if (edge?.kind === "line") overlay.drawShapes(pathShapes(edge.points, edge.colour));
    if (!frame) return;
    const { plot } = frame;
    overlay.drawShapes(props.shapes?.(frame) ?? [], plot);
    if (!props.crosshair) return;
    const [x, y] = frame.toPixel(props.crosshair);
    overlay.drawShapes(
      [
        segment(x, plot.y, x, plot.y + plot.height, CROSSHAIR_COLOUR),
        segment(plot.x, y, plot.x + plot.width, y, CROSSHAIR_COLOUR),
      ],
      plot,
    );
  }
}
