import { imagingViews } from "./imaging/index.ts";
import { interpretationViews } from "./interpretation/index.ts";
import { modellingValueViews, modellingViews } from "./modelling/index.ts";
import type { NodeViewsByType, ValueViewsByKind } from "./nodeViews.ts";
import { planValueViews, planViews } from "./plan/index.ts";
import { positionViews } from "./position/index.ts";
import { processingViews } from "./processing/index.ts";
import { soilValueViews, soilViews } from "./soil/index.ts";
import { uxoValueViews, uxoViews } from "./uxo/index.ts";
import { viewingViews } from "./viewing/index.ts";
import { waveFieldsValueViews, waveFieldsViews } from "./waveFields/index.ts";
import { waveformsViews } from "./waveforms/index.ts";

export const NODE_VIEWS: NodeViewsByType = Object.assign(
  Object.create(null),
  positionViews,
  processingViews,
  interpretationViews,
  imagingViews,
  modellingViews,
  viewingViews,
  planViews,
  uxoViews,
  waveformsViews,
  waveFieldsViews,
  soilViews,
);

export const VALUE_VIEWS: ValueViewsByKind = {
  ...modellingValueViews,
  ...planValueViews,
  ...uxoValueViews,
  ...waveFieldsValueViews,
  ...soilValueViews,
};
