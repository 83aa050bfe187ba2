import { Surface } from "./surface.ts";

/** A view of two layers, so that a crosshair or a tool can move without the picture being drawn again. */
export abstract class LayeredView<Props> {
  protected readonly host: HTMLElement;
  protected readonly picture: Surface;
  protected readonly overlay: Surface;
  protected readonly listeners: AbortController = new AbortController();
  protected props: Props | undefined;

  constructor(host: HTMLElement) {
    this.host = host;
    this.picture = new Surface(host, () => {
      if (this.props) this.drawPicture(this.props);
      // It is placed by the picture's frame.
      this.overlay.invalidate();
    });
    this.overlay = new Surface(host, () => {
      if (this.props) this.drawOverlay(this.props);
    });
  }

  destroy(): void {
    this.listeners.abort();
    this.picture.destroy();
    this.overlay.destroy();
  }

  protected abstract drawPicture(props: Props): void;
  protected abstract drawOverlay(props: Props): void;
}
