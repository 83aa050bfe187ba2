import type { Section } from "../data/section.ts";
import type { Display } from "../figures/display.ts";
import type { Box, FigureTheme, Point } from "../figures/drawing.ts";
import { clampExtent, type Extent, pixelAt, wholeExtent } from "../figures/extent.ts";
import { loadAcrossUnit } from "../figures/scales.ts";
import { frameSection, type SectionFrame } from "../figures/sectionFrame.ts";
import type { Navigation, Steered } from "./controller.ts";
import { type Cursor, crosshairShapes, wiggleShapes } from "./crosshair.ts";
import { carryCursor, carryExtent, panExtent, zoomExtent } from "./navigation.ts";
import type { Surface } from "./surface.ts";
import type { Tool } from "./tool.ts";
import { View, type ViewProps } from "./view.ts";
import { drawWipe, type Wipe } from "./wipe.ts";

export interface SectionToolFrame {
  readonly plot: Box;
  toPixel(this: void, at: Cursor): Point;
}

/** Trace and sample are fractional. */
export type SectionTool = Tool<Cursor, SectionToolFrame>;

export interface SectionViewProps extends ViewProps {
  readonly section: Section;
  readonly display: Partial<Display>;

  onCursor?(this: void, cursor: Cursor | null): void;
  readonly tool?: SectionTool;
  /** Views given the same set share their zoom and crosshair. */
  readonly link?: Set<SectionView>;
  /** The section whose amplitudes set the colour scale, if not this one. */
  readonly scaledAs?: Section;
  readonly wipe?: Wipe;
}

const WIGGLE_GAP = 6;

/** A section with axes, colour bar, zoom, pan, a crosshair and the trace under it. */
export class SectionView extends View<SectionViewProps> implements Steered<Cursor, SectionToolFrame> {
  cursor: Cursor | null = null;
  /** Null shows everything. It is kept on the section that it was set on, so that looking at another loses nothing. */
  private zoom: { extent: Extent; on: Section } | null = null;
  private frame: SectionFrame | undefined;

  override update(props: SectionViewProps): void {
    const before: SectionViewProps | undefined = this.props;
    super.update(props);
    this.steer(this);
    before?.link?.delete(this);
    props.link?.add(this);
    const { section, display } = props;
    void loadAcrossUnit(section, display.across)?.then(
      () => this.host.isConnected && this.picture.invalidate(),
    );
    const subject = ({ line, panel }: Section): string => `${line} ${panel?.across.label}`;
    if (before && subject(before.section) !== subject(section)) {
      this.zoom = null;
      this.placeCursor(null);
    } else if (this.cursor && before && before.section !== section)
      this.placeCursor(carryCursor(this.cursor, before.section, section));
  }

  fit(): void {
    this.setZoom(null);
  }

  override destroy(): void {
    this.props.link?.delete(this);
    super.destroy();
  }

  get extent(): Extent {
    const { zoom, section } = this;
    const whole = wholeExtent(section);
    if (!zoom) return whole;
    return clampExtent(zoom.on === section ? zoom.extent : carryExtent(zoom.extent, zoom.on, section), whole);
  }

  get tool(): SectionTool | undefined {
    return this.props.tool;
  }

  get frames(): SectionToolFrame[] {
    const [plot, { extent }] = [this.frame?.plot, this];
    return plot ? [{ plot, toPixel: ({ trace, sample }) => pixelAt(trace, sample, extent, plot) }] : [];
  }

  get pointed(): Cursor {
    const { left, right, top, bottom } = this.extent;
    return this.cursor ?? { trace: Math.floor((left + right) / 2), sample: Math.floor((top + bottom) / 2) };
  }

  get navigation(): Navigation<Cursor> {
    const { extent, frames } = this;
    const [across, down] = [extent.right - extent.left, extent.bottom - extent.top];
    return {
      zoomed: this.zoom !== null,
      zoom: ({ trace, sample }, ...factors) =>
        this.setZoom(zoomExtent(extent, [trace + 0.5, sample + 0.5], ...factors)),
      pan: ([x, y]) =>
        this.setZoom(
          panExtent(extent, (-x * across) / frames[0].plot.width, (-y * down) / frames[0].plot.height),
        ),
      fit: () => this.fit(),
    };
  }

  /** Outside the plot, the nearest place in it. */
  placeAt([x, y]: Point, { plot }: SectionToolFrame): Cursor {
    const { left, right, top, bottom } = this.extent;
    const [u, v] = [(x - plot.x) / plot.width, (y - plot.y) / plot.height].map((share) =>
      Math.min(1, Math.max(0, share)),
    );
    return { trace: left + u * (right - left) - 0.5, sample: top + v * (bottom - top) - 0.5 };
  }

  /** The crosshair stays when the pointer leaves, so that its readout can be copied. */
  point(at: Cursor | null): void {
    if (at) this.setCursor(at);
  }

  step([x, y]: Point, large: boolean): void {
    const [{ extent, pointed }, size] = [this, large ? 10 : 1];
    const [trace, sample] = [pointed.trace + size * x, pointed.sample + size * y];
    const beyond = (index: number, from: number, to: number): number =>
      Math.min(0, index - from) + Math.max(0, index + 1 - to);
    const [across, down] = [
      beyond(trace, extent.left, extent.right),
      beyond(sample, extent.top, extent.bottom),
    ];
    if (across || down) this.setZoom(panExtent(extent, across, down));
    this.setCursor({ trace, sample });
  }

  private setZoom(wanted: Extent | null): void {
    const whole = wholeExtent(this.section);
    const extent = clampExtent(wanted ?? whole, whole);
    const isWhole = extent.right - extent.left === whole.right && extent.bottom - extent.top === whole.bottom;
    for (const view of this.props.link ?? new Set<SectionView>([this])) {
      view.zoom = isWhole ? null : { extent, on: this.section };
      view.picture.invalidate();
    }
  }

  setCursor(at: Cursor | null): void {
    for (const view of this.props.link ?? [this])
      view.placeCursor(at && view !== this ? carryCursor(at, this.section, view.section) : at);
  }

  private get section(): Section {
    return this.props.section;
  }

  /** A column of a panel is no trace, so it has no curve. A very narrow view needs the room for its picture. */
  private get wiggleWidth(): number {
    const { width } = this.picture;
    return this.section.panel || width < 280 ? 0 : width < 600 ? 34 : 64;
  }

  private placeCursor(at: Cursor | null): void {
    const within = (value: number, count: number): number =>
      Math.min(count - 1, Math.max(0, Math.round(value)));
    const old = this.cursor;
    const cursor = at && {
      trace: within(at.trace, this.section.traces),
      sample: within(at.sample, this.section.samplesPerTrace),
    };
    if (cursor?.trace === old?.trace && cursor?.sample === old?.sample) return;
    this.cursor = cursor;
    this.props.onCursor?.(cursor);
    this.tool?.hover?.(cursor);
    this.overlay?.invalidate();
  }

  protected looks({ section, scaledAs, display, wipe }: SectionViewProps): unknown[] {
    return [section, scaledAs, JSON.stringify(display), wipe?.section, wipe?.share, wipe?.scaledAs];
  }

  protected draw(area: Box, theme: FigureTheme): object {
    const [{ picture, wiggleWidth }, { section, display, scaledAs, wipe }] = [this, this.props];
    const gutter = wiggleWidth && wiggleWidth + WIGGLE_GAP;
    this.frame = frameSection(section, this.extent, display, area, theme, gutter, scaledAs);
    const { plot, extent, raster, inside, shapes } = this.frame;
    // True aspect shows more than was asked for.
    if (this.zoom && display.trueAspect) this.zoom = { extent, on: section };
    if (raster) {
      picture.drawShapes([{ kind: "box", box: plot, colour: theme.blank }]);
      picture.drawRaster(plot, raster);
    }
    picture.drawShapes(inside, plot);
    if (wipe) drawWipe(picture, this.frame, wipe, display, theme);
    picture.drawShapes(shapes);
    return { plot, extent };
  }

  protected override drawOverlay(overlay: Surface): void {
    const { frame, frames, extent, cursor, section, pointed } = this;
    if (!frame) return;
    const { plot } = frame;
    const box = { ...plot, x: plot.x + plot.width + WIGGLE_GAP, width: this.wiggleWidth };
    const both = box.width ? { ...plot, width: box.x + box.width - plot.x } : plot;
    if (box.width)
      overlay.drawShapes(wiggleShapes(section, pointed.trace, extent, frame, box, this.props.theme), both);
    if (cursor) overlay.drawShapes(crosshairShapes(frames[0].toPixel(cursor), both), both);
    overlay.drawShapes(this.tool?.shapes?.(frames[0]) ?? [], plot);
  }
}
