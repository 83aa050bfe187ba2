import type { Box, FigureTheme } from "../figures/drawing.ts";
import type { Page } from "../figures/page.ts";
import { Controller, type Steered } from "./controller.ts";
import { Surface } from "./surface.ts";

export interface ViewProps {
  readonly theme: FigureTheme;
  /** A thumbnail, without axes, lettering or gestures. */
  readonly bare?: boolean;
}

/** A picture under an overlay, so that a crosshair or a tool can move without the picture being drawn again. */
export abstract class View<Props extends ViewProps> {
  protected readonly host: HTMLElement;
  protected readonly picture: Surface;
  protected readonly overlay: Surface | undefined;
  /** Set by the first update, before anything is drawn or steered. */
  protected props!: Props;
  private readonly listeners = new AbortController();
  private steering = false;

  constructor(host: HTMLElement) {
    this.host = host;
    this.picture = new Surface(host, ({ width, height }) => {
      const { theme, bare } = this.props;
      const facts = this.draw({ x: 0, y: 0, width, height }, bare ? { ...theme, fontSize: 0 } : theme);
      // For scripts that need to point at a place.
      if (facts) host.dataset.view = JSON.stringify(facts);
      this.overlay?.invalidate();
    });
    this.overlay = this.drawOverlay && new Surface(host, (surface) => this.drawOverlay?.(surface));
  }

  update(props: Props): void {
    const old = this.props && [this.props.theme, ...this.looks(this.props)];
    this.props = props;
    if ([props.theme, ...this.looks(props)].some((part, index) => part !== old?.[index]))
      this.picture.invalidate();
    this.overlay?.invalidate();
  }

  focus(): void {
    this.host.focus();
  }

  destroy(): void {
    this.listeners.abort();
    this.picture.destroy();
    this.overlay?.destroy();
  }

  /** Hands the pointer and the keys to a controller, unless this is a thumbnail. */
  protected steer<At, Frame extends { plot: Box }>(view: Steered<At, Frame>): void {
    if (!this.steering && !this.props.bare) new Controller(this.host, view, this.listeners.signal);
    this.steering = true;
  }

  /** What the picture depends on besides the theme. */
  protected abstract looks(props: Props): unknown[];
  /** Draws the picture, and may say where things are in it. */
  protected abstract draw(area: Box, theme: FigureTheme): object | undefined;
  protected drawOverlay?(overlay: Surface): void;
}

/** A figure's page on screen, without gestures. */
export class PageView extends View<ViewProps & { readonly page: Page }> {
  protected looks({ page }: { page: Page }): unknown[] {
    return [page];
  }

  protected draw(area: Box, theme: FigureTheme): undefined {
    this.picture.drawPlots(this.props.page(area, devicePixelRatio, theme));
  }
}
