import { type Box, contains, type Point, type Shape, textWidth } from "../drawing.ts";
import type { MapLayer } from "./mapFrame.ts";
import type { MapTrack } from "./tracks.ts";

/** Pixels between a name and its track, and round the ring at a start. */
const [GAP, RING] = [7, 5];
/** Among more tracks there is seldom room beside one, and looking for it is slow. */
const MOST_TO_DODGE = 50;

const overlap = (a: Box, b: Box): boolean =>
  a.y < b.y + b.height && b.y < a.y + a.height && a.x < b.x + b.width && b.x < a.x + a.width;
const around = ([x, y]: Point): Box => ({ x: x - RING, y: y - RING, width: 2 * RING, height: 2 * RING });

/** In line with the track and behind its start, so that it cannot be taken for a neighbour's; then on each side of its middle. */
function placesFor(points: readonly Point[], width: number, height: number, plot: Box): Box[] {
  const [[x, y], onward, [middleX, middleY]] = [0, points.length >> 2, points.length >> 1].map(
    (i) => points[i],
  );
  const [dx, dy] = [onward[0] - x, onward[1] - y];
  const [across, down] = [GAP + width / 2, GAP + height / 2];
  const centres =
    Math.abs(dx) >= Math.abs(dy)
      ? [
          [x - (dx < 0 ? -1 : 1) * across, y],
          [middleX, middleY - down],
          [middleX, middleY + down],
        ]
      : [
          [x, y - Math.sign(dy) * down],
          [middleX + across, middleY],
          [middleX - across, middleY],
        ];
  return centres.map(([centreX, centreY]) => ({
    x: Math.max(plot.x + 1, Math.min(plot.x + plot.width - width - 1, centreX - width / 2)),
    y: centreY - height / 2,
    width,
    height,
  }));
}

/**
 * Each name by the first of its line that is in view, or by its middle where it would hide another line's start.
 * One that would cover another name is left out until zoomed in.
 */
export function nameLayer(tracks: readonly MapTrack[], current?: MapTrack): MapLayer {
  return ({ toPixel, plot }, { fontSize: size, paper, ink }) => {
    if (!size) return [];
    const taken: Box[] = [];
    const isFree = (box: Box): boolean => !taken.some((other) => overlap(box, other));
    const inner = { ...plot, y: plot.y + 1.8 * size, height: plot.height - 3.6 * size };
    const drawn = [...(current ? [current] : []), ...tracks.filter(({ line }) => line !== current?.line)].map(
      ({ line, x, y }) => ({ line, points: x.map((at, i) => toPixel([at, y[i]])) }),
    );
    const named = new Set<string>();
    // What a name steps aside for, besides the starts: names that have left their own place.
    const moved: Box[] = [];
    return drawn.flatMap(({ line, points }): Shape[] => {
      const inView = points.filter((point) => contains(inner, point));
      if (inView.length === 0) return [];
      const others = drawn.filter((other) => other.line !== line);
      const [behind, ...beside] = placesFor(inView, textWidth(line, size) + 4, 1.2 * size, plot);
      const isClear = (box: Box): boolean =>
        isFree(box) && !others.some((other) => other.points.some((point) => contains(box, point)));
      const hides =
        drawn.length <= MOST_TO_DODGE &&
        [...moved, ...others.map((other) => around(other.points[0]))].some((box) => overlap(behind, box));
      if (hides && named.has(line)) return [];
      const box = (hides && beside.find(isClear)) || behind;
      if (!isFree(box)) return [];
      taken.push(box);
      named.add(line);
      if (box !== behind) moved.push(box);
      const at: Point = [box.x + box.width / 2, box.y + box.height / 2];
      return [
        { kind: "box", box, colour: `${paper}cc` },
        { kind: "text", text: line, at, anchor: "middle", colour: ink, size },
      ];
    });
  };
}
