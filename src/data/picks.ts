/** A place picked in a section. What is not known is null. */
export interface PickedPoint {
  readonly trace: number;
  readonly distanceM: number | null;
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
  }[];
}
