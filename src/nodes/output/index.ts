import type { NodeDefinition } from "../../graph/node.ts";
import { compare } from "./compare.ts";
import { exportNode } from "./export.ts";
import { fkSpectrum } from "./fkSpectrum.ts";
import { sectionViewer } from "./sectionViewer.ts";
import { spectrum } from "./spectrum.ts";

const views = [sectionViewer, compare, spectrum, fkSpectrum] satisfies NodeDefinition[];

export const outputNodes = [...views, exportNode] satisfies NodeDefinition[];

/** It stays on show in the dock, and a replay without an Export node writes it. */
export function isView(definition: NodeDefinition | undefined): definition is NodeDefinition {
  return (
    definition !== undefined &&
    (definition.viewer === true || definition.onShow === true || views.some((view) => view === definition))
  );
}
