// Where a survey's recordings lie, which is what a mark on a plan is tied to.
import type { Track } from "./track.ts";

/**
 * The frames in which a mark without anchors may have its coordinates: the layout as an older pipeline saved it, that
 * layout before its corners and `crs`, the present one before those, and the lines' own coordinates.
 */
export type FrameName = "saved" | "savedLocal" | "local" | "own";

/** A line as Survey layout placed it, and the same traces in the other frames. */
export interface LaidLine extends Track {
  readonly crs: string | null;
  readonly sourceTrace: Int32Array;
  readonly frames: Partial<Record<FrameName, Track>>;
}

/** One of the lines that a volume was gridded from. */
export interface SurveyTrack extends Track {
  readonly line: string;
  readonly channel: string;
  /** Its file's hash. */
  readonly tie: string;
  readonly sourceTrace: Int32Array;
  /** The ground's elevation. */
  readonly z: Float64Array | null;
  /** The recording's time at each trace's time zero. */
  readonly zeroNs: Float64Array;
  readonly laid?: LaidLine;
}
