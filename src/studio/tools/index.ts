import { amplitudeViews } from "./amplitude/index.ts";
import { filtersViews } from "./filters/index.ts";
import { geometryViews } from "./geometry/index.ts";
import { imagingViews } from "./imaging/index.ts";
import { interpretationViews } from "./interpretation/index.ts";
import { modellingValueViews, modellingViews } from "./modelling/index.ts";
import { outputViews } from "./output/index.ts";
import type { NodeViewsByType, ValueViewsByKind } from "./shared/nodeViews.ts";
import { soilViews } from "./soil/index.ts";
import { sourcesViews } from "./sources/index.ts";
import { uxoValueViews, uxoViews } from "./uxo/index.ts";
import { velocityViews } from "./velocity/index.ts";
import { volumeValueViews, volumeViews } from "./volume/index.ts";
import { waveFieldsValueViews, waveFieldsViews } from "./waveFields/index.ts";
import { waveformsViews } from "./waveforms/index.ts";

export const NODE_VIEWS: NodeViewsByType = Object.assign(
  Object.create(null),
  sourcesViews,
  geometryViews,
  filtersViews,
  amplitudeViews,
  velocityViews,
  interpretationViews,
  imagingViews,
  modellingViews,
  outputViews,
  volumeViews,
  uxoViews,
  waveformsViews,
  waveFieldsViews,
  soilViews,
);

export const VALUE_VIEWS: ValueViewsByKind = {
  ...modellingValueViews,
  ...volumeValueViews,
  ...uxoValueViews,
  ...waveFieldsValueViews,
};
