import { InputError } from "./errors.ts";
import type { Ground, Pulse } from "./ground.ts";
import { MAX_SAMPLES } from "./samples.ts";
import {
  type Acquisition,
  createSection,
  type HistoryStep,
  type Quantity,
  type Section,
  type SourceFile,
  type VerticalAxis,
} from "./section.ts";
import type { SurveyTrack } from "./surveyTracks.ts";

/** Easting and northing, or local x and y, in metres. */
export type Place = readonly [x: number, y: number];

/** Square cells, north up. Columns run east and rows run south, as in an image. */
export interface PlanGrid {
  readonly columns: number;
  readonly rows: number;
  readonly cellM: number;
  /** The centre, not the corner, of the cell in column 0 and row 0. */
  readonly westM: number;
  readonly northM: number;
  /** "EPSG:n" or a proj string; null for a local grid. */
  readonly crs: string | null;
}

export type SliceStatistic = "amplitude" | "envelope" | "rms";

/** Where one line's traces lie on a plan. */
export interface PlanLine {
  readonly line: string;
  readonly channel: string;
  /** Its file's hash, to tie an edit to. */
  readonly tie: string;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly sourceTrace: Int32Array;
  readonly originalLine?: string;
  /** Each trace's own value in every level, trace after trace. Only the ungridded view has it. */
  readonly values?: Float32Array;
}

/** A block of ground. A stack of slices is a volume whose levels have a thickness. */
export interface Volume extends PlanGrid {
  readonly kind: "volume";
  readonly levels: number;
  /** The value at (row, column, level) is at (row · columns + column) · levels + level. NaN is empty. */
  readonly data: Float32Array;
  readonly axis: VerticalAxis;
  readonly quantity: Quantity;
  /** False for an envelope or an RMS. */
  readonly signed: boolean;
  /** Null until it is sliced. The thickness is in the axis's unit. */
  readonly slicing: { readonly thickness: number; readonly statistic: SliceStatistic } | null;
  /** What relates time to depth; null while no velocity is given. */
  readonly ground: Ground | null;
  /** Absent if the lines' time zero was not set. */
  readonly pulse?: Pulse;
  readonly migrated?: boolean;
  /** Of the lines that it was gridded from. */
  readonly survey: {
    readonly spacingM: number | null;
    /** Clockwise from north, under 180; null where the lines run several ways. */
    readonly azimuthDeg: number | null;
    /** How far the gridding averaged sideways. */
    readonly blurM: number;
    readonly ties: readonly string[];
    /** What marks are tied to. Absent in a volume that was not gridded from lines. */
    readonly tracks?: readonly SurveyTrack[];
    readonly acquisition: Acquisition;
    readonly source: SourceFile | null;
  };
  /** Its first line's, and then its own. For people and files. */
  readonly history?: readonly HistoryStep[];
  /** A Plan viewer adds the lines, and what is marked on it. */
  readonly lines?: readonly PlanLine[];
  readonly features?: readonly PlanFeature[];
}

export type FeatureShape = "point" | "line" | "area";

/** Something marked on a plan. An area does not repeat its first corner. */
export interface PlanFeature {
  readonly shape: FeatureShape;
  readonly label: string;
  readonly places: readonly Place[];
  /** Of the slice that it was marked on. */
  readonly timeNs: number | null;
  readonly depthM: number | null;
  readonly elevationM: number | null;
}

export interface PlanFeatures {
  readonly kind: "features";
  readonly crs: string | null;
  /** The system that the lines were given in, if that is not `crs`. */
  readonly deliveryCrs?: string;
  /** What their depths rest on. */
  readonly ground?: Ground | null;
  readonly migrated?: boolean;
  readonly features: readonly PlanFeature[];
}

export type VolumeValue = Volume | PlanFeatures;

export type Bounds = Readonly<Record<"west" | "east" | "south" | "north", number>>;

/** The outer edges of the outer cells. */
export function boundsOf({ westM, northM, cellM, columns, rows }: PlanGrid): Bounds {
  const [west, north] = [westM - cellM / 2, northM + cellM / 2];
  return { west, north, east: west + columns * cellM, south: north - rows * cellM };
}

export function cellCentre({ westM, northM, cellM }: PlanGrid, column: number, row: number): Place {
  return [westM + column * cellM, northM - row * cellM];
}

/** The index of the cell that holds a place; null outside the grid. */
export function cellAt({ westM, northM, cellM, columns, rows }: PlanGrid, [x, y]: Place): number | null {
  const [column, row] = [Math.round((x - westM) / cellM), Math.round((northM - y) / cellM)];
  return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : null;
}

/** One level as an image: row after row from the north. */
export function planeOf({ data, levels, columns, rows }: Volume, level: number): Float32Array {
  const plane = new Float32Array(columns * rows);
  for (let cell = 0; cell < plane.length; cell++) plane[cell] = data[cell * levels + level];
  return plane;
}

export function setPlane({ data, levels }: Volume, level: number, plane: Float32Array): void {
  for (let cell = 0; cell < plane.length; cell++) data[cell * levels + level] = plane[cell];
}

export function checkVolumeSize({ columns, rows }: PlanGrid, levels: number, wayOut: string): void {
  if (columns * rows * levels <= MAX_SAMPLES) return;
  throw new InputError(
    `${columns} × ${rows} cells of ${levels} levels need ${((4 * columns * rows * levels) / 1e9).toFixed(1)} GB, and the limit is ${(4 * MAX_SAMPLES) / 1e9} GB. ${wayOut}`,
  );
}

/** Traces on a volume's vertical axis, as a section that knows what the lines knew. */
export function sectionLike(volume: Volume, data: Float32Array, line: string): Section {
  const { levels, axis, crs, survey, ground, pulse, migrated } = volume;
  const { acquisition, source } = survey;
  const traces = data.length / levels;
  const section = createSection({
    line,
    traces,
    samplesPerTrace: levels,
    data,
    axis,
    crs,
    acquisition,
    source,
  });
  return {
    ...section,
    ground: ground ?? undefined,
    pulse,
    migrated,
    quantity: volume.signed ? undefined : volume.quantity,
  };
}
