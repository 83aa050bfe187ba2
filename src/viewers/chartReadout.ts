// The point of a chart that the crosshair is on.
import { formatNumber } from "../data/units.ts";
import type { ChartFrame, ChartSpec, Curve } from "../figures/chartFrame.ts";
import { type Box, type FigureTheme, type Point, type Shape, textWidth } from "../figures/drawing.ts";

export interface OnCurve {
  readonly curve: number;
  readonly index: number;
}

/** Nearest mostly across, so that the mark follows the pointer along a curve. With `acrossOnly`, gaps count too. */
export function nearestOn(
  curves: readonly Curve[],
  { toPixel }: ChartFrame,
  at: Point,
  acrossOnly: boolean,
): OnCurve | null {
  const [px, py] = toPixel(...at);
  let [least, found] = [Infinity, null as OnCurve | null];
  for (const [curve, { x, y }] of curves.entries()) {
    for (let index = 0; index < x.length; index++) {
      const [across, down] = toPixel(x[index], y[index]);
      const away = Math.abs(across - px) + (acrossOnly ? 0 : 0.05 * Math.abs(down - py));
      if (away < least) [least, found] = [away, { curve, index }];
    }
  }
  return found;
}

export function valuesAt({ curves, xTitle, yTitle }: ChartSpec, { curve, index }: OnCurve): string[] {
  const { x, y, label = yTitle } = curves[curve];
  return [`${xTitle}: ${formatNumber(x[index], 5)}`, `${label}: ${formatNumber(y[index], 5)}`];
}

/** Lines of text beside a point, and within the plot. */
export function plateShapes(lines: readonly string[], [x, y]: Point, plot: Box, theme: FigureTheme): Shape[] {
  const { ink: colour, paper, fontSize: size } = theme;
  const width = Math.max(...lines.map((line) => textWidth(line, size)));
  const left = Math.max(plot.x + 1, x + 8 + width < plot.x + plot.width ? x + 8 : x - 8 - width);
  const top = Math.max(plot.y + 1, Math.min(y - 3.5 * size, plot.y + plot.height - 3 * size));
  return [
    { kind: "box", box: { x: left, y: top, width, height: 2.9 * size }, colour: `${paper}dd` },
    ...lines.map((text, row): Shape => {
      const at: Point = [left + 4, top + size * (0.8 + 1.3 * row)];
      return { kind: "text", text, at, anchor: "start", colour, size };
    }),
  ];
}
