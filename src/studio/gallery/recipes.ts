import { stemOf } from "../../data/files.ts";
import type { Value, ValueKind } from "../../data/value.ts";
import { previewValue } from "../../graph/kinds/index.ts";
import { loadPipeline } from "../../graph/load.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue, isView } from "../../nodes/index.ts";
import type { Evaluation } from "../../runtime/evaluation.ts";
import { referenceOf } from "../editor/nodeText.ts";
import { runtime } from "../state/runtime.ts";

const FILES = import.meta.glob<string>("./*.json", {
  base: "../../../pipelines",
  query: "?raw",
  import: "default",
});
const FIRST = "./standard-2d.json";
/** Taken by `npm run covers`. */
const PICTURES = import.meta.glob<string | undefined>("./covers/*.webp", { eager: true, import: "default" });

export interface Recipe {
  readonly name: string;
  readonly pipeline: Pipeline;
  /** The address of its picture. A recipe without one is run to make it. */
  readonly picture?: string;
}

export async function loadRecipes(): Promise<Recipe[]> {
  const recipes = await Promise.all(
    Object.entries(FILES).map(async ([name, read]) => ({
      name,
      pipeline: loadPipeline(await read(), catalogue, name),
      picture: PICTURES[`./covers/${stemOf(name)}.webp`],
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

/** The kinds whose thumbnail is a picture, and not a count. */
const DRAWN: readonly ValueKind[] = ["section", "volume", "uxo-values", "uxo-targets"];

const isDrawn = (value: Value): boolean =>
  value.kind === "table" ? Boolean(value.charts?.length) : DRAWN.includes(value.kind);

/** The last viewer that has a picture, or without one the last such step. */
async function coverOf({ nodes }: Pipeline, evaluation: Evaluation): Promise<Cover | undefined> {
  const steps = nodes.toReversed().filter((node) => referenceOf(node) === node.id);
  for (const node of [...steps.filter((each) => isView(definitionOf(each, catalogue))), ...steps]) {
    const value = await evaluation.member(node.id, 0).catch(() => undefined);
    if (value && isDrawn(value)) return { node, value: previewValue(value) };
  }
  return undefined;
}

/** Runs recipes on their own synthetic data, one at a time. One that fails keeps the sketch of its graph. */
export async function runForCovers(
  recipes: readonly Recipe[],
  signal: AbortSignal,
  deliver: (name: string, cover: Cover) => void,
): Promise<void> {
  for (const { name, pipeline } of recipes) {
    if (signal.aborted) return;
    const evaluation = runtime.evaluate(pipeline);
    signal.addEventListener("abort", () => evaluation.cancel());
    const cover = await coverOf(pipeline, evaluation);
    if (cover && !signal.aborted) deliver(name, cover);
  }
}
