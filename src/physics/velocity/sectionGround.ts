// The ground under a section, and the time, depth and elevation of a place in it.
import { columnAt, datumDelayNs, fromFileTimeNs, toFileTimeNs } from "../../data/fileAxes.ts";
import { type Ground, type KnownGround, uniform, VELOCITY_ORIGINS } from "../../data/ground.ts";
import type { Section } from "../../data/section.ts";
import { formatNumber, LIGHT_M_PER_NS, roundTo } from "../../data/units.ts";
import { depthAtTimeM, timeAtDepthNs } from "./ground.ts";

/** Moist sand or dry loam, and the usual first guess. */
export const TYPICAL_VELOCITY_M_PER_NS = 0.1;

/** The section's own ground, or else the instrument's setting, or else a typical velocity. */
export function bestKnownGround({ ground, acquisition, source }: Section): KnownGround {
  if (ground) return ground;
  const setting = acquisition.velocitySettingMPerNs;
  if (!setting) return { layers: uniform(TYPICAL_VELOCITY_M_PER_NS), origin: "assumed" };
  // A synthetic line's setting is the velocity that it was drawn with.
  return { layers: uniform(roundTo(setting, 4)), origin: source ? "instrument" : "synthetic" };
}

/** From time zero to the pulse's peak. A separation that time zero did not know of moves it. */
function pulseDelayNs({ pulse }: Pick<Section, "pulse">, separationM: number | null): number {
  if (!pulse || pulse.directNs === null || !separationM) return pulse?.delayNs ?? 0;
  return pulse.delayNs + pulse.directNs - separationM / LIGHT_M_PER_NS;
}

/** Completes some layers with the section's antennas and pulse. `typedM` is a separation that overrules the rest. */
export function groundOf(section: Section, known: KnownGround, typedM?: number): Ground {
  const own = section.ground;
  const separationM =
    typedM ?? own?.separationM ?? known.separationM ?? section.acquisition.antennaSeparationM ?? 0;
  const delayNs = own?.delayNs ?? known.delayNs ?? pulseDelayNs(section, separationM);
  return { layers: known.layers, origin: known.origin, separationM, delayNs };
}

/** "0.085 m/ns, fitted to hyperbolas; migrated". */
export function groundCaption({ layers, origin }: KnownGround, migrated = false): string {
  const velocities = layers.map(({ velocityMPerNs }) => velocityMPerNs);
  const [low, high] = [Math.min(...velocities), Math.max(...velocities)].map((each) => formatNumber(each, 3));
  const velocity = low === high ? `${low} m/ns` : `${low} to ${high} m/ns in ${layers.length} layers`;
  return `${velocity}, ${VELOCITY_ORIGINS[origin]}; ${migrated ? "migrated" : "not migrated"}`;
}

/** What is not known is null. */
export interface Height {
  /** From time zero. */
  readonly timeNs: number | null;
  /** Below the ground at that trace. */
  readonly depthM: number | null;
  readonly elevationM: number | null;
}

const known = (value: number | null): number | null => (Number.isFinite(value) ? value : null);
const surfaceM = ({ columns: { z } }: Section, trace: number): number => (z ? columnAt(z, trace) : NaN);

/** An axis in metres is undone with the ground that made it, whatever else is known. */
function groundOfAxis(section: Section, ground: Ground | null): Ground | null {
  return section.axis.domain !== "time" && section.ground ? groundOf(section, section.ground) : ground;
}

function axisTimeNs(section: Section, ground: Ground | null, trace: number, level: number): number | null {
  const { domain } = section.axis;
  if (domain === "time" || domain === "sample") return level;
  const depthM = domain === "depth" ? level : surfaceM(section, trace) - level;
  return ground && depthM > -1e-9 ? timeAtDepthNs(ground, Math.max(0, depthM)) : null;
}

/** Where a value of the vertical axis lies, under a fractional trace. */
export function heightAt(section: Section, given: Ground | null, trace: number, level: number): Height {
  const { domain } = section.axis;
  if (domain === "sample") return { timeNs: null, depthM: null, elevationM: null };
  const ground = groundOfAxis(section, given);
  const onAxisNs = axisTimeNs(section, ground, trace, level);
  const timeNs = onAxisNs === null ? null : onAxisNs - datumDelayNs(section, trace);
  const depthM =
    domain === "time" || section.datum
      ? ((ground && depthAtTimeM(ground, timeNs ?? NaN)) ?? NaN)
      : domain === "depth"
        ? level
        : surfaceM(section, trace) - level;
  const elevationM = domain === "elevation" ? level : surfaceM(section, trace) - depthM;
  return { timeNs, depthM: known(depthM), elevationM: known(elevationM) };
}

/** The recording's time, or its sample if it states no interval, at a value of the vertical axis. Null if unknown. */
export function fileTimeAt(section: Section, trace: number, level: number): number | null {
  const timeNs = axisTimeNs(section, groundOfAxis(section, null), trace, level);
  return timeNs === null ? null : toFileTimeNs(section, trace, timeNs);
}

/** The reverse of `fileTimeAt`. */
export function levelAtFileTime(section: Section, trace: number, fileTimeNs: number): number | null {
  const { domain } = section.axis;
  const timeNs = fromFileTimeNs(section, trace, fileTimeNs);
  if (domain === "time" || domain === "sample") return timeNs;
  const ground = groundOfAxis(section, null);
  const depthM = ground && depthAtTimeM(ground, timeNs);
  return depthM === null || domain === "depth" ? depthM : known(surfaceM(section, trace) - depthM);
}
