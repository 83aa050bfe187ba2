// What is drawn over a slice, or in its place.
import { ticks } from "d3-array";
import { contours } from "d3-contour";
import { cellCentre, type Place, type PlanFeature, planeOf, type Volume } from "../../data/volume.ts";
import { colourIndex } from "../colourMaps.ts";
import { contains, type Point, type Shape, textWidth } from "../drawing.ts";
import type { Levels } from "../levels.ts";
import { type MapLayer, ring } from "../map/mapFrame.ts";

export const FEATURE_COLOUR = "#ff5fa2";
const CASING = "#10141a";
const CONTOURS = 5;

/** Lines of equal value. They stop at the edge of the data, and do not run along it. */
export function contourLines(volume: Volume, level: number, value: number): Place[][] {
  const { columns, rows } = volume;
  const plane = planeOf(volume, level);
  const isKnown = (u: number, v: number): boolean =>
    u >= 0 && v >= 0 && u < columns && v < rows && !Number.isNaN(plane[v * columns + u]);
  // d3 only indexes the values.
  const { coordinates } = contours()
    .size([columns, rows])
    .contour(plane as unknown as number[], value);
  return coordinates.flat().flatMap((corners) => {
    const runs: Place[][] = [[]];
    for (const corner of corners) {
      const [u, v] = [corner[0] - 0.5, corner[1] - 0.5];
      // Where d3 runs round an empty cell, it does so on the centres of the cells beside it.
      const [across, down] = [u, v].map((at) => [Math.ceil(at - 1), Math.floor(at + 1)]);
      if (across.every((column) => down.every((row) => isKnown(column, row))))
        runs[runs.length - 1].push(cellCentre(volume, u, v));
      else runs.push([]);
    }
    return runs.filter((run) => run.length > 1);
  });
}

const lastContours = new WeakMap<Float32Array, { key: string; lines: Place[][] }>();

/** At round values of the colour scale. They are kept, so that panning traces nothing again. */
export function contourLayer(volume: Volume, level: number, { low, high }: Levels): MapLayer {
  return ({ toPixel }, { fontSize }) => {
    if (!fontSize) return [];
    const values = ticks(low, high, CONTOURS).filter((value) => value !== 0);
    const key = [level, ...values].join();
    let kept = lastContours.get(volume.data);
    if (kept?.key !== key)
      kept = { key, lines: values.flatMap((value) => contourLines(volume, level, value)) };
    lastContours.set(volume.data, kept);
    return kept.lines.map((line) => ({
      kind: "line",
      points: line.map(toPixel),
      colour: "#000000b0",
      width: 0.8,
    }));
  };
}

/** Each trace as a dot in the colour of its own value. Of those that share a pixel or two, one is drawn. */
export function pointLayer(volume: Volume, level: number, levels: Levels, colours: Uint8Array): MapLayer {
  return (frame) => {
    const size = Math.min(
      8,
      Math.max(2, (0.5 * (volume.survey.spacingM ?? volume.cellM)) / frame.camera.unitsPerPixel),
    );
    const shapes: Shape[] = [];
    for (const { x, y, values } of volume.lines ?? []) {
      let last: Point = [Infinity, Infinity];
      for (let trace = 0; values && trace < x.length; trace++) {
        const [at, value] = [frame.toPixel([x[trace], y[trace]]), values[trace * volume.levels + level]];
        if (Number.isNaN(value) || Math.hypot(at[0] - last[0], at[1] - last[1]) < size / 2) continue;
        if (!contains(frame.plot, [Math.round(at[0]), Math.round(at[1])])) continue;
        last = at;
        const colour = colourIndex(value, levels);
        shapes.push({
          kind: "box",
          box: { x: at[0] - size / 2, y: at[1] - size / 2, width: size, height: size },
          colour: `rgb(${colours[colour]},${colours[colour + 1]},${colours[colour + 2]})`,
        });
      }
    }
    return shapes;
  };
}

/** A path with a dark casing, which shows on any colour. A single place is a ring. */
export function pathShapes(points: readonly Point[], colour: string, closed = false, width = 2): Shape[] {
  if (points.length === 0) return [];
  return [CASING, colour].map((each, i): Shape => {
    const own = width + 2 * (1 - i);
    return points.length === 1
      ? ring(points[0], 5, each, own)
      : { kind: "line", points: closed ? [...points, points[0]] : points, colour: each, width: own };
  });
}

export function featureLayer(features: readonly PlanFeature[]): MapLayer {
  return ({ toPixel, plot }, { fontSize: size }) =>
    features.flatMap(({ shape, places, label }): Shape[] => {
      const points = places.map(toPixel);
      const path = pathShapes(points, FEATURE_COLOUR, shape === "area");
      if (!label || !size || !contains(plot, points[0])) return path;
      const width = textWidth(label, size) + 4;
      const x = Math.min(points[0][0] + 8, plot.x + plot.width - width);
      const y = Math.max(points[0][1] - 1.5 * size, plot.y);
      return [
        ...path,
        { kind: "box", box: { x, y, width, height: 1.3 * size }, colour: `${CASING}cc` },
        {
          kind: "text",
          text: label,
          at: [x + width / 2, y + 0.65 * size],
          anchor: "middle",
          colour: "#ffffff",
          size,
        },
      ];
    });
}
