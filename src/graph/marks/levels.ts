// Rows without a `pickedOn` of their own need not be in the recording's time. This puts them there.
import { columnAt, toFileTimeNs } from "../../data/fileAxes.ts";
import { uniform } from "../../data/ground.ts";
import type { Section } from "../../data/section.ts";
import { timeAtDepthNs } from "../../physics/velocity/ground.ts";
import { inMetres, isRecordedInDepth, recordedAt } from "../../physics/velocity/markPlace.ts";
import { bestKnownGround, groundOf } from "../../physics/velocity/sectionGround.ts";

/** How a node's rows were taken, by its hidden parameters. */
export interface Convention {
  /** The axis that they are on. Empty is the section's. */
  readonly pickedIn: string;
  /** They were clicked by a studio that tied the whole node to one file. */
  readonly tiedByNode: boolean;
  /** The velocity of that studio's depths: 0 for the one that it assumed, "auto" for the section's. */
  readonly pickedAtMPerNs: number | "auto";
}

/** That studio added only the Zero-time shifts to the axis, and found them in the history. */
function zeroTimesNs({ history }: Section): number {
  return history.reduce(
    (sum, { type, params }) => sum + (type === "zero-time" ? Number(params.timeZeroNs) : 0),
    0,
  );
}

/** Its depths left out the pulse's delay, and those from Migrate the antennas' separation too. */
function tiedTimeNs(section: Section, depthM: number, velocity: number | "auto"): number {
  const known = groundOf(section, bestKnownGround(section));
  const assumed = bestKnownGround({ ...section, ground: undefined }).layers;
  const layers = velocity === "auto" ? known.layers : velocity === 0 ? assumed : uniform(velocity);
  const byMigrate = section.history.some(
    ({ type, params }) => type === "migrate" && params.output !== "time",
  );
  return timeAtDepthNs({ layers, separationM: byMigrate ? 0 : known.separationM }, depthM);
}

/** The recording's time for a row's value, at a trace of the section. NaN if the section cannot tell. */
export function recordedLevel(section: Section, trace: number, level: number, taken: Convention): number {
  const domain = taken.pickedIn || section.axis.domain;
  if (domain !== "depth" && domain !== "elevation") {
    if (isRecordedInDepth(section)) return NaN;
    const counted = taken.tiedByNode && domain === "time";
    return counted ? toFileTimeNs(section, trace, level - zeroTimesNs(section)) : level;
  }
  const asDrawn = !taken.tiedByNode || isRecordedInDepth(section);
  if (asDrawn && domain === section.axis.domain) return recordedAt(section, trace, level) ?? NaN;
  const { z } = section.columns;
  const depthM = domain === "depth" ? level : (z ? columnAt(z, trace) : NaN) - level;
  if (!section.ground) return inMetres(section) ? depthM : NaN;
  if (!(depthM >= 0)) return NaN;
  const timeNs = taken.tiedByNode
    ? tiedTimeNs(section, depthM, taken.pickedAtMPerNs)
    : timeAtDepthNs(groundOf(section, section.ground), depthM);
  return toFileTimeNs(section, trace, timeNs);
}
