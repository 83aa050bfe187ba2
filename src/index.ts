// The library. Everything here is public and stays compatible; docs/library.md describes it.
export { InputError } from "./data/errors.ts";
export { withTimesMoved } from "./data/fileAxes.ts";
export type { InputFile, NamedBytes } from "./data/files.ts";
export { fixQualityOf } from "./data/fixes.ts";
export { withGain } from "./data/gain.ts";
export type { Ground, KnownGround } from "./data/ground.ts";
export { toInputFile } from "./data/hash.ts";
export { allocateSamples } from "./data/samples.ts";
export {
  type Acquisition,
  createSection,
  markedTraces,
  type Section,
  type TraceColumns,
  timeAxis,
  traceOf,
  type VerticalAxis,
} from "./data/section.ts";
export { evenDistances, evenSpacingM } from "./data/spacing.ts";
export { type Cell, type Table, tableNumbers, tableOf, tableRows } from "./data/table.ts";
export { createSurvey, type PluginValues, type Survey, type Value, type ValueOf } from "./data/value.ts";
export { defineTask, mapTraces, rowOf } from "./dsp/parallel/blocks.ts";
export { type FigureAssets, provideFigureAssets } from "./figures/rasterise.ts";
export { type FigureOptions, sectionPng, sectionSvg } from "./figures/sectionFigure.ts";
export { type Added, type PipelineBuilder, pipelineBuilder, type Settings } from "./graph/builder.ts";
export { setParam } from "./graph/edits.ts";
export type { NodeReport } from "./graph/execute.ts";
export { runNode } from "./graph/execute.ts";
export { defineKind } from "./graph/kinds/index.ts";
export type { KindEntry, ValueView } from "./graph/kinds/kind.ts";
export { loadPipeline } from "./graph/load.ts";
export {
  type Catalogue,
  createCatalogue,
  defineNode,
  type NodeDefinition,
  type RunContext,
} from "./graph/node.ts";
export { param } from "./graph/params.ts";
export type { Pipeline, PipelineNode } from "./graph/pipeline.ts";
export type { Wire } from "./graph/ports.ts";
export { port } from "./graph/ports.ts";
export { runOnSurvey } from "./graph/runOnSurvey.ts";
export { savePipeline } from "./graph/save.ts";
export { type Problem, validatePipeline } from "./graph/validate.ts";
export { loadEpsgIndex } from "./io/crs/epsgIndex.ts";
export { type FoundSystem, searchSystems } from "./io/crs/search.ts";
export { type ChannelInfo, describeSection } from "./io/reading/describe.ts";
export { addReader } from "./io/reading/formats.ts";
export { type Recording, readRecording } from "./io/reading/read.ts";
export {
  type Channel,
  defineReader,
  type ReadContext,
  type Reader,
  type ReadOptions,
} from "./io/reading/reader.ts";
export { writeSection } from "./io/writing/write.ts";
export type { BuiltInNode } from "./nodes/index.ts";
export { catalogue } from "./nodes/index.ts";
export { placeOf } from "./physics/velocity/markPlace.ts";
export type { Evaluation } from "./runtime/evaluation.ts";
export { Cancelled } from "./runtime/job.ts";
export { NodeFailure } from "./runtime/nodeRun.ts";
export type { Bindings } from "./runtime/planner.ts";
export { Runtime, type RuntimeOptions } from "./runtime/runtime.ts";
export type { NodeStatus } from "./runtime/status.ts";
