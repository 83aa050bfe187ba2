import { Surface } from "./surface.ts";

/** A view of one layer, which is drawn again whenever it is given props. */
export abstract class SurfaceView<Props> {
  protected readonly surface: Surface;
  private props: Props | undefined;

  constructor(host: HTMLElement) {
    this.surface = new Surface(host, () => {
      if (this.props) this.draw(this.props);
    });
  }

  update(props: Props): void {
    this.props = props;
    this.surface.invalidate();
  }

  destroy(): void {
    this.surface.destroy();
  }

  protected abstract draw(props: Props): void;
}
