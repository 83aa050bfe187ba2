import type { Section } from "../data/section.ts";
import type { Display } from "../figures/display.ts";
import type { FigureTheme } from "../figures/drawing.ts";
import { clampExtent, type Extent, wholeExtent } from "../figures/extent.ts";
import { frameSection, type SectionFrame } from "../figures/sectionFrame.ts";
import { type Cursor, crosshairShapes, pixelOf, wiggleShapes } from "./crosshair.ts";
import { LayeredView } from "./layeredView.ts";
import { carryCursor, carryExtent } from "./navigation.ts";
import { SectionInput, type SectionTool, type SectionToolFrame, type Steered } from "./sectionInput.ts";
import { drawWipe, type Wipe } from "./wipe.ts";

export type { SectionTool } from "./sectionInput.ts";

export interface SectionViewProps {
  readonly section: Section;
  readonly display: Partial<Display>;
  readonly theme: FigureTheme;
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
export class SectionView extends LayeredView<SectionViewProps> implements Steered {
  cursor: Cursor | null = null;
  /** Null shows everything. It is kept on the section that it was set on, so that looking at another loses nothing. */
  private zoom: { extent: Extent; on: Section } | null = null;
  private frame: SectionFrame | undefined;

  constructor(host: HTMLElement) {
    super(host);
    new SectionInput(host, this, this.listeners.signal);
  }

  update(props: SectionViewProps): void {
    const before = this.props;
    this.props = props;
    before?.link?.delete(this);
    props.link?.add(this);
    this.overlay.invalidate();
    const { section } = props;
    const subject = ({ line, panel }: Section): string => `${line} ${panel?.across.label}`;
    if (before && subject(before.section) !== subject(section)) {
      this.zoom = null;
      this.placeCursor(null);
    } else if (this.cursor && before && before.section !== section)
      this.placeCursor(carryCursor(this.cursor, before.section, section));
    const look = ({ section, scaledAs, theme, display, wipe }: Partial<SectionViewProps> = {}): unknown[] => [
      section,
      scaledAs,
      theme,
      JSON.stringify(display),
      wipe?.section,
      wipe?.share,
      wipe?.scaledAs,
    ];
    const old = look(before);
    if (look(props).some((part, index) => part !== old[index])) this.picture.invalidate();
  }

  fit(): void {
    this.setZoom(null);
  }

  focus(): void {
    this.host.focus();
  }

  override destroy(): void {
    this.props?.link?.delete(this);
    super.destroy();
  }

  get extent(): Extent {
    const { zoom, section } = this;
    const whole = wholeExtent(section);
    if (!zoom) return whole;
    return clampExtent(zoom.on === section ? zoom.extent : carryExtent(zoom.extent, zoom.on, section), whole);
  }

  get tool(): SectionTool | undefined {
    return this.props?.tool;
  }

  get toolFrame(): SectionToolFrame | undefined {
    const { frame, extent } = this;
    return frame && { plot: frame.plot, toPixel: (at) => pixelOf(at, extent, frame.plot) };
  }

  setZoom(wanted: Extent | null): void {
    const whole = wholeExtent(this.section);
    const extent = clampExtent(wanted ?? whole, whole);
    const isWhole = extent.right - extent.left === whole.right && extent.bottom - extent.top === whole.bottom;
    for (const view of this.props?.link ?? new Set<SectionView>([this])) {
      view.zoom = isWhole ? null : { extent, on: this.section };
      view.picture.invalidate();
    }
  }

  setCursor(at: Cursor | null): void {
    for (const view of this.props?.link ?? [this])
      view.placeCursor(at && view !== this ? carryCursor(at, this.section, view.section) : at);
  }

  private get section(): Section {
    return (this.props as SectionViewProps).section;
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
    this.props?.onCursor?.(cursor);
    this.tool?.hover?.(cursor);
    this.overlay.invalidate();
  }

  protected drawPicture({ section, display, theme, scaledAs, wipe }: SectionViewProps): void {
    const { picture, wiggleWidth } = this;
    const area = { x: 0, y: 0, width: picture.width, height: picture.height };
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
    // For scripts that need to point at a sample.
    this.host.dataset.view = JSON.stringify({ plot, extent });
  }

  protected drawOverlay({ theme }: SectionViewProps): void {
    const { frame, toolFrame } = this;
    if (!frame || !toolFrame) return;
    const { plot } = frame;
    const { extent, cursor, section, overlay } = this;
    const box = { ...plot, x: plot.x + plot.width + WIGGLE_GAP, width: this.wiggleWidth };
    const trace = cursor?.trace ?? Math.floor((extent.left + extent.right) / 2);
    const both = box.width ? { ...plot, width: box.x + box.width - plot.x } : plot;
    if (box.width) overlay.drawShapes(wiggleShapes(section, trace, extent, frame, box, theme), both);
    if (cursor) overlay.drawShapes(crosshairShapes(cursor, extent, plot, both.width), both);
    overlay.drawShapes(this.tool?.shapes?.(toolFrame) ?? [], plot);
  }
}
