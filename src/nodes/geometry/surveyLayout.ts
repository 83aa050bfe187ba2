import { countOf } from "../../data/units.ts";
import { createSurvey } from "../../data/value.ts";
import { defineNode, port } from "../../graph/index.ts";
import { defaultsOf } from "../../graph/params.ts";
import { withFrames } from "../../io/placing/layout/frames.ts";
import { type LayoutInputs, layOut } from "../../io/placing/layout/layOut.ts";
import type { LayoutSettings } from "../../io/placing/layout/settings.ts";
import { layoutParams } from "./layoutParams.ts";
import { mapViewer } from "./mapViewer.ts";
import { project } from "./project.ts";

export const surveyLayout = defineNode({
  type: "survey-layout",
  version: 2,
  title: "Survey layout",
  category: "Geometry",
  summary:
    "Places the lines of a survey side by side: by their spacing, from a table, or by their GPS or grid file.",
  keywords: "3d grid geometry zigzag zig-zag parallel crossing x y georeference corners crs line spacing gfp",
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
    const inputs: LayoutInputs = {
      survey,
      table,
      async project(sections, crs, { warn, note = () => {} }) {
        const wires = { section: createSurvey(sections), site: undefined, datumGrid: undefined };
        return (await project.run(wires, { crs, gridDirection: "auto" }, { ...context, warn, note })).section
          .sections;
      },
    };
    const [saved] = settings.savedLayout.map(
      (each) => ({ ...defaultsOf(layoutParams), ...each }) as unknown as LayoutSettings,
    );
    const placed = await withFrames(await layOut(inputs, settings, context), inputs, settings, saved);
    context.note("Placed", countOf(new Set(placed.map(({ line }) => line)).size, "line"));
    const section = createSurvey(placed);
    return { section, tracks: (await mapViewer.run({ section }, {}, context)).tracks };
  },
});
