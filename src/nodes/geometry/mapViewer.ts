import { InputError } from "../../data/errors.ts";
import { lostRtk, rejectedFixTraces } from "../../data/fixes.ts";
import { trackOf } from "../../data/placement.ts";
import { tableOf } from "../../data/table.ts";
import { defineNode, port } from "../../graph/index.ts";
import { planAxesOf } from "../../io/crs/axes.ts";
import {
  alongAxes,
  groundScale,
  isGeographic,
  projectTrack,
  toLongitudeLatitude,
  utmCrs,
} from "../../io/position/projection.ts";

/** Longer lines are thinned to about this many points, besides their marks. */
const MOST_POINTS = 2000;

/** Only a survey with a doubtful fix has these. */
const FIX_COLUMNS: object = { rejectedFix: ["Fix left out"], lostRtk: ["RTK lost"] };

export const mapViewer = defineNode({
  type: "map-viewer",
  version: 1,
  title: "Map viewer",
  category: "Geometry",
  summary:
    "Shows every line's track, marks and name on a map, linked to the section's crosshair. Export draws it as a figure.",
  guide: {
    use: "Straight after import, to check that the lines lie where you walked them, and to find the place of something seen in a section.",
    risk: "A smooth track can still be metres off, since a GPS's error changes slowly. Lines without coordinates are left off, with a warning.",
    example: "gps-line",
  },
  keywords: "view plan gps tracks location survey layout",
  inputs: { section: port.survey() },
  outputs: { tracks: port.table({ label: "Tracks" }) },
  params: {},
  run({ section: { sections } }, _, { warn, note }) {
    const placed = sections.flatMap((section, member) => {
      const track = trackOf(section);
      return track ? { section, member, track } : [];
    });
    if (placed.length === 0)
      throw new InputError(
        "No line has coordinates to map. Open its GPS file with it, or wire an Import table to Grid.",
      );
    const lead = placed.find(({ section }) => section.crs) ?? placed[0];
    let { crs } = lead.section;
    // A map has one scale and north up, which degrees and westings do not give.
    if (crs && (isGeographic(crs) || alongAxes(crs)(1, 0)[0] !== 1))
      crs = utmCrs(...toLongitudeLatitude(crs)(lead.track.x[0], lead.track.y[0]));
    note("Drawn in", crs ?? "local coordinates");

    const shown = placed.filter(({ section }) => (section.crs === null) === (crs === null));
    const absent = sections.filter((section) => !shown.some((each) => each.section === section));
    if (absent.length > 0)
      warn(`Not on the map, for want of a place: ${absent.map(({ line }) => line).join(", ")}.`);
    const rows = shown.flatMap(({ section, member, track }) => {
      const { line, channel, traces, columns, crs: own } = section;
      const [rejected, lost] = [new Set(rejectedFixTraces(section)), lostRtk(section)];
      const wanted = new Set([traces - 1, ...rejected, ...lost.flat()]);
      const stride = Math.ceil(traces / MOST_POINTS);
      const kept = [...track.x.keys()].filter(
        (trace) => trace % stride === 0 || wanted.has(trace) || columns.mark[trace],
      );
      const thin = {
        x: Float64Array.from(kept, (trace) => track.x[trace]),
        y: Float64Array.from(kept, (trace) => track.y[trace]),
      };
      const { x, y } = own && crs ? projectTrack(thin, own, crs) : thin;
      return kept.map((trace, i) => ({
        member,
        line,
        channel,
        trace,
        x: x[i],
        y: y[i],
        mark: columns.mark[trace],
        rejectedFix: Number(rejected.has(trace)),
        lostRtk: Number(lost.some(([first, last]) => trace >= first && trace <= last)),
      }));
    });
    const { unit } = planAxesOf(crs);
    const scale = groundScale(crs, rows[0].x, rows[0].y);
    const doubted = rows.some((row) => row.rejectedFix || row.lostRtk);
    return {
      tracks: tableOf(
        {
          member: ["Member"],
          line: ["Line"],
          channel: ["Channel"],
          trace: ["Trace"],
          x: [crs ? "Easting" : "x", unit],
          y: [crs ? "Northing" : "y", unit],
          mark: ["Mark"],
          ...(doubted && FIX_COLUMNS),
        },
        rows,
        { crs, summary: { crs, members: sections.length, ...(scale !== 1 && { groundScale: scale }) } },
      ),
    };
  },
});
