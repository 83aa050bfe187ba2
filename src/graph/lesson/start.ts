// While a lesson is played, its pipeline carries the nodes that it started with, so that it can be reset anywhere.
import { loadPipeline } from "../load.ts";
import type { Catalogue } from "../node.ts";
import type { Pipeline } from "../pipeline.ts";
import { pipelineToJson } from "../save.ts";
import { withLesson } from "./read.ts";

export const isStarted = (pipeline: Pipeline): boolean => pipeline.extra?.lessonStart !== undefined;

export function started(pipeline: Pipeline): Pipeline {
  const lessonStart = pipelineToJson(withLesson(pipeline, undefined));
  return { ...pipeline, extra: { ...pipeline.extra, lessonStart } };
}

/** The lesson as its author left it. Any other pipeline is returned as it is. */
export function startOf(pipeline: Pipeline, catalogue: Catalogue): Pipeline {
  const { lesson, lessonStart } = pipeline.extra ?? {};
  if (lesson === undefined || lessonStart === undefined) return pipeline;
  const start = loadPipeline(lessonStart, catalogue, "The start of the lesson");
  const { lessonStart: _, ...extra } = start.extra ?? {};
  return { ...start, extra: { ...extra, lesson } };
}
