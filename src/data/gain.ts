import { columnAt } from "./fileAxes.ts";
import type { Section } from "./section.ts";

/** What processing has done to the amplitudes. The instrument's own gain is in `acquisition.rangeGain`. */
export interface AppliedGain {
  /** The factor of every trace, on the section's time axis; null if no one curve describes it. */
  readonly curve: {
    readonly factors: Float64Array;
    readonly startNs: number;
    readonly stepNs: number;
  } | null;
  /** Each trace was scaled by its own level. */
  readonly automatic: boolean;
  readonly field?: GainField;
}

/** What the samples were divided by in all, up to an automatic gain, in the recording's traces and times. */
export interface GainField {
  /** For each row of `levels`. It rises. */
  readonly sourceTrace: Int32Array;
  readonly startNs: Float64Array;
  readonly stepNs: number;
  readonly levels: Float32Array;
}

/** The factor that a time has been multiplied by; 1 where that is not known. */
export function gainAt({ gain }: Section, timeNs: number): number {
  const curve = gain?.curve;
  return curve ? columnAt(curve.factors, (timeNs - curve.startNs) / curve.stepNs) : 1;
}

/** Records a gain: a factor for each sample of a trace, an automatic gain control, or some other change with time. */
export function withGain(section: Section, applied: ArrayLike<number> | "automatic" | "other"): Section {
  const { gain, axis } = section;
  const automatic = applied === "automatic" || gain?.automatic === true;
  if (typeof applied === "string" || gain?.curve === null || axis.domain !== "time")
    return { ...section, gain: { curve: null, automatic } };
  const factors = Float64Array.from(
    applied,
    (factor, i) => factor * gainAt(section, axis.start + i * axis.step),
  );
  return { ...section, gain: { curve: { factors, startNs: axis.start, stepNs: axis.step }, automatic } };
}

/** Whether processing has strengthened some times more than others. */
export function isGainedOverTime({ gain }: Section): boolean {
  return gain !== undefined && (gain.curve?.factors.some((factor, _, all) => factor !== all[0]) ?? true);
}
