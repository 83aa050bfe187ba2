import { type Table, tableOf } from "./table.ts";

/** A place picked in a section. What is not known is null. */
export interface PickedPoint {
  /** Counted in the file. */
  readonly trace: number;
  readonly distanceM: number | null;
  /** From time zero. */
  readonly timeNs: number | null;
  readonly depthM: number | null;
  readonly x: number | null;
  readonly y: number | null;
  /** Of the pick itself, not of the ground above it. */
  readonly elevationM: number | null;
  readonly amplitude: number | null;
}

export interface Picks {
  readonly kind: "picks";
  readonly line: string;
  readonly crs: string | null;
  readonly features: readonly {
    readonly name: string;
    readonly type: "point" | "horizon";
    readonly points: readonly PickedPoint[];
    /** The points at which a horizon starts again after it was lost. */
    readonly breaks?: readonly number[];
  }[];
}

/** The unbroken stretches of a horizon. */
export function runsOf<Point>(points: readonly Point[], breaks: readonly number[] = []): Point[][] {
  return [0, ...breaks].map((from, index) => points.slice(from, breaks[index]));
}

const COLUMNS = {
  line: ["Line"],
  name: ["Name"],
  type: ["Type"],
  trace: ["Trace"],
  distanceM: ["Distance", "m"],
  timeNs: ["Time", "ns"],
  depthM: ["Depth", "m"],
  x: ["x"],
  y: ["y"],
  elevationM: ["Elevation", "m"],
  amplitude: ["Amplitude"],
  crs: ["CRS"],
} as const;

/** A row for each point. */
export function picksTable({ line, crs, features }: Picks): Table {
  const rows = features.flatMap(({ name, type, points }) =>
    points.map((point) => ({ line, name, type, crs, ...point })),
  );
  return tableOf(COLUMNS, rows, { crs });
}
