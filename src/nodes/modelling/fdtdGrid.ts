// The grid and the budget, as the two FDTD nodes take them.

import { InputError } from "../../data/errors.ts";
import type { GroundModel } from "../../data/groundModel.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import { param, type RunContext } from "../../graph/index.ts";
import type { ValuesOf } from "../../graph/node.ts";
import type { Outlook } from "../../graph/outlook.ts";
import type { ShotJob } from "../../physics/forward/fdtd.ts";
import {
  autoCellM,
  costOf,
  type FdtdCost,
  type FdtdPlan,
  planFdtd,
  smallestRadiusM,
  waveCellM,
} from "../../physics/forward/fdtdPlan.ts";
import type { Recording } from "../../physics/forward/recording.ts";
import type { Remarks } from "./survey.ts";

/** For each worker. */
const MOST_BYTES = 5e8;
const MOST_STEPS = 1e7;

export const gridParams = {
  cellM: param.number({
    label: "Cell size",
    unit: "m",
    default: "auto",
    auto: true,
    min: 1e-5,
    max: 100,
    slider: [0.001, 0.1],
    log: true,
    help: "Automatic resolves the shortest wave and the smallest pipe. Half the size takes eight times as long.",
  }),
  budgetS: param.number({
    label: "Time budget",
    unit: "s",
    default: 20,
    min: 0,
    max: 1e6,
    slider: [1, 3600],
    log: true,
    help: "A run that is estimated to take longer than this on one core does not start.",
  }),
};

export interface FdtdRun {
  readonly jobs: readonly ShotJob[];
  readonly plan: FdtdPlan;
  readonly cost: FdtdCost;
}

/** `bare` shots, over the first layer alone, follow those of the recording. */
export function planRun(
  model: GroundModel,
  recording: Recording,
  params: ValuesOf<typeof gridParams>,
  { derive, warn }: Remarks,
  bare: Recording["shots"] = [],
): FdtdRun {
  const cellM = params.cellM === "auto" ? derive("cellM", autoCellM(model, recording)) : params.cellM;
  const wantedM = waveCellM(model, recording);
  if (cellM > 1.5 * wantedM)
    warn(
      `Cells this large delay the pulse and make it ring. Set cellM to ${formatNumber(wantedM, 2)} or less.`,
    );
  if (cellM > smallestRadiusM(model) / 2)
    warn("The smallest pipe is under four cells across, so its echo is rough. Lower cellM.");
  if (
    model.fills.some(({ material }) => material && material.permeability.low !== material.permeability.high)
  )
    warn("FDTD leaves out magnetic relaxation, and takes the permeability at the antenna's frequency.");
  const plan = planFdtd(model, recording, cellM);
  const shared = { plan, recording: { ...recording, shots: [] } };
  const ground = { ...model, layers: model.layers.slice(0, 1), bodies: [] };
  const jobs = [
    ...recording.shots.map((shot) => ({ ...shared, model, shot })),
    ...bare.map((shot) => ({ ...shared, model: ground, shot })),
  ];
  return { jobs, plan, cost: costOf(model, plan, [...recording.shots, ...bare]) };
}

function durationText(seconds: number): string {
  if (seconds < 90) return `${formatNumber(Math.max(0.1, seconds), seconds < 10 ? 1 : 2)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

function sizeText({ jobs, plan, cost }: FdtdRun): string {
  return `${countOf(jobs.length, "shot")} of ${cost.columns} × ${cost.rows} cells and ${plan.steps} steps`;
}

/** No budget would allow it. */
function isTooLarge({ cost, plan }: FdtdRun): boolean {
  return cost.bytes > MOST_BYTES || plan.steps > MOST_STEPS || cost.seconds > gridParams.budgetS.max;
}

export function outlookOf(run: FdtdRun): Outlook {
  const { seconds } = run.cost;
  return isTooLarge(run) ? {} : { cost: { size: sizeText(run), duration: durationText(seconds), seconds } };
}

/** Refuses a run that is too large, and notes the size of any other. */
export function admitRun(run: FdtdRun, budgetS: number, { note }: RunContext): void {
  const { bytes, seconds } = run.cost;
  const estimate = `about ${durationText(seconds)} on one core`;
  const smaller = "raise cellM, lower antennaMhz or windowNs, or shrink the model";
  if (isTooLarge(run))
    throw new InputError(
      `${sizeText(run)} would take ${formatNumber(bytes / 1e6, 2)} MB and ${estimate}, which is too much: ${smaller}.`,
    );
  if (seconds > budgetS) {
    throw new InputError(
      `Not started: ${sizeText(run)} would take ${estimate}, and budgetS is ${budgetS}. Raise it to ${Math.ceil(seconds)}, or ${smaller}.`,
    );
  }
  note("Grid", sizeText(run));
  note("Estimate", estimate);
}
