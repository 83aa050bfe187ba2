import { datumDelayNs, toFileTimeNs } from "../../data/fileAxes.ts";
import { gainAt } from "../../data/gain.ts";
import { levelsOf } from "../../data/gainField.ts";
import { axisValue, type Section } from "../../data/section.ts";
import { heightAt } from "./sectionGround.ts";

/** The samples without their gain, which would move each peak a little and change where a horizon fades. */
export function ungained(section: Section): Section {
  const { axis, samplesPerTrace, gain } = section;
  if (!gain?.curve && !gain?.field) return section;
  const timesOf = (trace: number): Float64Array =>
    new Float64Array(samplesPerTrace).map(
      (_, i) =>
        (heightAt(section, null, trace, axisValue(axis, i)).timeNs ?? 0) + datumDelayNs(section, trace),
    );
  const commonNs = axis.domain === "elevation" ? null : timesOf(0);
  const data = new Float32Array(section.data.length);
  for (let trace = 0, at = 0; trace < section.traces; trace++) {
    const levelAt = gain.field && levelsOf(gain.field, section.columns.sourceTrace[trace]);
    const [zeroNs, scale] = [toFileTimeNs(section, trace, 0), section.fileTime?.scale ?? 1];
    for (const timeNs of commonNs ?? timesOf(trace)) {
      const level = levelAt ? levelAt(zeroNs + scale * timeNs) : 1 / gainAt(section, timeNs);
      data[at] = Number.isFinite(level) ? section.data[at] * level : 0;
      at++;
    }
  }
  return { ...section, data };
}
