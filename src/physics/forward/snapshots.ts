import type { WaveField } from "../../data/groundModel.ts";
import { allocateSamples } from "../../data/samples.ts";
import { type Section, traceOf } from "../../data/section.ts";
import { runShot, type ShotJob } from "./fdtd.ts";
import { ABSORBER_CELLS, MARGIN_CELLS, shotGrid } from "./fdtdPlan.ts";

const MOST_FRAMES = 160;
const MOST_POINTS = 50_000;

/** Runs one shot into the empty section `trace`, and keeps pictures of the field inside the absorber. */
export function recordWaveField(job: ShotJob, trace: Section, progress: (share: number) => void): WaveField {
  const { model, plan, shot } = job;
  const grid = shotGrid(model, plan, shot);
  const [width, height] = [grid.columns - 2 * ABSORBER_CELLS, grid.rows - 2 * ABSORBER_CELLS];
  const stride = Math.ceil(Math.sqrt((width * height) / MOST_POINTS));
  const [columns, rows] = [Math.ceil(width / stride), Math.ceil(height / stride)];
  const every = Math.ceil(plan.steps / MOST_FRAMES);
  const data = allocateSamples(Math.ceil(plan.steps / every) * columns * rows);
  const timesNs: number[] = [];
  runShot(job, traceOf(trace, 0), (field, step, timeNs) => {
    progress(step / plan.steps);
    if (step % every !== 0) return;
    let at = timesNs.length * columns * rows;
    for (let i = 0; i < columns; i++) {
      for (let j = 0; j < rows; j++)
        data[at++] = field[(ABSORBER_CELLS + j * stride) * grid.columns + ABSORBER_CELLS + i * stride];
    }
    timesNs.push(timeNs);
  });
  const origin = [
    grid.leftM + ABSORBER_CELLS * plan.cellM,
    (ABSORBER_CELLS - MARGIN_CELLS) * plan.cellM,
  ] as const;
  return {
    kind: "wavefield",
    model,
    data,
    timesNs,
    columns,
    rows,
    origin,
    stepM: stride * plan.cellM,
    ...shot,
    trace,
  };
}
