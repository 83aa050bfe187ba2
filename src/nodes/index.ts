import { createCatalogue, type TypedCatalogue } from "../graph/node.ts";
import { amplitudeNodes } from "./amplitude/index.ts";
import { attributesNodes } from "./attributes/index.ts";
import { filtersNodes } from "./filters/index.ts";
import { geometryNodes } from "./geometry/index.ts";
import { imagingNodes } from "./imaging/index.ts";
import { interpretationNodes } from "./interpretation/index.ts";
import { modellingNodes } from "./modelling/index.ts";
import { outputNodes } from "./output/index.ts";
import { soilNodes } from "./soil/index.ts";
import { sourcesNodes } from "./sources/index.ts";
import { surveyNodes } from "./survey/index.ts";
import { timeNodes } from "./time/index.ts";
import { uxoNodes } from "./uxo/index.ts";
import { velocityNodes } from "./velocity/index.ts";
import { volumeNodes } from "./volume/index.ts";
import { waveFieldsNodes } from "./waveFields/index.ts";
import { waveformsNodes } from "./waveforms/index.ts";

// All that the studio, the replay and the command line know of particular nodes.
export { exportNode } from "./output/export.ts";
export { isView } from "./output/index.ts";
export { PALETTE } from "./palette.ts";
export { importNode } from "./sources/import.ts";

const definitions = [
  ...sourcesNodes,
  ...surveyNodes,
  ...geometryNodes,
  ...timeNodes,
  ...filtersNodes,
  ...amplitudeNodes,
  ...attributesNodes,
  ...velocityNodes,
  ...imagingNodes,
  ...volumeNodes,
  ...interpretationNodes,
  ...modellingNodes,
  ...uxoNodes,
  ...waveformsNodes,
  ...waveFieldsNodes,
  ...soilNodes,
  ...outputNodes,
];

export type BuiltInNode = (typeof definitions)[number];

/** Every built-in node, by category. */
export const catalogue = createCatalogue(definitions) as TypedCatalogue<BuiltInNode>;
