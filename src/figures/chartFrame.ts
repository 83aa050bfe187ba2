import { type Axis, bottomAxis, sideAxis, sideAxisWidth } from "./axes.ts";
import {
  type Box,
  type FigureTheme,
  outline,
  type Point,
  type Shape,
  segment,
  textWidth,
} from "./drawing.ts";

export interface Curve {
  readonly label?: string;
  readonly x: ArrayLike<number>;
  /** NaN breaks the curve. */
  readonly y: ArrayLike<number>;
  readonly colour?: string;
}

export interface ChartSpec {
  readonly xTitle: string;
  readonly yTitle: string;
  readonly curves: readonly Curve[];
  readonly logX?: boolean;
  /** From left to right and from bottom to top. By default the curves' range. */
  readonly xRange?: readonly [number, number];
  readonly yRange?: readonly [number, number];
}

export interface ChartFrame {
  readonly plot: Box;
  readonly axes: Shape[];
  /** To be clipped to the plot. */
  readonly curves: Shape[];
  toPixel(this: void, x: number, y: number): Point;
  fromPixel(this: void, point: Point): Point;
}

/** Told apart with any colour vision, on light and dark. */
export const CURVE_COLOURS = ["#1f9e94", "#e08600", "#5b8def", "#cc6fb0", "#8a8f98"];

function rangeOf(arrays: ArrayLike<number>[], margin: number): readonly [number, number] {
  const values = arrays.flatMap((array) => Array.from(array)).filter(Number.isFinite);
  if (values.length === 0) return [0, 1];
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const pad = high - low > 1e-9 * Math.abs(high) ? margin * (high - low) : 0.1 * Math.abs(high) || 1;
  return [low - pad, high + pad];
}

/** 1, 2 and 5 in each decade. */
function logTicks(from: number, to: number): number[] {
  const first = Math.floor(Math.log10(from));
  const decades = Array.from({ length: Math.ceil(Math.log10(to)) - first + 1 }, (_, i) => 10 ** (first + i));
  return decades.flatMap((decade) => [decade, 2 * decade, 5 * decade]);
}

export function frameChart(spec: ChartSpec, area: Box, theme: FigureTheme): ChartFrame {
  const size = theme.fontSize;
  const [left, right] =
    spec.xRange ??
    rangeOf(
      spec.curves.map(({ x }) => x),
      0,
    );
  const [bottom, top] =
    spec.yRange ??
    rangeOf(
      spec.curves.map(({ y }) => y),
      0.06,
    );
  const log = spec.logX && left > 0;
  const shareOf = (x: number): number =>
    log ? Math.log(x / left) / Math.log(right / left) : (x - left) / (right - left);
  const across: Axis = {
    title: spec.xTitle,
    from: left,
    to: right,
    shareOf,
    ticks: log ? logTicks(left, right) : undefined,
  };
  const up: Axis = { title: spec.yTitle, from: top, to: bottom };
  const margin = sideAxisWidth(up, size, 4);
  const plot = {
    x: area.x + margin,
    y: area.y + size,
    width: Math.max(1, area.width - margin - 2 * size),
    height: Math.max(1, area.height - 4.2 * size),
  };
  const toPixel = (x: number, y: number): Point => [
    plot.x + shareOf(x) * plot.width,
    plot.y + ((top - y) / (top - bottom)) * plot.height,
  ];

  let legendRow = 0;
  const curves = spec.curves.flatMap(({ x, y, label, colour: own }, index): Shape[] => {
    const colour = own ?? CURVE_COLOURS[index % CURVE_COLOURS.length];
    const runs: Point[][] = [[]];
    for (let i = 0; i < x.length; i++) {
      const point = toPixel(x[i], y[i]);
      if (point.every(Number.isFinite)) runs[runs.length - 1].push(point);
      else runs.push([]);
    }
    const lines = runs
      .filter(({ length }) => length > 1)
      .map((points): Shape => ({ kind: "line", points, colour, width: 1.6 }));
    if (!label) return lines;
    const at: Point = [plot.x + plot.width - size, plot.y + 1.4 * size * ++legendRow];
    const keyX = at[0] - textWidth(label, size) - 4;
    return [
      ...lines,
      segment(keyX - 16, at[1], keyX, at[1], colour, 2),
      { kind: "text", text: label, at, anchor: "end", colour: theme.ink, size },
    ];
  });
  return {
    plot,
    curves,
    axes: [
      outline(plot, theme.ink),
      ...bottomAxis(plot, across, theme),
      ...sideAxis(plot, up, "left", margin - 0.8 * size, theme),
    ],
    toPixel,
    fromPixel([x, y]) {
      const share = (x - plot.x) / plot.width;
      return [
        log ? left * (right / left) ** share : left + share * (right - left),
        top - ((y - plot.y) / plot.height) * (top - bottom),
      ];
    },
  };
}
