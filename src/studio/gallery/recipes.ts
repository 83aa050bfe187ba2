import { previewOf } from "../../data/preview.ts";
import type { Value } from "../../data/value.ts";
import { loadPipeline } from "../../graph/load.ts";
import { filesPort } from "../../graph/node.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { isView } from "../../nodes/output/index.ts";
import { Cancelled } from "../../runtime/job.ts";
import { runtime } from "../state/runtime.ts";

const FILES = import.meta.glob<string>("./*.json", {
  base: "../../../pipelines",
  query: "?raw",
  import: "default",
});
const FIRST = "./standard-2d.json";
/** A slow recipe gives way to the others after this long, and is taken up again when they are done. */
const TURN_MS = 2500;

export interface Recipe {
  readonly name: string;
  readonly pipeline: Pipeline;
}

export async function loadRecipes(): Promise<Recipe[]> {
  const recipes = await Promise.all(
    Object.entries(FILES).map(async ([name, read]) => ({
      name,
      pipeline: loadPipeline(await read(), catalogue, name),
    })),
  );
  return recipes.sort(
    (a, b) =>
      Number(b.name === FIRST) - Number(a.name === FIRST) || a.pipeline.title.localeCompare(b.pipeline.title),
  );
}

export interface Cover {
  readonly node: PipelineNode;
  readonly value: Value;
}

/** The last viewer, or without one the last step. */
function coverNode({ nodes }: Pipeline): PipelineNode | undefined {
  const isStep = (node: PipelineNode): boolean => {
    const definition = definitionOf(node, catalogue);
    return definition !== undefined && !filesPort(definition);
  };
  return nodes.findLast((node) => isView(definitionOf(node, catalogue))) ?? nodes.findLast(isStep);
}

/**
 * Runs recipes on their own synthetic data, one at a time. The pictures are thus never out of date, and a recipe that
 * is then opened finds its results in the cache.
 */
export async function runForCovers(
  recipes: readonly Recipe[],
  signal: AbortSignal,
  deliver: (name: string, cover: Cover) => void,
): Promise<void> {
  const queue = recipes.map((recipe) => ({ ...recipe, patient: false }));
  for (const { name, pipeline, patient } of queue) {
    const node = coverNode(pipeline);
    if (signal.aborted || !node) continue;
    const evaluation = runtime.evaluate(pipeline);
    const stop = (): void => evaluation.cancel();
    const turn = patient ? undefined : setTimeout(stop, TURN_MS);
    signal.addEventListener("abort", stop);
    try {
      const value = await evaluation.member(node.id, 0);
      deliver(name, { node, value: value.kind === "section" ? previewOf(value) : value });
    } catch (error) {
      // A recipe that fails keeps the sketch of its graph.
      if (error instanceof Cancelled && !patient) queue.push({ name, pipeline, patient: true });
    }
    clearTimeout(turn);
    signal.removeEventListener("abort", stop);
  }
}
