// A quantity over two of the three soil parameters, as a picture with contour lines.
import { contours } from "d3-contour";
import { allocateSamples } from "../../data/samples.ts";
import { createSection, type Overlay, type Quantity, type Section } from "../../data/section.ts";
import { SOIL_NAMES, SOIL_PARAMETERS, type SoilGrid } from "../../data/soilModel.ts";
import { formatNumber } from "../../data/units.ts";

const POINTS = 81;

/** The axis across, the axis up, and the one left over. */
export const PLANE_AXES = {
  "permittivity-conductivity": [0, 1, 2],
  "permittivity-standoff": [0, 2, 1],
  "conductivity-standoff": [1, 2, 0],
} as const;

export type Plane = keyof typeof PLANE_AXES;

/** Its rows run down from the greatest value, so that the picture rises as a graph does. */
export function planeMap(
  grid: SoilGrid,
  plane: Plane,
  quantity: Quantity,
  valueAt: (across: number, up: number) => number,
): Section {
  const [across, up] = PLANE_AXES[plane].map((axis) => {
    const values = grid[SOIL_NAMES[axis]];
    const [low, high] = [values[0], values[values.length - 1]];
    const count = high > low ? POINTS : 1;
    return {
      quantity: SOIL_PARAMETERS[SOIL_NAMES[axis]],
      low,
      high,
      count,
      step: (high - low) / (count - 1) || 1,
    };
  });
  const data = allocateSamples(across.count * up.count);
  for (let at = 0; at < data.length; at++)
    data[at] = valueAt(
      across.low + Math.floor(at / up.count) * across.step,
      up.high - (at % up.count) * up.step,
    );
  const axis = { domain: "sample" as const, start: up.high, step: -up.step };
  return {
    ...createSection({ traces: across.count, samplesPerTrace: up.count, axis, data }),
    quantity,
    panel: {
      across: { ...across.quantity, start: across.low, step: across.step },
      down: up.quantity,
      spansRange: true,
    },
  };
}

/** The lines along which a map has one value. The longest is labelled. */
export function contourLines(
  map: Section,
  level: number,
  colour: string,
  label = formatNumber(level),
): Overlay[] {
  const { traces, samplesPerTrace, axis } = map;
  const { coordinates } = contours().size([samplesPerTrace, traces]).contour(Array.from(map.data), level);
  const runs: [number, number][][] = [];
  for (const ring of coordinates.flat()) {
    runs.push([]);
    for (const [row, column] of ring) {
      // d3 closes each contour around the border, half a cell outside the points.
      if (row > 0 && row < samplesPerTrace && column > 0 && column < traces)
        runs[runs.length - 1].push([column - 0.5, axis.start + (row - 0.5) * axis.step]);
      else runs.push([]);
    }
  }
  return runs
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length)
    .map((points, index) => ({ style: "line", points, colour, label: index === 0 ? label : undefined }));
}
