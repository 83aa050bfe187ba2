import { InputError } from "../../data/errors.ts";
import type { Section } from "../../data/section.ts";
import { countOf, formatNumber } from "../../data/units.ts";

type Warn = (message: string) => void;

/** Header keys for what the instruments' formats have no field for. Other programs pass over them. */
export const SCALE_KEY = "AMPLITUDE PER COUNT";
export const START_KEY = "FIRST SAMPLE TIME";

/** Samples as signed integers. Whole numbers that fit are kept; anything else is scaled by a power of two to fill the range. */
export function toCounts(
  data: Float32Array,
  bits: 16 | 32,
  name: string,
  warn: Warn,
): { counts: Int32Array; scale: number } {
  const top = 2 ** (bits - 1) - 1;
  let [peak, missing, fits] = [0, 0, true];
  for (const value of data) {
    if (!Number.isFinite(value)) missing++;
    else {
      peak = Math.max(peak, Math.abs(value));
      fits &&= Number.isInteger(value) && value <= top && value >= -top - 1;
    }
  }
  const scale = fits ? 1 : 2 ** Math.ceil(Math.log2(peak / top));
  if (!fits) {
    warn(
      `${name} holds ${bits}-bit integers, so the samples are scaled and rounded, and none is clipped: one count is ` +
        `${formatNumber(scale, 9)}. The header states it as ${SCALE_KEY}, which only Groundwire applies.`,
    );
  }
  if (missing > 0)
    warn(`${name} cannot mark missing samples, so it has 0 for ${countOf(missing, "sample")}.`);
  const counts = new Int32Array(data.length);
  for (let i = 0; i < data.length; i++) counts[i] = Math.round(data[i] / scale);
  return { counts, scale };
}

/** Undoes `toCounts`, in place. */
export function applyScale(data: Float32Array, scale: number | null): Float32Array {
  if (scale && scale !== 1) for (let i = 0; i < data.length; i++) data[i] *= scale;
  return data;
}

export function requireTime({ axis }: Section, name: string): void {
  if (axis.domain === "time") return;
  throw new InputError(
    axis.domain === "sample"
      ? `${name} needs a sample interval, and the data has none. Set sampleIntervalNs on Import (or --sample-interval-ns).`
      : `${name} can only hold a section in time, and this one is in ${axis.domain}. Write SU or SEG-Y.`,
  );
}

/** The spacing for a format that has one for the whole line and no coordinates; 0 if it is not known. */
export function soleSpacingM(
  { columns: { distanceM, x, z }, traces }: Section,
  name: string,
  warn: Warn,
): number {
  if (x || z) warn(`${name} cannot hold coordinates or elevations. Write SEG-Y to keep them.`);
  if (!distanceM || traces < 2) return 0;
  const step = (distanceM[traces - 1] - distanceM[0]) / (traces - 1);
  if (!distanceM.every((at, trace) => Math.abs(at - distanceM[0] - trace * step) <= 0.01 * step)) {
    warn(
      `${name} holds one forward trace spacing, so the mean of ${formatNumber(Math.abs(step))} m is written. Grid the line first.`,
    );
  }
  return Math.abs(step) || 0;
}
