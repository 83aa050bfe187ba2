import { defineNode, port } from "../../graph/index.ts";
import { displayParams, withSettings } from "../shared/display.ts";

export const sectionViewer = defineNode({
  type: "section-viewer",
  version: 1,
  title: "Section viewer",
  category: "Output",
  summary: "Keeps a section on show in the dock, with its own display settings.",
  guide: {
    use: "To keep a stage of the pipeline on show while you change the steps before it.",
    risk: "Contrast changes what you notice: high, it clips strong echoes and makes noise look like signal. The axes have different scales, so slopes are not true dips.",
    example: "standard-2d",
  },
  keywords: "view display plot radargram b-scan wiggle variable area",
  viewer: true,
  inputs: { section: port.section() },
  outputs: {},
  params: withSettings(displayParams, { view: true }),
  run: () => ({}),
});
