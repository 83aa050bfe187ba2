/** A real array of numbers in a MAT file. A field of a structure is named `structure.field`. */
export interface Variable {
  readonly name: string;
  /** In MATLAB's order: rows first. */
  readonly shape: readonly number[];
  readonly isComplex: boolean;
  /** Column after column. */
  values(): ArrayLike<number>;
}

export const sizeOf = ({ shape }: Pick<Variable, "shape">): number =>
  shape.reduce((all, count) => all * count, 1);

/** How many structures deep the fields are listed. */
export const MOST_LEVELS = 2;
