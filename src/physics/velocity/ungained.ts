import { datumDelayNs } from "../../data/fileAxes.ts";
import { gainAt } from "../../data/gain.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { heightAt } from "./sectionGround.ts";

/** The samples without their gain curve, which would move each peak a little and change where a horizon fades. */
export function ungained(section: Section): Section {
  if (!section.gain?.curve) return section;
  const { axis, samplesPerTrace } = section;
  const factorsOf = (trace: number): Float64Array =>
    new Float64Array(samplesPerTrace).map((_, i) => {
      const { timeNs } = heightAt(section, null, trace, axisValue(axis, i));
      return gainAt(section, (timeNs ?? 0) + datumDelayNs(section, trace));
    });
  const common = axis.domain === "elevation" ? null : factorsOf(0);
  const data = new Float32Array(section.data.length);
  for (let trace = 0, at = 0; trace < section.traces; trace++)
    for (const factor of common ?? factorsOf(trace)) {
      data[at] = factor === 0 ? 0 : section.data[at] / factor;
      at++;
    }
  return { ...section, data };
}
