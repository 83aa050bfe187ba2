import { type Catalogue, createCatalogue } from "../graph/node.ts";
import { amplitudeNodes } from "./amplitude/index.ts";
import { filtersNodes } from "./filters/index.ts";
import { geometryNodes } from "./geometry/index.ts";
import { imagingNodes } from "./imaging/index.ts";
import { outputNodes } from "./output/index.ts";
import { sourcesNodes } from "./sources/index.ts";
import { timeNodes } from "./time/index.ts";

/** Every built-in node, in the palette's order. */
export const catalogue: Catalogue = createCatalogue([
  ...sourcesNodes,
  ...geometryNodes,
  ...timeNodes,
  ...filtersNodes,
  ...amplitudeNodes,
  ...imagingNodes,
  ...outputNodes,
]);
