import { bisectCenter } from "d3-array";
import { type Box, type FigureTheme, type Point, segment, square } from "../figures/drawing.ts";
import { framePolar, type PolarFrame, type PolarSpec } from "../figures/polarFrame.ts";
import type { Steered } from "./controller.ts";
import { View, type ViewProps } from "./view.ts";

interface PolarProps extends ViewProps {
  readonly polar: PolarSpec;
  /** The point of the curves that the crosshair is on. */
  readonly cursor?: number | null;
  onCursor?(this: void, index: number | null): void;
}

type Frame = PolarFrame & { readonly plot: Box };

/** Amplitude by angle. A place in it is the index of an angle. */
export class PolarView extends View<PolarProps> implements Steered<number, Frame> {
  frames: Frame[] = [];
  readonly tool = undefined;

  override update(props: PolarProps): void {
    super.update(props);
    this.steer(this);
  }

  get pointed(): number {
    return this.props.cursor ?? this.angles.length >> 1;
  }

  placeAt(pixel: Point, { angleAt }: Frame): number {
    return bisectCenter(this.angles, angleAt(pixel));
  }

  point(index: number | null): void {
    this.props.onCursor?.(index);
  }

  step([right]: Point, large: boolean): void {
    this.point(bisectCenter(this.angles, this.angles[this.pointed] + right * (large ? 10 : 1)));
  }

  private get angles(): ArrayLike<number> {
    return this.props.polar.curves[0].x;
  }

  protected looks({ polar, cursor }: PolarProps): unknown[] {
    return [polar, cursor];
  }

  protected draw(area: Box, theme: FigureTheme): undefined {
    const { polar, cursor = null } = this.props;
    this.frames = [{ ...framePolar(polar, area, theme), plot: area }];
    const [{ shapes, toPixel }] = this.frames;
    this.picture.drawShapes(shapes);
    if (cursor === null) return;
    const angleDeg = this.angles[cursor];
    const dots = polar.curves.map(({ y }) => square(toPixel(angleDeg, y[cursor]), 6, theme.ink));
    this.picture.drawShapes([segment(...toPixel(angleDeg, 0), ...toPixel(angleDeg, 1), theme.ink), ...dots]);
  }
}
