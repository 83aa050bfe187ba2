import type { GridPlaces } from "../../data/acquisition.ts";
import { withColumns } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import type { Track } from "../../data/track.ts";
import { interpolate } from "../../dsp/resampling/interpolate.ts";

/** Where some of a recording's traces lie by its grid file. */
export function gridTrack(places: GridPlaces, sourceTrace: ArrayLike<number>): Track {
  const [x, y] = [places.x, places.y].map((column) =>
    Float64Array.from(sourceTrace, (trace) => interpolate(places.sourceTrace, column, trace, "extrapolate")),
  );
  return { x, y };
}

/** A line where its grid file has it, whatever its GPS says. Without coordinates if the file lacks it. */
export function onGridPlaces(section: Section): Section {
  const { gridPlaces } = section.acquisition;
  const track = gridPlaces ? gridTrack(gridPlaces, section.columns.sourceTrace) : { x: null, y: null };
  return withColumns(section, track, null);
}
