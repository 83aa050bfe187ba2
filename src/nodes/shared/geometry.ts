import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { evenSpacingM, typicalSpacingM } from "../../data/spacing.ts";

/** The spacing of a line that must be evenly spaced for the node titled `title`. */
export function requireEvenSpacingM(section: Section, title: string): number {
  const spacingM = evenSpacingM(section);
  if (spacingM !== null) return spacingM;
  if (section.traces < 2)
    throw new InputError(`${title} needs a line of traces, and this is a single trace. Bypass it.`);
  const gridded = section.acquisition.gridded;
  throw new InputError(
    typicalSpacingM(section) === null
      ? `${title} needs the trace spacing, and this line has none (it may have been recorded by time). Set traceSpacingM on a Grid node before it.`
      : `${title} needs evenly spaced traces, and these are not. Put a Grid node before it, with resample on.`,
    gridded ? {} : { insertNode: "grid" },
  );
}
