import { defineNode, port } from "../../graph/index.ts";
import { displayParams, withSettings } from "../shared/display.ts";

export const sectionViewer = defineNode({
  type: "section-viewer",
  version: 1,
  title: "Section viewer",
  category: "Output",
  summary: "Keeps a section on show in the dock, with its own display settings.",
  keywords: "view display plot radargram b-scan wiggle variable area",
  viewer: true,
  inputs: { section: port.section() },
  outputs: {},
  params: withSettings(displayParams, { view: true }),
  run: () => ({}),
});
