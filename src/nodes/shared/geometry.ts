import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { evenSpacingM, typicalSpacingM } from "../../data/spacing.ts";
import { roundTo } from "../../data/units.ts";
import type { RunContext } from "../../graph/index.ts";

/** Moist sand or dry loam, and the usual first guess. */
export const TYPICAL_VELOCITY_M_PER_NS = 0.1;

/** The spacing of a line that must be evenly spaced for the node titled `title`. */
export function requireEvenSpacingM(section: Section, title: string): number {
  const spacingM = evenSpacingM(section);
  if (spacingM !== null) return spacingM;
  if (section.traces < 2)
    throw new InputError(`${title} needs a line of traces, and this is a single trace. Bypass it.`);
  const gridded = section.history.some(({ type }) => type === "grid");
  throw new InputError(
    typicalSpacingM(section) === null
      ? `${title} needs the trace spacing, and this line has none (it may have been recorded by time). Set traceSpacingM on a Grid node before it.`
      : `${title} needs evenly spaced traces, and these are not. Put a Grid node before it, with resample on.`,
    gridded ? {} : { insertNode: "grid" },
  );
}

/** A `velocityMPerNs` parameter. No velocity is measured here, so `"auto"` always comes with a warning. */
export function resolveVelocity(
  section: Section,
  velocityMPerNs: number | "auto",
  context: RunContext,
): number {
  if (velocityMPerNs !== "auto") return velocityMPerNs;
  const setting = section.acquisition.velocitySettingMPerNs;
  const velocity = roundTo(setting ?? TYPICAL_VELOCITY_M_PER_NS, 4);
  // A synthetic line's setting is the velocity that it was drawn with.
  if (section.source || !setting) {
    const origin = setting ? "from the instrument's depth setting" : "as for typical ground";
    context.warn(
      `A velocity of ${velocity} m/ns is assumed, ${origin}. Set velocityMPerNs to the site's own.`,
    );
  }
  return context.derive("velocityMPerNs", velocity);
}
