import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError, messageOf } from "../../data/errors.ts";
import { GEOGRAPHIC_CRS, unwrap } from "../../data/track.ts";
import { parseDecimal } from "../bytes/text.ts";
import { withoutJumps } from "../placing/soundFixes.ts";
import { DAY_S } from "./nmea.ts";
import { type Positions, timeOfDayS } from "./positions.ts";

const MOST_NESTING = 32;

function childrenOf(parents: readonly unknown[], tag: string): unknown[] {
  return parents.flatMap((parent): unknown =>
    typeof parent === "object" && parent !== null ? (Reflect.get(parent, tag) ?? []) : [],
  );
}

function parse(name: string, text: string): unknown {
  try {
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
    return new XMLParser({
      ignoreAttributes: false,
      attributeNamePrefix: "",
      removeNSPrefix: true,
      parseTagValue: false,
      processEntities: false,
      maxNestedTags: MOST_NESTING,
    }).parse(text);
  } catch (error) {
    throw new InputError(
      `${name} is not well-formed GPX (${messageOf(error).slice(0, 120)}). Export it again.`,
    );
  }
}

/** The track points; failing those the route points, and failing those the waypoints. */
export function readGpx(name: string, text: string, warn: (message: string) => void): Positions {
  const root = childrenOf([parse(name, text.trim())], "gpx");
  const tracks = childrenOf(root, "trk");
  const logged = childrenOf(childrenOf(tracks, "trkseg"), "trkpt");
  const points = [logged, childrenOf(childrenOf(root, "rte"), "rtept"), childrenOf(root, "wpt")].find(
    ({ length }) => length > 0,
  );
  if (!points) throw new InputError(`${name} has no track, route or waypoint. Export it again with one.`);
  if (tracks.length > 1) warn(`${name} has ${tracks.length} tracks, which are joined in order.`);
  const column = (tag: string, read = parseDecimal): Float64Array =>
    Float64Array.from(points, (point) => {
      const [value] = childrenOf([point], tag);
      return typeof value === "string" ? read(value) : NaN;
    });
  const timeS = unwrap(column("time", timeOfDayS), DAY_S);
  const positions = { x: column("lon"), y: column("lat"), z: column("ele"), timeS };
  return points === logged ? withoutJumps(name, positions, GEOGRAPHIC_CRS, warn) : positions;
}
