// Places the lines of a survey: by spacing, from a table or by their own coordinates, and then on the map.
import { InputError } from "../../../data/errors.ts";
import { someNames } from "../../../data/names.ts";
import type { Section } from "../../../data/section.ts";
import type { Table } from "../../../data/table.ts";
import type { Survey } from "../../../data/value.ts";
import { onGridPlaces } from "../gridFile.ts";
import { placeLines } from "../placed.ts";
import type { Report } from "../report.ts";
import { placeBySpacing } from "./bySpacing.ts";
import { placeByTable } from "./byTable.ts";
import { tieToCorners } from "./corners.ts";
import { type LayoutSettings, taken } from "./settings.ts";

export interface LayoutInputs {
  readonly survey: Survey;
  readonly table?: Table;
  /** Puts lines that have map coordinates in another system. */
  project(sections: readonly Section[], crs: string, report: Report): Promise<readonly Section[]>;
}

/** Every line that was given, in order. One that failed keeps its place, or all after it would move. */
function lineNames({ sections, missing = [] }: Survey, { warn }: Report): string[] {
  const names = sections.map(({ line }) => line);
  const lost = missing.filter(({ line }) => !names.includes(line)).map(({ line }) => line);
  if (lost.length > 0) warn(`Failed before this node, and left as a gap: ${someNames(lost)}.`);
  for (const { index, line } of missing) names.splice(index, 0, line);
  return [...new Set(names)];
}

/** Some formats give every line the same made-up coordinates, which lay out nothing. */
function haveOwnPlaces(sections: readonly Section[]): boolean {
  const placed = sections.filter(({ columns: { x, y } }) => x && y);
  if (2 * placed.length <= sections.length) return false;
  if (placed.some(({ acquisition, crs }) => acquisition.gridPlaces && !crs)) return true;
  // Made-up lines of different lengths end apart, so only on Earth does that count.
  const starts = new Set(
    placed.map(({ crs, columns: { x, y } }) => [x?.[0], y?.[0], crs && x?.at(-1), crs && y?.at(-1)].join()),
  );
  return starts.size > 1 || placed.every(({ line }) => line === placed[0].line);
}

function checkDistinct(sections: readonly Section[]): void {
  const seen = new Set<string>();
  for (const { line, channel } of sections) {
    if (seen.has(`${line} ${channel}`))
      throw new InputError(
        `Two lines are called ${line}, so they cannot be told apart. Rename one, or lay out each grid by itself.`,
      );
    seen.add(`${line} ${channel}`);
  }
}

function byMethod(
  { survey, table }: LayoutInputs,
  settings: LayoutSettings,
  report: Report,
): readonly Section[] {
  const { sections } = survey;
  const names = lineNames(survey, report);
  const located = haveOwnPlaces(sections);
  const usual = table ? "table" : located && settings.lineSpacingM === "auto" ? "gps" : "spacing";
  const method = settings.method === "auto" ? taken(report, "method", usual) : settings.method;
  const gridFile = sections.find(({ acquisition }) => acquisition.gridPlaces)?.acquisition.gridPlaces?.file;
  if (method === "gps") {
    if (!sections.some(({ columns }) => columns.x))
      throw new InputError(
        "No line has coordinates. Open the GPS files with the lines, or set method to spacing.",
      );
    if (gridFile && settings.method === "auto" && sections.some(({ crs }) => crs))
      report.warn(
        `The lines are placed by their GPS, and ${gridFile} is not used. To use it, set method to grid-file.`,
      );
    return sections;
  }
  if (method === "grid-file") {
    if (!gridFile)
      throw new InputError(
        "No line is in a grid file. Open the .gfp file with the lines, or set method to spacing.",
      );
    return sections.map(onGridPlaces);
  }
  checkDistinct(sections);
  if (method === "table") {
    if (!table) throw new InputError('Wire an Import table to "table", or set method to spacing.');
    return placeByTable(sections, names, table, report);
  }
  if (located && settings.method === "auto")
    report.warn(
      `lineSpacingM is set, so the lines' own coordinates${gridFile ? ` and ${gridFile}` : ""} are not used.`,
    );
  return placeBySpacing(sections, names, settings, report);
}

/** The lines, all in one system of metres. */
export async function layOut(
  inputs: LayoutInputs,
  settings: LayoutSettings,
  report: Report,
): Promise<readonly Section[]> {
  let placed = byMethod(inputs, settings, report);
  const isLocal = placed.every(({ crs }) => crs === null);
  if (!isLocal && settings.crs !== "auto") placed = await inputs.project(placed, settings.crs, report);
  placed = placeLines(placed, report.warn).lines.map(({ section }) => section);
  if (isLocal && settings.corners.length > 0) return tieToCorners(placed, settings, report);
  if (isLocal && settings.crs !== "auto")
    report.warn("A local grid needs two corners to be put in crs, so it stays local.");
  else if (settings.corners.length > 0)
    report.warn("The lines have map coordinates already, so the corners are not used.");
  return placed;
}
