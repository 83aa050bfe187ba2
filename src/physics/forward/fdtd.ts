import type { GroundModel } from "../../data/groundModel.ts";
import { allocateSamples } from "../../data/samples.ts";
import { workspace } from "../../dsp/kernels/index.ts";
import { defineTask, rowOf, rowsOf, type Split, wholePatch } from "../../dsp/parallel/blocks.ts";
import { uniformNoise } from "../../dsp/statistics/random.ts";
import { describeMedium, isMagnetic } from "./fdtdMedium.ts";
import { type FdtdPlan, MARGIN_CELLS, shotGrid } from "./fdtdPlan.ts";
import { FREE_SPACE_OHMS, leadNs, omegaOf, type Recording, type Shot, WAVELETS } from "./recording.ts";

/** A field of exactly zero would fill with denormal numbers ahead of the wave, and those are many times slower. */
const FLOOR_V_PER_M = 1e-15;

/** The cubic through the four values around a fractional index. */
function cubicAt(values: Float32Array, at: number): number {
  const i = Math.floor(at);
  const t = at - i;
  const outer = (t * (t - 1) * ((t + 1) * values[i + 2] - (t - 2) * values[i - 1])) / 6;
  return outer + ((t + 1) * (t - 2) * ((t - 1) * values[i] - t * values[i + 1])) / 2;
}

export interface ShotJob {
  readonly model: GroundModel;
  readonly plan: FdtdPlan;
  /** Its `shots` are not used. */
  readonly recording: Recording;
  readonly shot: Shot;
}

/** Runs one shot into `trace`. `watch` sees E, row after row, at the end of each step. */
export function runShot(
  { model, plan, recording, shot }: ShotJob,
  trace: Float32Array,
  watch?: (field: Float32Array, step: number, timeNs: number) => void,
): void {
  const { cellM, stepNs, steps } = plan;
  const grid = shotGrid(model, plan, shot);
  const { columns, rows } = grid;
  const [plane, poleCount] = [columns * rows, plan.tausNs.length];
  const { kernels, ...arrays } = workspace({
    fields: (7 + poleCount) * plane,
    medium: (2 + poleCount) * plane,
    alike: 2 * rows,
    magnetic: isMagnetic(plan) ? 2 * plane : columns,
    across: 4 * columns,
    down: 4 * rows,
    poles: poleCount * (rows + 2),
    extra: columns,
  });
  for (const array of Object.values(arrays)) array.fill(0);
  describeMedium(model, plan, grid, omegaOf(recording.antennaMhz), arrays);
  const { fields, medium, alike, magnetic, across, down, poles, extra } = arrays;
  const random = uniformNoise(1);
  for (let at = columns; at < plane - columns; at++)
    fields[at] = FLOOR_V_PER_M * random() * medium[plane + at];

  const args = [
    ...[fields, medium, alike, magnetic].map(({ byteOffset }) => byteOffset),
    isMagnetic(plan) ? 4 * columns : 0,
    ...[across, down, poles].map(({ byteOffset }) => byteOffset),
    poleCount,
    extra.byteOffset,
    4 * columns,
    rows,
  ];
  const source = MARGIN_CELLS * columns + grid.source;
  const receiver = source + (shot.receiverM - shot.sourceM) / cellM;
  const drive = (-medium[plane + source] * FREE_SPACE_OHMS) / cellM;
  const startNs = -leadNs(recording);
  const wavelet = WAVELETS[recording.wavelet].at;
  const recorded = new Float32Array(steps + 1);
  for (let step = 0; step < steps; step++) {
    kernels.fdtdStep(...args);
    fields[source] += drive * wavelet(((startNs + (step + 0.5) * stepNs) * recording.antennaMhz) / 1000);
    recorded[step + 1] = cubicAt(fields, receiver);
    watch?.(fields, step, startNs + (step + 1) * stepNs);
  }
  for (let i = 0; i < trace.length; i++)
    trace[i] = cubicAt(recorded, Math.max(1, (i * recording.intervalNs - startNs) / stepNs));
}

const shotTask = defineTask<ShotJob>("fdtd", (_, output, job) => runShot(job, rowOf(output, 0)));

/** The field at the receiver for every shot, trace after trace, in V/m for a line current of 1 A. */
export async function runShots(split: Split, jobs: readonly ShotJob[]): Promise<Float32Array> {
  const { samples } = jobs[0].recording;
  const result = wholePatch(allocateSamples(jobs.length * samples), jobs.length, samples);
  const input = rowsOf(result, 0, 0);
  await split(
    shotTask,
    jobs.map((args, row) => ({ input, output: rowsOf(result, row, row + 1), args })),
  );
  return result.data;
}
