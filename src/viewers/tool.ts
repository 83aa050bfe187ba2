import type { Point, Shape } from "../figures/drawing.ts";

/** A gesture layer on a view. `At` is a place in the view's own terms, and `Frame` maps those to pixels. */
export interface Tool<At, Frame> {
  /** Drawn over the picture, clipped to the plot. */
  shapes?(frame: Frame): Shape[];
  /** Return true to take the drag that starts here. Otherwise the view has it. */
  grab?(at: At, pixel: Point, frame: Frame): boolean;
  drag?(at: At): void;
  release?(): void;
  /** The crosshair moved, by pointer or by key. Null once it is gone. */
  hover?(at: At | null): void;
  /** A press without a drag, or Enter. */
  click?(at: At): void;
  /** Both clicks of a double click are its own, and do not fit the view. */
  readonly takesDoubleClick?: boolean;
  /** Return true if the key was used. `at` is the crosshair. */
  key?(event: KeyboardEvent, at: At): boolean;
}
