import { imagingViews } from "./imaging/index.ts";
import { interpretationViews } from "./interpretation/index.ts";
import { modellingViews } from "./modelling/index.ts";
import type { NodeViewsByType } from "./nodeViews.ts";
import { positionViews } from "./position/index.ts";
import { processingViews } from "./processing/index.ts";
import { viewingViews } from "./viewing/index.ts";

export const NODE_VIEWS: NodeViewsByType = Object.assign(
  Object.create(null),
  positionViews,
  processingViews,
  interpretationViews,
  imagingViews,
  modellingViews,
  viewingViews,
);
