import { ticks } from "d3-array";
import { COLOUR_STEPS } from "./colourMaps.ts";
import { type Box, type FigureTheme, outline, type Shape, segment, textWidth } from "./drawing.ts";
import type { Levels } from "./levels.ts";

export interface Axis {
  readonly title: string;
  /** The values at the two ends. */
  readonly from: number;
  readonly to: number;
  /** From 0 at the left or top to 1 at the right or bottom. Linear if absent. */
  shareOf?(value: number): number;
  readonly wholeNumbers?: boolean;
  /** In place of evenly spaced round values. */
  readonly ticks?: readonly number[];
}

const TICK = 4;

/** One notation for a whole axis: exponents only if all of it is very large or very small. */
function labeller({ from, to }: Pick<Axis, "from" | "to">): (value: number) => string {
  const size = Math.max(Math.abs(from), Math.abs(to));
  const useExponent = size < 1e-3 || (size >= 1e6 && Math.abs(to - from) > 0.1 * size);
  return (value) => {
    const round = Number(value.toPrecision(12));
    return (useExponent && round !== 0 ? round.toExponential().replace("+", "") : String(round)).replace(
      /^-/,
      "−",
    );
  };
}

/** Round values along an axis, with their pixel offsets, far enough apart not to collide. */
function placeTicks(
  axis: Axis,
  length: number,
  room: (label: string) => number,
): { label: string; at: number }[] {
  const tickLabel = labeller(axis);
  const widest = Math.max(...ticks(axis.from, axis.to, 5).map((value) => room(tickLabel(value))), 1);
  const shareOf = axis.shareOf?.bind(axis) ?? ((value) => (value - axis.from) / (axis.to - axis.from));
  const place = (values: readonly number[]): { label: string; at: number }[] =>
    values
      .filter((value) => !axis.wholeNumbers || Number.isInteger(value))
      .map((value) => ({ label: tickLabel(value), at: length * shareOf(value) }))
      .filter(({ at }) => at > -0.5 && at < length + 0.5);
  const isClear = (tick: { label: string; at: number }, before?: { at: number }): boolean =>
    !before || Math.abs(tick.at - before.at) >= 0.7 * room(tick.label);
  let count = Math.max(2, length / (1.5 * widest));
  // Leaving out single ticks would make an even axis uneven, so the step grows until it has room for all.
  const crowds = (values: readonly number[]): boolean =>
    values.some(
      (value) =>
        length * Math.abs((values[1] - values[0]) / (axis.to - axis.from)) < 0.7 * room(tickLabel(value)),
    );
  while (count > 2 && crowds(ticks(axis.from, axis.to, count))) count /= 1.25;
  const placed: { label: string; at: number }[] = [];
  for (const tick of place(axis.ticks ?? ticks(axis.from, axis.to, count)))
    if (isClear(tick, placed.at(-1))) placed.push(tick);
  return placed;
}

export function bottomAxis(plot: Box, axis: Axis, { ink: colour, fontSize: size }: FigureTheme): Shape[] {
  const y = plot.y + plot.height;
  return [
    ...placeTicks(axis, plot.width, (label) => textWidth(label, size) + 2.5 * size).flatMap(
      ({ label, at }): Shape[] => [
        segment(plot.x + at, y, plot.x + at, y + TICK, colour),
        {
          kind: "text",
          text: label,
          at: [plot.x + at, y + TICK + 0.75 * size],
          anchor: "middle",
          colour,
          size,
        },
      ],
    ),
    {
      kind: "text",
      text: axis.title,
      at: [plot.x + plot.width / 2, y + 2.3 * size],
      anchor: "middle",
      colour,
      size,
    },
  ];
}

/** An axis up one side of a box, with its title `titleGap` pixels out. */
export function sideAxis(
  plot: Box,
  axis: Axis,
  side: "left" | "right",
  titleGap: number,
  theme: FigureTheme,
  titleRoom = plot.height,
): Shape[] {
  const { ink: colour, fontSize: size } = theme;
  const out = side === "left" ? -1 : 1;
  const x = side === "left" ? plot.x : plot.x + plot.width;
  const anchor = side === "left" ? "end" : "start";
  const middle = plot.y + titleRoom / 2;
  return [
    ...placeTicks(axis, plot.height, () => 2.4 * size).flatMap(({ label, at }): Shape[] => [
      segment(x, plot.y + at, x + out * TICK, plot.y + at, colour),
      { kind: "text", text: label, at: [x + out * (TICK + 2), plot.y + at], anchor, colour, size },
    ]),
    {
      kind: "text",
      text: axis.title,
      at: [x + out * titleGap, middle],
      anchor: "middle",
      colour,
      size: Math.min(size, (titleRoom + 2 * size) / textWidth(axis.title, 0.85)),
      upright: true,
    },
  ];
}

/** Room for a side axis: its longest label and its title. */
export function sideAxisWidth(axis: Pick<Axis, "from" | "to">, size: number, leastCharacters = 3): number {
  const longest = Math.max(
    leastCharacters,
    ...ticks(axis.from, axis.to, 12).map((value) => labeller(axis)(value).length),
  );
  return Math.ceil(TICK + 4 + textWidth("0".repeat(longest), size) + 1.5 * size);
}

const COLOUR_BAR_WIDTH = 12;
const COLOUR_BAR_GAP = 10;

/** Room for a colour bar. It is generous, so that the picture does not jump as the levels change. */
export function colourBarWidth(levels: Levels, size: number): number {
  return COLOUR_BAR_GAP + COLOUR_BAR_WIDTH + sideAxisWidth({ from: levels.low, to: levels.high }, size, 6);
}

/** A colour bar just right of `beside`. */
export function colourBar(
  beside: Box,
  table: Uint8Array,
  levels: Levels,
  title: string,
  theme: FigureTheme,
): Shape[] {
  const bar = { ...beside, x: beside.x + beside.width + COLOUR_BAR_GAP, width: COLOUR_BAR_WIDTH };
  const bands = Math.min(COLOUR_STEPS, Math.ceil(bar.height / 2));
  const colours = Array.from({ length: bands }, (_, band): Shape => {
    const step = 4 * Math.round((1 - band / Math.max(1, bands - 1)) * (COLOUR_STEPS - 1));
    const top = (band * bar.height) / bands;
    // Each band reaches under the next, so that no seam shows between them.
    const box = { ...bar, y: bar.y + top, height: Math.min(bar.height - top, bar.height / bands + 1) };
    return { kind: "box", box, colour: `rgb(${table[step]},${table[step + 1]},${table[step + 2]})` };
  });
  const axis = { title, from: levels.high, to: levels.low };
  const titleGap = sideAxisWidth(axis, theme.fontSize) - 0.8 * theme.fontSize;
  return [...colours, outline(bar, theme.ink), ...sideAxis(bar, axis, "right", titleGap, theme)];
}
