import { InputError } from "../data/errors.ts";
import { freeName } from "../graph/edits.ts";
import { FIGURE_FORMATS } from "../graph/kinds/formats.ts";
import { NODE_PITCH } from "../graph/load.ts";
import { type Catalogue, filesPort } from "../graph/node.ts";
import { defaultsOf } from "../graph/params.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../graph/pipeline.ts";
import { wireFault } from "../graph/validate.ts";
import { exportNode, isView } from "../nodes/index.ts";

/** A pipeline, and the outputs whose files a replay writes. */
export interface Recipe {
  /** As the user made it, which is what figures carry. */
  readonly given: Pipeline;
  /** With an Export node for each view that is to be drawn. */
  readonly pipeline: Pipeline;
  readonly targets: readonly string[];
}

function exportsOf(active: readonly PipelineNode[], catalogue: Catalogue): string[] {
  return active.flatMap((node) => {
    const definition = definitionOf(node, catalogue);
    const port = definition && filesPort(definition);
    // A node that this version cannot run may be an export. Asking for it reports that, where skipping it would not.
    const isEnd =
      !definition &&
      !active.some(({ inputs }) => Object.values(inputs).some((from) => from.startsWith(`${node.id}.`)));
    return port ? [`${node.id}.${port}`] : isEnd && catalogue.has(node.type) ? [node.id] : [];
  });
}

/** An Export node for what a view shows: a figure, or for a spectrum its table. */
function exportOf(view: PipelineNode, pipeline: Pipeline, catalogue: Catalogue): PipelineNode {
  const shared = Object.entries(view.params).filter(([name]) => name in exportNode.params);
  const [output] = Object.entries(definitionOf(view, catalogue)?.outputs ?? {});
  const right = Math.max(...pipeline.nodes.map(({ position }) => position[0]));
  return {
    id: freeName(
      `${view.id}-figure`,
      pipeline.nodes.map(({ id }) => id),
    ),
    type: exportNode.type,
    version: exportNode.version,
    inputs: { data: output ? `${view.id}.${output[0]}` : Object.values(view.inputs)[0] },
    params: {
      ...defaultsOf(exportNode.params),
      ...Object.fromEntries(shared),
      name: view.id,
      format: output?.[1].kinds.includes("table") ? "csv" : "png",
    },
    position: [right + NODE_PITCH[0], view.position[1]],
  };
}

const drawsFigure = ({ params: { format } }: PipelineNode): boolean =>
  typeof format === "string" && Object.hasOwn(FIGURE_FORMATS, format);

/** Export nodes that are not in the pipeline, one for each view that can be written. */
function viewExports(pipeline: Pipeline, catalogue: Catalogue): PipelineNode[] {
  return pipeline.nodes
    .filter((node) => !node.bypass && isView(definitionOf(node, catalogue)))
    .filter(({ inputs }) => Object.keys(inputs).length > 0)
    .map((view) => exportOf(view, pipeline, catalogue))
    .filter((node) => !wireFault(pipeline, catalogue, node.inputs.data, node, "data"));
}

function adding(pipeline: Pipeline, targets: readonly string[], added: readonly PipelineNode[]): Recipe {
  return {
    given: pipeline,
    pipeline: added.length > 0 ? { ...pipeline, nodes: [...pipeline.nodes, ...added] } : pipeline,
    targets: [...targets, ...added.map(({ id }) => id)],
  };
}

/**
 * What a replay writes: the Export nodes or, if there are none, the views. With `needsFigure`, the views are also
 * drawn when no Export node makes a figure.
 */
export function replayTargets(pipeline: Pipeline, catalogue: Catalogue, needsFigure = false): Recipe {
  const active = pipeline.nodes.filter(({ bypass }) => !bypass);
  const exports = exportsOf(active, catalogue);
  const views = viewExports(pipeline, catalogue);
  if (exports.length === 0 && views.length === 0)
    throw new InputError(
      "The pipeline has no Export node and no wired viewer, so there is nothing to write. Add one.",
    );
  if (exports.length === 0) return adding(pipeline, [], views);
  return adding(pipeline, exports, needsFigure && !active.some(drawsFigure) ? views.filter(drawsFigure) : []);
}

/** Only the pictures: of each view, and from each Export node that draws something else. There may be none. */
export function figureTargets(pipeline: Pipeline, catalogue: Catalogue): Recipe {
  const own = pipeline.nodes.filter((node) => !node.bypass && drawsFigure(node));
  const drawn = new Set(own.flatMap(({ inputs }) => Object.values(inputs)));
  const views = viewExports(pipeline, catalogue).filter(
    (node) => drawsFigure(node) && !drawn.has(node.inputs.data),
  );
  const exports = exportsOf(own, catalogue);
  const recipe = adding(pipeline, [], views);
  return { ...recipe, targets: [...recipe.targets, ...exports] };
}
