import { type KnownGround, VELOCITY_ORIGINS } from "./ground.ts";
import { type Table, tableOf } from "./table.ts";
import { roundTo } from "./units.ts";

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
  readonly channel?: string;
  readonly crs: string | null;
  /** What the depths rest on. */
  readonly ground?: KnownGround;
  readonly migrated?: boolean;
  readonly features: readonly {
    readonly name: string;
    readonly type: "point" | "horizon";
    readonly points: readonly PickedPoint[];
    /** The points at which a horizon starts again after it was lost. */
    readonly breaks?: readonly number[];
  }[];
}

const COLOURS = ["#00c2ff", "#ffb000", "#ff5fa2", "#3ddc84", "#b48cff", "#ff7043"];

/** Horizon 0 is the lone points. */
export const colourOf = (horizon: number): string => COLOURS[horizon % COLOURS.length];

export const horizonName = (names: string, horizon: number): string =>
  names.split(",")[horizon - 1]?.trim() || `Horizon ${horizon}`;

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
  channel: ["Channel"],
  velocityMPerNs: ["Velocity", "m/ns"],
  velocityOrigin: ["Velocity is"],
  migrated: ["Migrated"],
} as const;

/** The one velocity that gives the same vertical time down to a depth. */
function meanVelocityMPerNs({ layers }: KnownGround, depthM: number): number {
  let [ns, leftM] = [0, depthM];
  for (const [index, { thicknessM, velocityMPerNs }] of layers.entries()) {
    const partM = index === layers.length - 1 ? leftM : Math.min(leftM, thicknessM);
    [ns, leftM] = [ns + partM / velocityMPerNs, leftM - partM];
  }
  return roundTo(ns > 0 ? depthM / ns : layers[0].velocityMPerNs, 5);
}

/** What a depth rests on, for tables and files. */
export function depthBasis(
  { ground, migrated }: { readonly ground?: Picks["ground"] | null; readonly migrated?: boolean },
  depthM: number | null,
): { velocityMPerNs: number | null; velocityOrigin: string | null; migrated: string | null } {
  if (!ground) return { velocityMPerNs: null, velocityOrigin: null, migrated: null };
  return {
    velocityMPerNs: meanVelocityMPerNs(ground, depthM ?? 0),
    velocityOrigin: VELOCITY_ORIGINS[ground.origin],
    migrated: migrated ? "yes" : "no",
  };
}

/** A row for each point. */
export function picksTable(picks: Picks): Table {
  const { line, channel = null, crs, features } = picks;
  const rows = features.flatMap(({ name, type, points }) =>
    points.map((point) => ({ line, channel, name, type, crs, ...point, ...depthBasis(picks, point.depthM) })),
  );
  return tableOf(COLUMNS, rows, { crs });
}
