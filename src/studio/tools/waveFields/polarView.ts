import { type FigureTheme, type Shape, segment } from "../../../figures/drawing.ts";
import { framePolar, type PolarFrame, type PolarSpec } from "../../../figures/polarFrame.ts";
import { SurfaceView } from "../../../viewers/surfaceView.ts";

interface PolarProps {
  readonly polar: PolarSpec;
  readonly theme: FigureTheme;
  /** The point of the curves to mark. */
  readonly marked?: number;
}

export class PolarView extends SurfaceView<PolarProps> {
  frame: PolarFrame | undefined;

  protected draw(props: PolarProps): void {
    const { polar, theme, marked } = props;
    const { width, height } = this.surface;
    this.frame = framePolar(polar, { x: 0, y: 0, width, height }, theme);
    const { shapes, toPixel } = this.frame;
    this.surface.drawShapes(shapes);
    if (marked === undefined) return;
    const angleDeg = polar.curves[0].x[marked];
    const dots = polar.curves.map((curve): Shape => {
      const [x, y] = toPixel(angleDeg, curve.y[marked]);
      return { kind: "box", box: { x: x - 3, y: y - 3, width: 6, height: 6 }, colour: theme.ink };
    });
    this.surface.drawShapes([segment(...toPixel(angleDeg, 0), ...toPixel(angleDeg, 1), theme.ink), ...dots]);
  }
}
