import { InputError } from "../../data/errors.ts";
import { someNames } from "../../data/names.ts";
import { trackOf, withColumns } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import type { Track } from "../../data/track.ts";
import { formatNumber } from "../../data/units.ts";
import { shortName } from "../crs/system.ts";
import {
  alongAxes,
  isGeographic,
  metresPerUnit,
  projectTrack,
  toLongitudeLatitude,
  utmCrs,
} from "../position/projection.ts";

export interface Placed extends Track {
  readonly section: Section;
}

/** Deconvolve labels its result, which is an amplitude all the same. */
export const isSigned = ({ quantity }: Section): boolean => !quantity || quantity.label === "Amplitude";

/** `crs` if it counts true metres east and north there, or else the place's UTM zone. */
export function metricCrs(crs: string, x: number, y: number, warn: (text: string) => void): string {
  const scale = isGeographic(crs) ? null : metresPerUnit(crs, x, y)[0];
  const northUp = alongAxes(crs)(1, 0)[0] === 1;
  if (scale === 1 && northUp) return crs;
  const utm = utmCrs(...toLongitudeLatitude(crs)(x, y));
  if (scale && utm !== crs) {
    const cause =
      scale === 1
        ? `${shortName(crs)} counts west and south`
        : `A unit of ${shortName(crs)} is ${formatNumber(scale, 3)} m here`;
    warn(
      `${cause}, so the survey is drawn in ${utm}. Slices and features for a GIS or CAD are converted back.`,
    );
  }
  return utm;
}

/** Remembers the projection that a line was given in, if it has been taken out of it. */
export function deliveredIn(section: Section, given: string | null | undefined): Section {
  if (!given || given === section.crs || isGeographic(given)) return section;
  return { ...section, acquisition: { ...section.acquisition, deliveryCrs: given } };
}

/** The lines that have coordinates, all in one system of metres: `wanted`, or else the first line's. */
export function placeLines(
  sections: readonly Section[],
  warn: (text: string) => void,
  wanted?: string | null,
): { lines: Placed[]; crs: string | null } {
  const tracked = sections.flatMap((section) => {
    const track = trackOf(section);
    return track && track.x.every(Number.isFinite) && track.y.every(Number.isFinite)
      ? { section, ...track }
      : [];
  });
  if (tracked.length === 0)
    throw new InputError("No line has coordinates. Place the lines with a Survey layout node.", {
      insertNode: "survey-layout",
    });
  const lead = tracked.find(({ section }) => section.crs) ?? tracked[0];
  const crs =
    wanted === undefined
      ? lead.section.crs && metricCrs(lead.section.crs, lead.x[0], lead.y[0], warn)
      : wanted;
  const kept = tracked.filter(({ section }) => (section.crs === null) === (crs === null));
  const absent = sections.filter((section) => !kept.some((each) => each.section === section));
  if (absent.length > 0)
    warn(
      `Left out, for want of coordinates in ${crs ?? "the local grid"}: ${someNames(absent.map(({ line }) => line))}.`,
    );
  const lines = kept.map(({ section, ...own }) => {
    const track = section.crs && crs ? projectTrack(own, section.crs, crs) : own;
    return {
      ...track,
      section: deliveredIn(
        withColumns(section, track, crs),
        lead.section.acquisition.deliveryCrs ?? lead.section.crs,
      ),
    };
  });
  return { lines, crs };
}
