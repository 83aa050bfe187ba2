import { InputError } from "../../data/errors.ts";
import { trackOf, withColumns } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import type { Table } from "../../data/table.ts";
import { GEOGRAPHIC_CRS, type Track } from "../../data/track.ts";
import { formatNumber } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, param, port, type RunContext } from "../../graph/index.ts";
import { liesOutside } from "../../io/crs/area.ts";
import { datumGridOf } from "../../io/crs/ntv2.ts";
import { listed, shortName } from "../../io/crs/system.ts";
import { directionsOf, type GridDirection, projectByGrid } from "../../io/placing/byDatumGrid.ts";
import { tableName } from "../../io/position/positions.ts";
import {
  isGeographic,
  metresPerUnit,
  parseCrs,
  projectTrack,
  toLongitudeLatitude,
  utmCrs,
  warnOfDatum,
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

function byGrid(
  track: Track,
  from: string,
  to: string,
  table: Table,
  given: GridDirection | "auto",
  { derive }: RunContext,
): Track {
  const [name, grid] = [tableName(table), datumGridOf(table)];
  if (!grid)
    throw new InputError(`${name} is no NTv2 grid. Give its Import table a .gsb file, or unwire it.`);
  const fitting = directionsOf(grid, from, to);
  const between = `${name} shifts from ${grid.datums.join(" to ")}`;
  if (fitting.length === 0)
    throw new InputError(
      `${between}, whose ellipsoids are not those of ${shortName(from)} and ${shortName(to)}. Check crs, or unwire the grid.`,
    );
  if (given === "auto" ? fitting.length > 1 : !fitting.includes(given))
    throw new InputError(`${between}. Set gridDirection to ${fitting.join(" or ")}.`);
  return projectByGrid(track, from, to, grid, given === "auto" ? derive("gridDirection", fitting[0]) : given);
}

export const project = defineNode({
  type: "project",
  version: 1,
  title: "Project",
  category: "Geometry",
  summary: "Converts the coordinates of all lines to one map projection, or to a site's own grid.",
  guide: {
    use: "To turn degrees into metres, and to bring all the lines of a survey into the system that your maps use.",
    risk: "The wrong zone or datum gives plausible numbers in the wrong place. Without an NTv2 grid, a datum shift is good to a few metres at best. Elevations are not converted.",
    example: "gps-line",
  },
  keywords:
    "utm epsg proj crs gps latitude longitude easting northing import.txt coordinate system prj ntv2 gsb datum state plane",
  // All lines at once, so that a survey on the edge of a UTM zone stays in one.
  inputs: {
    section: port.survey(),
    site: port.optional(port.table({ label: "Import.txt or .prj" })),
    datumGrid: port.optional(port.table({ label: "NTv2 grid" })),
  },
  outputs: { section: port.survey() },
  params: {
    crs: param.text({
      label: "Coordinate system",
      default: "auto",
      help: 'An EPSG code such as EPSG:25832, a proj string or the text of a .prj. "auto" is the UTM zone of the first line. A wired Import.txt or .prj takes its place.',
    }),
    gridDirection: param.choice({
      label: "Use an NTv2 grid",
      default: "auto",
      options: { auto: "Automatic", forward: "Forward", inverse: "Inverse" },
      help: "Forward is from the grid's first datum to its second. Automatic goes by their ellipsoids, and asks if those are the same.",
    }),
  },
  run({ section: { sections }, site: wired, datumGrid }, { crs, gridDirection }, context) {
    // A .prj file is a table with a system and nothing else.
    const [site, named] = wired?.crs && wired.columns.length === 0 ? [undefined, wired.crs] : [wired, crs];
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
    if (!site && named !== "auto") to = parseCrs(named);
    else if (!site)
      to = context.derive("crs", utmCrs(...toLongitudeLatitude(firstCrs)(first.x[middle], first.y[middle])));
    if (to !== GEOGRAPHIC_CRS && isGeographic(to))
      throw new InputError(
        `Degrees are kept on WGS 84 only. Set crs to ${GEOGRAPHIC_CRS}, or to a projection.`,
      );
    const entry = listed(to);
    if (entry) context.note("System", entry.name);
    for (const { track, from } of placed) {
      const place = toLongitudeLatitude(from)(track.x[track.x.length >> 1], track.y[track.y.length >> 1]);
      // Coordinates that are wrong for their own system are wrong in any other.
      const unfit = [from, to].find((each) => liesOutside(each, ...place));
      if (unfit)
        context.warn(
          `The survey lies outside the area that ${unfit} is meant for. Check ${unfit === from ? "that system, and which columns are x and y" : "the zone"}.`,
        );
    }

    const projected = sections.map((section) => {
      const own = placed.find((each) => each.section === section);
      if (!own) {
        context.warn(`${section.line} has no place on Earth, and is passed on as it is.`);
        return section;
      }
      if (own.from !== to && !datumGrid) for (const each of [own.from, to]) warnOfDatum(each, context.warn);
      const track =
        datumGrid && own.from !== to
          ? byGrid(own.track, own.from, to, datumGrid, gridDirection, context)
          : projectTrack(own.track, own.from, to);
      if (site) return onSite(section, track, site, context);
      const [scale] = to === GEOGRAPHIC_CRS ? [1] : metresPerUnit(to, track.x[0], track.y[0]);
      if (scale !== 1)
        context.warn(
          `Here a unit of this system is ${formatNumber(scale, 3)} m on the ground, so x and y are not true metres.`,
        );
      return withColumns(
        { ...section, acquisition: { ...section.acquisition, deliveryCrs: undefined } },
        track,
        to,
      );
    });
    return { section: createSurvey(projected) };
  },
});
