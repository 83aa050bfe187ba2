import { axisValue } from "../../src/data/section.ts";
import { createSurvey } from "../../src/data/value.ts";
import { cellAt, cellCentre } from "../../src/data/volume.ts";
import { executeNode } from "../../src/graph/execute.ts";
import { catalogue } from "../../src/nodes/index.ts";
import { sectionOf } from "./sections.ts";

/** A node's outputs, together with its warnings, notes and derived values. */
// oxlint-disable-next-line no-explicit-any -- tests know what each node gives
export async function run(type, inputs, params = {}): Promise<any> {
  const { outputs, report } = await executeNode(catalogue.get(type), inputs, params);
  return { ...outputs, ...report };
}

/** Lines along x, `spacingM` apart, whose samples are `value(x, y, timeNs)`. */
export function linesOver(
  { lines = 5, traces = 21, spacingM = 0.5, dxM = 0.1, samples = 4, dtNs = 1, ...rest },
  value,
) {
  return createSurvey(
    Array.from({ length: lines }, (_, line) => {
      const x = new Float64Array(traces).map((_, trace) => trace * dxM);
      const columns = { x, y: x.map(() => line * spacingM) };
      return sectionOf(
        { line: `L${line}`, traces, samples, dtNs, dxM, columns, antennaMhz: 250, ...rest },
        (trace, sample) => value(x[trace], line * spacingM, sample * dtNs),
      );
    }),
  );
}

/** A volume in time whose values are `value(x, y, timeNs)`, with its south-west cell at `origin`. */
export function volumeOf(
  { columns = 11, rows = 9, levels = 3, cellM = 0.5, dtNs = 1, origin = [0, 0], ...rest },
  value,
) {
  const grid = { columns, rows, cellM, westM: origin[0], northM: origin[1] + (rows - 1) * cellM, crs: null };
  const data = new Float32Array(columns * rows * levels).map((_, i) => {
    const cell = Math.floor(i / levels);
    const [x, y] = cellCentre(grid, cell % columns, Math.floor(cell / columns));
    return value(x - origin[0], y - origin[1], (i % levels) * dtNs);
  });
  const { acquisition } = sectionOf(
    { samples: 1, antennaMhz: 250, acquisition: { antennaSeparationM: 0 } },
    () => 0,
  );
  return {
    kind: "volume" as const,
    ...grid,
    levels,
    data,
    axis: { domain: "time" as const, start: 0, step: dtNs },
    quantity: { label: "Amplitude" },
    signed: true,
    slicing: null,
    ground: null,
    survey: { spacingM: cellM, azimuthDeg: 90, blurM: 0, ties: ["synthetic"], acquisition, source: null },
    ...rest,
  };
}

export function valueAt(volume, x, y, level = 0) {
  const cell = cellAt(volume, [x, y]);
  return cell === null ? NaN : volume.data[cell * volume.levels + level];
}

/** The place and height of the largest value among those that `keep(x, y, height)` accepts. */
export function brightest(volume, keep: (x, y, height) => boolean = () => true) {
  let best = { x: NaN, y: NaN, height: NaN, value: -Infinity };
  volume.data.forEach((value, i) => {
    if (!(value > best.value)) return;
    const cell = Math.floor(i / volume.levels);
    const [x, y] = cellCentre(volume, cell % volume.columns, Math.floor(cell / volume.columns));
    const height = axisValue(volume.axis, i % volume.levels);
    if (keep(x, y, height)) best = { x, y, height, value };
  });
  return best;
}
