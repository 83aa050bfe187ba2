import { type Axis, bottomAxis, sideAxis, sideAxisWidth } from "./axes.ts";
import { legendRows, runsOf, thinned } from "./curveShapes.ts";
import {
  type Box,
  type FigureTheme,
  MARK_COLOUR,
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
  /** Shaded between these. */
  readonly band?: readonly [low: ArrayLike<number>, high: ArrayLike<number>];
}

export interface ChartSpec {
  readonly xTitle: string;
  readonly yTitle: string;
  readonly curves: readonly Curve[];
  readonly logX?: boolean;
  readonly wholeX?: boolean;
  /** From left to right and from bottom to top. By default the curves' range. */
  readonly xRange?: readonly [number, number];
  readonly yRange?: readonly [number, number];
  /** Puts the legend over the plot, where it hides no curve. */
  readonly legendAbove?: boolean;
  /** Doubtful places, marked along the bottom. */
  readonly flaggedX?: readonly number[];
  /** More to draw over the curves. */
  marks?(this: void, frame: ChartFrame): Shape[];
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
const MORE_COLOURS = [...CURVE_COLOURS, "#d9534f", "#7fa81c", "#9a6be0", "#a9774a", "#2bb5e8"];

export function colourOf({ colour }: Curve, index: number): string {
  return colour ?? MORE_COLOURS[index % MORE_COLOURS.length];
}

export function wholeRange({ curves }: ChartSpec): readonly [number, number] {
  return rangeOf(
    curves.map(({ x }) => x),
    0,
  );
}

function rangeOf(arrays: ArrayLike<number>[], margin: number): readonly [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const array of arrays) {
    for (let i = 0; i < array.length; i++) {
      if (!Number.isFinite(array[i])) continue;
      low = Math.min(low, array[i]);
      high = Math.max(high, array[i]);
    }
  }
  if (low > high) return [0, 1];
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
  const [left, right] = spec.xRange ?? wholeRange(spec);
  const [bottom, top] =
    spec.yRange ??
    rangeOf(
      spec.curves.flatMap(({ y, band = [] }) => [y, ...band]),
      0.06,
    );
  const log = spec.logX && left > 0;
  const shareOf = (x: number): number =>
    log ? Math.log(x / left) / Math.log(right / left) : (x - left) / (right - left);
  const across: Axis = {
    title: spec.xTitle,
    wholeNumbers: spec.wholeX,
    from: left,
    to: right,
    shareOf,
    ticks: log ? logTicks(left, right) : undefined,
  };
  const up: Axis = { title: spec.yTitle, from: top, to: bottom };
  const margin = sideAxisWidth(up, size, 4);
  const keys = spec.curves.flatMap((curve, index) =>
    spec.legendAbove && curve.label ? [{ label: curve.label, colour: colourOf(curve, index) }] : [],
  );
  const legend = legendRows(keys, { ...area, x: area.x + margin, width: area.width - margin }, theme);
  const plot = {
    x: area.x + margin,
    y: area.y + size + legend.height,
    width: Math.max(1, area.width - margin - 2 * size),
    height: Math.max(1, area.height - 4.2 * size - legend.height),
  };
  const toPixel = (x: number, y: number): Point => [
    plot.x + shareOf(x) * plot.width,
    plot.y + ((top - y) / (top - bottom)) * plot.height,
  ];

  let legendRow = 0;
  const curves = spec.curves.flatMap((curve, index): Shape[] => {
    const { x, y, label, band } = curve;
    const colour = colourOf(curve, index);
    const pixels = (values: ArrayLike<number>, run: number[]): Point[] =>
      run.map((i) => toPixel(x[i], values[i]));
    const drawn = (values: ArrayLike<number>): number[][] =>
      runsOf(x.length, (i) => Number.isFinite(shareOf(x[i]) + values[i]));
    const lines = drawn(y).flatMap((run): Shape[] => {
      const points = thinned(pixels(y, run), plot);
      if (run.length > 1) return [{ kind: "line", points, colour, width: 1.6 }];
      return [
        { kind: "box", box: { x: points[0][0] - 2, y: points[0][1] - 2, width: 4, height: 4 }, colour },
      ];
    });
    for (const run of band ? drawn(band[0]) : []) {
      const [low, high] = (band ?? []).map((values) => pixels(values, run));
      const points = [...low, ...high.reverse()];
      lines.unshift({ kind: "line", points, colour: `${colour}44`, filled: run.length > 1, width: 6 });
    }
    if (!label || spec.legendAbove) return lines;
    const at: Point = [plot.x + plot.width - size, plot.y + 1.4 * size * ++legendRow];
    const keyX = at[0] - textWidth(label, size) - 4;
    return [
      ...lines,
      segment(keyX - 16, at[1], keyX, at[1], colour, 2),
      { kind: "text", text: label, at, anchor: "end", colour: theme.ink, size },
    ];
  });
  const flags = (spec.flaggedX ?? []).map((flagged) => {
    const [x, y] = toPixel(flagged, bottom);
    return segment(x, y, x, y - 7, MARK_COLOUR, 2);
  });
  const frame: ChartFrame = {
    plot,
    curves: [...curves, ...flags],
    axes: [
      ...legend.shapes,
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
  return { ...frame, curves: frame.curves.concat(spec.marks?.(frame) ?? []) };
}
