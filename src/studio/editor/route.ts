// The way a wire takes: a curve where that is clear, and otherwise the gaps between the cards.
import type { Box } from "../../figures/drawing.ts";
import type { Position } from "../../graph/pipeline.ts";
import { grown, overlap } from "./geometry.ts";

/** How far a wire keeps from the cards that it passes. */
const CLEARANCE = 11;
const CORNER = 8;
const CURVE_STEPS = 24;

export interface Route {
  /** For an SVG path. */
  readonly path: string;
  /** The same as short straight pieces. */
  readonly points: readonly Position[];
}

function spanOf([ax, ay]: Position, [bx, by]: Position): Box {
  return { x: Math.min(ax, bx), y: Math.min(ay, by), width: Math.abs(bx - ax), height: Math.abs(by - ay) };
}

export function crosses(points: readonly Position[], box: Box): boolean {
  return points.some((point, index) => index > 0 && overlap(spanOf(points[index - 1], point), box));
}

export function distanceTo(points: readonly Position[], [px, py]: Position): number {
  const distances = points.slice(1).map((point, index) => {
    const { x, y, width, height } = spanOf(points[index], point);
    return Math.hypot(Math.max(x - px, 0, px - x - width), Math.max(y - py, 0, py - y - height));
  });
  return Math.min(...distances);
}

function curve([ax, ay]: Position, [bx, by]: Position): Route {
  const middle = (ax + bx) / 2;
  const points = Array.from({ length: CURVE_STEPS + 1 }, (_, step): Position => {
    const [t, u] = [step / CURVE_STEPS, 1 - step / CURVE_STEPS];
    return [u ** 3 * ax + 3 * u * t * middle + t ** 3 * bx, ay + (by - ay) * t * t * (3 - 2 * t)];
  });
  return { path: `M${ax},${ay} C${middle},${ay} ${middle},${by} ${bx},${by}`, points };
}

function rounded(points: readonly Position[]): Route {
  const towards = ([x, y]: Position, [ox, oy]: Position): string => {
    const share = Math.min(0.5, CORNER / Math.hypot(ox - x, oy - y));
    return `${x + share * (ox - x)},${y + share * (oy - y)}`;
  };
  const corners = points
    .slice(1, -1)
    .map((at, index) => `L${towards(at, points[index])} Q${at.join()} ${towards(at, points[index + 2])}`);
  return { path: `M${points[0].join()} ${corners.join(" ")} L${points[points.length - 1].join()}`, points };
}

export function routeOf(from: Position, to: Position, cards: readonly Box[]): Route {
  const span = grown(spanOf(from, to), CLEARANCE);
  const near = cards.filter(({ x, width }) => x < span.x + span.width && span.x < x + width);
  const solid = near.map((card) => grown(card, -2));
  const hidden = (points: readonly Position[]): number =>
    solid.filter((card) => crosses(points, card)).length;
  const direct = curve(from, to);
  if (to[0] > from[0] && !solid.some((card) => overlap(card, span) && crosses(direct.points, card)))
    return direct;

  const [out, into] = [from[0] + CLEARANCE, to[0] - CLEARANCE];
  const detour = (lane: number): number => Math.abs(lane - from[1]) + Math.abs(lane - to[1]);
  const lanes = new Set([
    from[1],
    to[1],
    ...near.flatMap(({ y, height }) => [y - CLEARANCE, y + height + CLEARANCE]),
  ]);
  let best = { points: direct.points, hidden: Infinity };
  for (const lane of [...lanes].sort((a, b) => detour(a) - detour(b))) {
    const points: Position[] = [from, [out, from[1]], [out, lane], [into, lane], [into, to[1]], to];
    const count = hidden(points);
    if (count < best.hidden) best = { points, hidden: count };
    if (count === 0) break;
  }
  return rounded(best.points);
}
