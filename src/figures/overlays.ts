import type { Section } from "../data/section.ts";
import { type Box, contains, type Point, type Shape, segment, textWidth } from "./drawing.ts";
import { type Extent, pixelAt } from "./extent.ts";

const OVERLAY_COLOUR = "#00c2ff";
/** Behind every stroke and letter, so that they show on black, white and grey alike. */
const HALO_COLOUR = "#10151c";

/** Lines, each over a dark edge. */
export function withHalo(shapes: readonly Shape[]): Shape[] {
  const edges = shapes.flatMap((shape): Shape[] =>
    shape.kind === "line" ? [{ ...shape, colour: HALO_COLOUR, width: (shape.width ?? 1) + 1.6 }] : [],
  );
  return [...edges, ...shapes];
}

/** Text on a dark plate, above a point and centred or to its right, moved as needed to stay in the plot and off `taken`. */
export function plateLabel(
  text: string,
  [x, y]: Point,
  plot: Box,
  colour: string,
  size: number,
  taken: Box[] = [],
  centred = false,
): Shape[] {
  const [width, height] = [0.92 * textWidth(text, size) + size, 1.5 * size];
  const left = Math.max(plot.x, Math.min(centred ? x - width / 2 : x + 7, plot.x + plot.width - width));
  let top = Math.max(plot.y, y - height - 4);
  const covers = (other: Box): boolean =>
    left < other.x + other.width && other.x < left + width && Math.abs(other.y - top) < height;
  // Under a centred label lies its curve, so it gives way upward if there is room.
  const step = (centred && top - 4 * (height + 1) >= plot.y ? -1 : 1) * (height + 1);
  for (let tries = 0; tries < 4 && taken.some(covers); tries++) top += step;
  if (taken.some(covers)) return [];
  const box = { x: left, y: Math.min(top, plot.y + plot.height - height), width, height };
  taken.push(box);
  return [
    { kind: "box", box, colour: HALO_COLOUR },
    { kind: "text", text, at: [left + width / 2, box.y + height / 2], anchor: "middle", colour, size },
  ];
}

/** Splits at missing points, and drops those that fall on the one before. */
function runsOf(pixels: readonly Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const [x, y] of pixels) {
    const run = runs[runs.length - 1];
    const last = run.at(-1);
    if (!Number.isFinite(x + y)) runs.push([]);
    else if (!last || Math.abs(x - last[0]) + Math.abs(y - last[1]) > 0.7) run.push([x, y]);
  }
  return runs.filter(({ length }) => length > 0);
}

/** A section's overlays, to be clipped to the plot. A `size` of 0 draws them small and without labels. */
export function overlayShapes(section: Section, extent: Extent, plot: Box, size: number): Shape[] {
  const { start, step } = section.axis;
  const inside = (point: Point): boolean => contains(plot, point);
  const [arm, width] = size > 0 ? [5, 1.8] : [2.5, 1];
  const taken: Box[] = [];
  const drawn = (section.overlays ?? []).map(({ style, points, label, colour = OVERLAY_COLOUR }) => {
    const runs = runsOf(points.map(([trace, down]) => pixelAt(trace, (down - start) / step, extent, plot)));
    const cross = ([x, y]: Point): Shape[] => [
      segment(x - arm, y, x + arm, y, colour, width),
      segment(x, y - arm, x, y + arm, colour, width),
    ];
    const marks = runs.flatMap((run): Shape[] =>
      style === "line" && run.length > 1
        ? [{ kind: "line", points: run, colour, width }]
        : run.filter(inside).flatMap(cross),
    );
    const seen = label && size > 0 ? runs.flat().filter(inside) : [];
    const top = seen.reduce((best, each) => (each[1] < best[1] ? each : best), seen[0]);
    // Beside an apex, a label could be taken for the next curve's.
    const isApex = style === "line" && top !== seen[0] && top !== seen.at(-1);
    return { marks, labels: label && top ? plateLabel(label, top, plot, colour, size, taken, isApex) : [] };
  });
  return [...withHalo(drawn.flatMap(({ marks }) => marks)), ...drawn.flatMap(({ labels }) => labels)];
}
