import { InputError } from "../../../data/errors.ts";
import { withColumns } from "../../../data/placement.ts";
import type { Section } from "../../../data/section.ts";
import type { Track } from "../../../data/track.ts";
import { formatNumber } from "../../../data/units.ts";
import { parseCrs, projectTrack } from "../../position/projection.ts";
import { deliveredIn, metricCrs } from "../placed.ts";
import type { Report } from "../report.ts";
import type { LayoutSettings } from "./settings.ts";

/** How far the distance between the corners may differ between tape and map: without remark, and at all. */
const [QUIET_MISFIT, MOST_MISFIT] = [0.01, 0.25];

/** Turns, scales and moves a local grid so that two of its places fall on their map coordinates. */
export function tieToCorners(
  sections: readonly Section[],
  { corners, crs: named }: LayoutSettings,
  { warn, note }: Report,
): Section[] {
  if (corners.length !== 2)
    throw new InputError(`corners needs two rows, and has ${corners.length}. Add or remove one.`);
  if (named === "auto")
    throw new InputError("Name the corners' coordinate system in crs, such as EPSG:32633.");
  const [a, b] = corners;
  const given = parseCrs(named, warn);
  const crs = metricCrs(given, a.easting, a.northing, warn);
  const stated = { x: Float64Array.of(a.easting, b.easting), y: Float64Array.of(a.northing, b.northing) };
  const map = projectTrack(stated, given, crs);
  const [dx, dy, east, north] = [b.xM - a.xM, b.yM - a.yM, map.x[1] - map.x[0], map.y[1] - map.y[0]];
  const [localM, mapM] = [Math.hypot(dx, dy), Math.hypot(east, north)];
  const misfit = Math.abs(mapM / localM - 1);
  const apart = `The corners are ${formatNumber(localM)} m apart in the local grid and ${formatNumber(mapM)} m on the map`;
  if (!(misfit <= MOST_MISFIT)) throw new InputError(`${apart}. Check them, and crs.`);
  if (misfit > QUIET_MISFIT) warn(`${apart}, so the grid is stretched to fit.`);
  const [cosine, sine] = [(dx * east + dy * north) / localM ** 2, (dx * north - dy * east) / localM ** 2];
  note?.(
    "Local y points",
    `${(((Math.atan2(-sine, cosine) * 180) / Math.PI + 360) % 360).toFixed(1)}° from grid north`,
  );
  return sections.map((section) => {
    const local = section.columns as Track;
    const x = local.x.map((at, i) => map.x[0] + cosine * (at - a.xM) - sine * (local.y[i] - a.yM));
    const y = local.x.map((at, i) => map.y[0] + sine * (at - a.xM) + cosine * (local.y[i] - a.yM));
    return deliveredIn(withColumns(section, { x, y }, crs), given);
  });
}
