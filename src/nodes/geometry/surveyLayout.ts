import { InputError } from "../../data/errors.ts";
import { requireTrack, trackOf } from "../../data/placement.ts";
import type { Section } from "../../data/section.ts";
import type { FrameName } from "../../data/surveyTracks.ts";
import type { Table } from "../../data/table.ts";
import { countOf } from "../../data/units.ts";
import { createSurvey, type Survey } from "../../data/value.ts";
import { defineNode, port, type RunContext } from "../../graph/index.ts";
import { defaultsOf } from "../../graph/params.ts";
import { parseCrs } from "../../io/position/projection.ts";
import { placeLines, someNames } from "../volume/placed.ts";
import { placeBySpacing } from "./layout/bySpacing.ts";
import { placeByTable } from "./layout/byTable.ts";
import { tieToCorners } from "./layout/corners.ts";
import { type LayoutSettings, layoutParams } from "./layout/params.ts";
import { mapViewer } from "./mapViewer.ts";
import { project } from "./project.ts";

/** Every line that was given, in order. One that failed keeps its place, or all after it would move. */
function lineNames({ sections, missing = [] }: Survey, { warn }: RunContext): string[] {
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

/** The lines, placed by some settings. */
async function layOut(
  survey: Survey,
  table: Table | undefined,
  settings: LayoutSettings,
  context: RunContext,
): Promise<readonly Section[]> {
  const { sections } = survey;
  const names = lineNames(survey, context);
  const located = haveOwnPlaces(sections);
  const usual = table ? "table" : located && settings.lineSpacingM === "auto" ? "gps" : "spacing";
  const method = settings.method === "auto" ? context.derive("method", usual) : settings.method;
  if (method !== "gps") checkDistinct(sections);

  let placed: readonly Section[];
  if (method === "spacing") {
    if (located && settings.method === "auto")
      context.warn("lineSpacingM is set, so the lines' own coordinates are not used.");
    placed = placeBySpacing(sections, names, settings, context);
  } else if (method === "table") {
    if (!table) throw new InputError('Wire an Import table to "table", or set method to spacing.');
    placed = placeByTable(sections, names, table, context);
  } else {
    if (!sections.some(({ columns }) => columns.x))
      throw new InputError(
        "No line has coordinates. Open the GPS files with the lines, or set method to spacing.",
      );
    placed = sections;
  }

  const isLocal = placed.every(({ crs }) => crs === null);
  if (!isLocal && settings.crs !== "auto") {
    const inputs = { section: createSurvey(placed), site: undefined, datumGrid: undefined };
    placed = (await project.run(inputs, { crs: parseCrs(settings.crs), gridDirection: "auto" }, context))
      .section.sections;
  }
  placed = placeLines(placed, context.warn).lines.map(({ section }) => section);
  if (isLocal && settings.corners.length > 0) placed = tieToCorners(placed, settings, context);
  else if (isLocal && settings.crs !== "auto")
    context.warn("A local grid needs two corners to be put in crs, so it stays local.");
  else if (settings.corners.length > 0)
    context.warn("The lines have map coordinates already, so the corners are not used.");

  return placed;
}

/** The other layouts in which a mark without anchors may have been drawn. */
function otherLayouts(settings: LayoutSettings): [FrameName, LayoutSettings][] {
  const local = (each: LayoutSettings): LayoutSettings => ({ ...each, corners: [], crs: "auto" });
  const saved = settings.savedLayout.map(
    (each) => ({ ...defaultsOf(layoutParams), ...each }) as LayoutSettings,
  );
  return [
    ...saved.flatMap((each): [FrameName, LayoutSettings][] => [
      ["saved", each],
      ["savedLocal", local(each)],
    ]),
    ["local", local(settings)],
    ["own", { ...local(settings), method: "gps" }],
  ];
}

async function withFrames(
  placed: readonly Section[],
  settings: LayoutSettings,
  place: (settings: LayoutSettings) => Promise<readonly Section[]>,
): Promise<Section[]> {
  const keyOf = ({ line, channel }: Section): string => `${line} ${channel}`;
  const others: [FrameName, Map<string, Section>][] = [];
  for (const [name, other] of otherLayouts(settings)) {
    const lines = await place(other).catch((error: unknown) => {
      if (error instanceof InputError) return [];
      throw error;
    });
    others.push([name, new Map(lines.map((line) => [keyOf(line), line]))]);
  }
  return placed.map((section) => {
    const frames = others.flatMap(([name, lines]) => {
      const same = lines.get(keyOf(section));
      return same?.traces === section.traces ? [[name, trackOf(same)]] : [];
    });
    const {
      crs,
      columns: { sourceTrace },
    } = section;
    const laid = {
      ...requireTrack(section, "A layout"),
      crs,
      sourceTrace,
      frames: Object.fromEntries(frames),
    };
    return { ...section, laid };
  });
}

export const surveyLayout = defineNode({
  type: "survey-layout",
  version: 2,
  title: "Survey layout",
  category: "Geometry",
  summary: "Places the lines of a survey side by side: by their spacing, from a table, or by their GPS.",
  keywords: "3d grid geometry zigzag zig-zag parallel crossing x y georeference corners crs line spacing",
  guide: {
    formula: String.raw`x = s \text{ or } L - s,\quad y = k\,\Delta`,
    symbols:
      "s is the distance along line k, counted from 0, L the line length for a line walked back, and Δ the spacing.",
    use: "After the steps that treat each line by itself, and before Volume. Select it and check the arrows on the map against your field notes.",
    risk: "A wrong spacing stretches the plan, a missed zig-zag doubles every feature, and the wrong side mirrors the site. None of these is an error that the data can show.",
    example: "time-slices",
  },
  face: ["Placed"],
  inputs: { section: port.survey(), table: port.optional(port.table({ label: "Line ends" })) },
  outputs: { section: port.survey(), tracks: port.table({ label: "Tracks" }) },
  params: layoutParams,
  upgrades: {
    // Marks of that version hold only metres, which mean something in the layout that was saved with them.
    1: (params) => {
      const changed = Object.entries(params).filter(
        ([name, value]) => JSON.stringify(value) !== JSON.stringify(defaultsOf(layoutParams)[name]),
      );
      return { ...params, savedLayout: [Object.fromEntries(changed)] };
    },
  },
  async run({ section: survey, table }, settings, context) {
    const quiet = {
      ...context,
      warn() {},
      note() {},
      derive: <Value>(_: string, value: Value): Value => value,
    };
    const placed = await withFrames(await layOut(survey, table, settings, context), settings, (other) =>
      layOut(survey, table, other, quiet),
    );
    context.note("Placed", countOf(new Set(placed.map(({ line }) => line)).size, "line"));
    const section = createSurvey(placed);
    return { section, tracks: (await mapViewer.run({ section }, {}, context)).tracks };
  },
});
