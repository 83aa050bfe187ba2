// A mark without anchors holds only metres. The lines are laid out again in each frame that those may be in.
import { InputError } from "../../../data/errors.ts";
import { nameFits } from "../../../data/names.ts";
import { requireTrack, trackOf } from "../../../data/placement.ts";
import type { Section } from "../../../data/section.ts";
import type { FrameName } from "../../../data/surveyTracks.ts";
import { type LayoutInputs, layOut } from "./layOut.ts";
import type { LayoutSettings } from "./settings.ts";

/** Version 1 of Survey layout read no grid file, and found only XLINE and YLINE files to cross. */
function asVersionOne(
  settings: LayoutSettings,
  { survey: { sections }, table }: LayoutInputs,
): LayoutSettings {
  const crosses = ["xline*", "yline*"].every((pattern) =>
    sections.some(({ line }) => nameFits(pattern, line)),
  );
  const byGridFile = !table && sections.some(({ acquisition, crs }) => acquisition.gridPlaces && !crs);
  return {
    ...settings,
    method: settings.method === "auto" && byGridFile ? "spacing" : settings.method,
    crossLines: settings.crossLines === "auto" && !crosses ? "" : settings.crossLines,
  };
}

const local = (settings: LayoutSettings): LayoutSettings => ({ ...settings, corners: [], crs: "auto" });
const keyOf = ({ line, channel }: Section): string => `${line} ${channel}`;

/** Gives each placed line its `laid`. `saved` is the layout of a pipeline that came from version 1. */
export async function withFrames(
  placed: readonly Section[],
  inputs: LayoutInputs,
  settings: LayoutSettings,
  saved?: LayoutSettings,
): Promise<Section[]> {
  const former = saved && asVersionOne(saved, inputs);
  const layouts: Record<FrameName, LayoutSettings | undefined> = {
    saved: former,
    savedLocal: former && local(former),
    local: local(settings),
    own: { ...local(settings), method: "gps" },
  };
  const others: [string, Map<string, Section>][] = [];
  for (const [name, layout] of Object.entries(layouts)) {
    if (!layout) continue;
    const lines = await layOut(inputs, layout, { warn() {} }).catch((error: unknown) => {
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
    const { crs, columns } = section;
    const track = requireTrack(section, "A layout");
    return {
      ...section,
      laid: { ...track, crs, sourceTrace: columns.sourceTrace, frames: Object.fromEntries(frames) },
    };
  });
}
