import { InputError } from "../../data/errors.ts";
import { trackOf, withColumns } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import { GEOGRAPHIC_CRS, type Track } from "../../data/track.ts";
import { formatNumber } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { tableName } from "../../io/position/positions.ts";
import {
  isGeographic,
  metresPerUnit,
  parseCrs,
  projectTrack,
  toLongitudeLatitude,
  utmCrs,
} from "../../io/position/projection.ts";
import { toSite } from "../../io/position/site.ts";

/** The manual's limit for its linear conversion. */
const SITE_REACH_M = 1000;

function onSite(section: Section, degrees: Track, site: Table, { warn }: RunContext): Section {
  const { reachM, ...track } = toSite(degrees, site);
  if (reachM > SITE_REACH_M) {
    warn(
      `${section.line} reaches ${formatNumber(reachM / 1000, 3)} km from the reference point of ${tableName(site)}, which suits about 1 km.`,
    );
  }
  return withColumns(section, track, null);
}

export const project = defineNode({
  type: "project",
  version: 1,
  title: "Project",
  category: "Geometry",
  summary: "Converts the coordinates of all lines to one map projection, or to a site's own grid.",
  guide: {
    use: "To turn degrees into metres, and to bring all the lines of a survey into the system that your maps use.",
    risk: "The wrong zone or datum gives plausible numbers in the wrong place. No datum grid is used, and elevations are not converted.",
    example: "gps-line",
  },
  keywords: "utm epsg proj crs gps latitude longitude easting northing import.txt coordinate system",
  // All lines at once, so that a survey on the edge of a UTM zone stays in one.
  inputs: { section: port.survey(), site: port.optional(port.table({ label: "Import.txt" })) },
  outputs: { section: port.survey() },
  params: {
    crs: param.text({
      label: "Coordinate system",
      default: "auto",
      help: 'An EPSG code such as EPSG:25832, or a proj string. "auto" is the UTM zone of the first line. A wired Import.txt takes its place.',
    }),
  },
  run({ section: { sections }, site }, { crs }, context) {
    const placed = sections.flatMap((section) => {
      const track = trackOf(section);
      return track && section.crs ? { section, track, from: section.crs } : [];
    });
    if (placed.length === 0) {
      throw new InputError(
        sections.some(trackOf)
          ? "These coordinates are in no known system. Set crs on their Import table, or in Edit metadata."
          : "No line has coordinates to project. Open its GPS file with it, or wire an Import table to Grid.",
      );
    }
    const [{ track: first, from: firstCrs }] = placed;
    const middle = first.x.length >> 1;
    let to = GEOGRAPHIC_CRS;
    if (!site && crs !== "auto") to = parseCrs(crs);
    else if (!site)
      to = context.derive("crs", utmCrs(...toLongitudeLatitude(firstCrs)(first.x[middle], first.y[middle])));
    if (to !== GEOGRAPHIC_CRS && isGeographic(to))
      throw new InputError(
        `Degrees are kept on WGS 84 only. Set crs to ${GEOGRAPHIC_CRS}, or to a projection.`,
      );

    const projected = sections.map((section) => {
      const own = placed.find((each) => each.section === section);
      if (!own) {
        context.warn(`${section.line} has no place on Earth, and is passed on as it is.`);
        return section;
      }
      const track = projectTrack(own.track, own.from, to);
      if (site) return onSite(section, track, site, context);
      const [scale] = to === GEOGRAPHIC_CRS ? [1] : metresPerUnit(to, track.x[0], track.y[0]);
      if (scale !== 1)
        context.warn(
          `Here a unit of this system is ${formatNumber(scale, 3)} m on the ground, so x and y are not true metres.`,
        );
      return withColumns(section, track, to);
    });
    return { section: createSurvey(projected) };
  },
});
