// What is drawn on a plan, as parameters.
import { type Drawing, drawingFault } from "../../data/planMarks.ts";
import type { Place, Volume } from "../../data/volume.ts";
import { type DrawnRows, locateRows } from "../../dsp/volume/drawings.ts";
import { param } from "../../graph/index.ts";
import type { EntriesParam, ListParam, TextParam } from "../../graph/params.ts";

const COORDINATE = { unit: "m", default: 0, min: -1e9, max: 1e9 };

export const REFRAMED = "in the survey's coordinates from before its corners or crs, and moved onto the plan";

export function cornersParam(label: string, help: string): ListParam<"x" | "y"> {
  const columns = {
    x: { ...COORDINATE, label: "x or easting" },
    y: { ...COORDINATE, label: "y or northing" },
  };
  return param.list({ label, default: [], columns, help });
}

export const drawnOnParam: TextParam = param.text({
  label: "Drawn on",
  default: "",
  hidden: true,
  help: 'The SHA-256 of one file of the survey that it was drawn on, or "synthetic". On another survey it is skipped. Empty applies to all.',
});

export function firstFault(
  entries: readonly unknown[],
  faultOf: (entry: unknown) => string | null,
): string | null {
  const index = entries.findIndex(faultOf);
  return index < 0 ? null : `entry ${index} ${faultOf(entries[index])}`;
}

export const drawingParam: EntriesParam<Drawing> = param.entries<Drawing>({
  label: "Drawing",
  default: [],
  meaning: "a list of one { places, anchors, drawnOn }",
  fault: (entries) => firstFault(entries, drawingFault),
  help: "The corners as they were clicked, and the traces that they move with when the layout changes.",
});

/** The places of a node's polygon or path, called `name`. There are none, with a warning, if it cannot be placed. */
export function drawnPlaces(
  volume: Volume,
  drawn: DrawnRows,
  name: string,
  warn: (text: string) => void,
  otherwise = "it is skipped",
): readonly Place[] {
  const found = locateRows(volume, drawn);
  if (!found.places) warn(`The ${name} was drawn ${found.lost}, so ${otherwise}.`);
  else if (found.reframed) warn(`The ${name} is taken to be ${REFRAMED}.`);
  return found.places ?? [];
}
