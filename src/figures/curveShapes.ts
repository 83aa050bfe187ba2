// The parts of a chart that lie on and above its plot.
import { type Box, type FigureTheme, type Point, type Shape, segment, textWidth } from "./drawing.ts";

const LONGEST_LABEL = 36;

/** The unbroken stretches of a curve, each as the indices of its points. */
export function runsOf(count: number, isDrawn: (index: number) => boolean): number[][] {
  const runs: number[][] = [[]];
  for (let i = 0; i < count; i++) {
    if (isDrawn(i)) runs[runs.length - 1].push(i);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  return runs.filter(({ length }) => length > 0);
}

/** Of many points in one column of pixels, only the ends and the extremes show. */
export function thinned(points: readonly Point[], plot: Box): readonly Point[] {
  if (points.length < 8 * plot.width) return points;
  const columnOf = ([x]: Point): number =>
    Math.floor(2 * Math.min(plot.x + plot.width + 1, Math.max(plot.x - 1, x)));
  const kept: Point[] = [];
  for (let first = 0, end = 0; first < points.length; first = end) {
    let [low, high] = [first, first];
    for (; end < points.length && columnOf(points[end]) === columnOf(points[first]); end++) {
      if (points[end][1] < points[low][1]) low = end;
      if (points[end][1] > points[high][1]) high = end;
    }
    for (const index of new Set([first, Math.min(low, high), Math.max(low, high), end - 1]))
      kept.push(points[index]);
  }
  return kept;
}

/** Keys in rows from the top left of `area`, and the height that they take. */
export function legendRows(
  keys: readonly { label: string; colour: string }[],
  area: Box,
  { ink, fontSize: size }: FigureTheme,
): { shapes: Shape[]; height: number } {
  let [x, row] = [area.x, 0];
  const shapes = keys.flatMap(({ label, colour }): Shape[] => {
    // Names of files mostly differ at their ends.
    const text = label.length > LONGEST_LABEL ? `…${label.slice(1 - LONGEST_LABEL)}` : label;
    const width = 20 + 0.9 * textWidth(text, size) + size;
    if (x > area.x && x + width > area.x + area.width) [x, row] = [area.x, row + 1];
    const [left, y] = [x, area.y + size * (0.9 + 1.3 * row)];
    x += width;
    return [
      segment(left, y, left + 16, y, colour, 3),
      { kind: "text", text, at: [left + 20, y], anchor: "start", colour: ink, size },
    ];
  });
  return { shapes, height: keys.length > 0 ? size * (0.8 + 1.3 * row) : 0 };
}
