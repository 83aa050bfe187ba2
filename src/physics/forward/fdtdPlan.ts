import { type GroundModel, isPolygon } from "../../data/groundModel.ts";
import { LIGHT_M_PER_NS, roundTo } from "../../data/units.ts";
import { phaseVelocityMPerNs, relaxed } from "../material.ts";
import { debyeSum } from "./debye.ts";
import { leadNs, omegaOf, type Recording, type Shot, WAVELETS } from "./recording.ts";

export const ABSORBER_CELLS = 10;
/** The absorber, and the room between it and the model. */
export const MARGIN_CELLS = ABSORBER_CELLS + 15;
const CELLS_PER_RADIUS = 5;
/** At the top of the wavelet's band. It is twelve at three times a Ricker's frequency. */
const CELLS_PER_SHORTEST_WAVE = 72 / 7;
/** A little under what one core does. Each pole costs a share of a plain update. */
const UPDATES_PER_S = 1.2e9;
const POLE_COST = 0.6;

/** A fill as the grid holds it. `strengths` go with the plan's `tausNs`. */
interface GridMedium {
  readonly high: number;
  readonly strengths: readonly number[];
  readonly conductivityMsPerM: number;
  readonly permeability: number;
}

export interface FdtdPlan {
  readonly cellM: number;
  readonly stepNs: number;
  readonly steps: number;
  readonly tausNs: readonly number[];
  /** For each fill, and then for air. Null is metal. */
  readonly media: readonly (GridMedium | null)[];
  /** How far along the line, and how far down, a wave can go and still come back in time. */
  readonly reachM: number;
  readonly depthM: number;
}

/** The nodes of one shot. The source is at column `source` of row MARGIN_CELLS, which is the surface. */
export interface ShotGrid {
  readonly columns: number;
  readonly rows: number;
  readonly source: number;
  readonly leftM: number;
}

/** The largest cell that carries the pulse through the slowest fill without spreading it. */
export function waveCellM({ fills }: GroundModel, { antennaMhz, wavelet }: Recording): number {
  const topMhz = WAVELETS[wavelet].topFactor * antennaMhz;
  const slowest = Math.min(
    ...fills.map(({ material }) => (material ? phaseVelocityMPerNs(material, topMhz) : 1)),
  );
  return (1000 * slowest) / (topMhz * CELLS_PER_SHORTEST_WAVE);
}

export function smallestRadiusM({ bodies }: GroundModel): number {
  return bodies.reduce((least, body) => (isPolygon(body) ? least : Math.min(least, body.radiusM)), Infinity);
}

/** If it costs little, the source moves by whole cells, so that every shot sees the same outlines. */
export function autoCellM(model: GroundModel, recording: Recording): number {
  const largestM = Math.min(waveCellM(model, recording), smallestRadiusM(model) / CELLS_PER_RADIUS);
  const [first, second = first] = recording.shots;
  const moveM = Math.abs(second.sourceM - first.sourceM);
  return moveM > 0.7 * largestM
    ? roundTo(moveM / Math.ceil(moveM / largestM - 1e-6), 9)
    : roundTo(largestM, 3);
}

export function planFdtd(model: GroundModel, recording: Recording, cellM: number): FdtdPlan {
  const { antennaMhz, samples, intervalNs } = recording;
  const sums = model.fills.map(({ material }) => material && debyeSum(material.permittivity, antennaMhz));
  const tausNs = [...new Set(sums.flatMap((sum) => sum?.poles.map(({ tauNs }) => tauNs) ?? []))];
  const media = model.fills.map(({ material }, fill): GridMedium | null => {
    const sum = sums[fill];
    if (!material || !sum) return null;
    return {
      high: sum.high,
      strengths: tausNs.map((tau) => sum.poles.find(({ tauNs }) => tauNs === tau)?.strength ?? 0),
      conductivityMsPerM: material.conductivityMsPerM,
      permeability: relaxed(material.permeability, omegaOf(antennaMhz))[0],
    };
  });
  const air = { high: 1, strengths: tausNs.map(() => 0), conductivityMsPerM: 0, permeability: 1 };
  // The least ε and the least μ can meet across a boundary.
  const least = (name: "high" | "permeability"): number =>
    Math.min(...media.map((each) => each?.[name] ?? Infinity));
  const fastest = model.air
    ? LIGHT_M_PER_NS
    : LIGHT_M_PER_NS / Math.sqrt(least("high") * least("permeability"));
  const stepNs = (0.99 * cellM) / (fastest * Math.SQRT2);
  const spanNs = leadNs(recording) + (samples - 1) * intervalNs;
  const reachM = (fastest * spanNs) / 2;
  const steps = Math.ceil(spanNs / stepNs) + 3;
  return {
    cellM,
    stepNs,
    steps,
    tausNs,
    media: [...media, air],
    reachM,
    depthM: Math.min(model.depthM, reachM),
  };
}

export function shotGrid({ widthM }: GroundModel, { cellM, reachM, depthM }: FdtdPlan, shot: Shot): ShotGrid {
  const { sourceM, receiverM } = shot;
  const middleM = (sourceM + receiverM) / 2;
  const fromM = Math.min(sourceM, receiverM, Math.max(0, middleM - reachM));
  const toM = Math.max(sourceM, receiverM, Math.min(widthM, middleM + reachM));
  const cells = (lengthM: number): number => Math.ceil(lengthM / cellM - 1e-6) + MARGIN_CELLS;
  const source = cells(sourceM - fromM);
  const columns = 4 * Math.ceil((source + cells(toM - sourceM) + 1) / 4);
  return { columns, rows: MARGIN_CELLS + cells(depthM) + 1, source, leftM: sourceM - source * cellM };
}

export interface FdtdCost {
  /** Of the largest shot. */
  readonly columns: number;
  readonly rows: number;
  readonly bytes: number;
  readonly updates: number;
  /** On one core of a nominal speed, so that it is the same on every computer. */
  readonly seconds: number;
}

export function costOf(model: GroundModel, plan: FdtdPlan, shots: readonly Shot[]): FdtdCost {
  const grids = shots.map((shot) => shotGrid(model, plan, shot));
  const { columns, rows } = grids.reduce((widest, grid) => (grid.columns > widest.columns ? grid : widest));
  const updates = grids.reduce((sum, grid) => sum + grid.columns * rows * plan.steps, 0);
  const poles = plan.tausNs.length;
  const seconds = (updates * (1 + POLE_COST * poles)) / UPDATES_PER_S;
  return { columns, rows, bytes: 4 * columns * rows * (11 + 2 * poles), updates, seconds };
}
