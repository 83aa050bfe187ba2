import { InputError } from "../data/errors.ts";
import { freeName } from "../graph/edits.ts";
import { type Catalogue, filesPort } from "../graph/node.ts";
import { defaultsOf } from "../graph/params.ts";
import { definitionOf, type Pipeline, type PipelineNode } from "../graph/pipeline.ts";
import { exportNode } from "../nodes/output/export.ts";
import { isView } from "../nodes/output/index.ts";

/** What a replay writes: the Export nodes, or if there are none, a figure added for each view, or for a spectrum its table. */
export function replayTargets(
  pipeline: Pipeline,
  catalogue: Catalogue,
): { pipeline: Pipeline; targets: string[] } {
  const active = pipeline.nodes.filter(({ bypass }) => !bypass);
  const exports = active.flatMap((node) => {
    const definition = definitionOf(node, catalogue);
    const port = definition && filesPort(definition);
    // A node that this version cannot run may be an export. Asking for it reports that, where skipping it would not.
    const isEnd =
      !definition &&
      !active.some(({ inputs }) => Object.values(inputs).some((from) => from.startsWith(`${node.id}.`)));
    return port ? [`${node.id}.${port}`] : isEnd && catalogue.has(node.type) ? [node.id] : [];
  });
  if (exports.length > 0) return { pipeline, targets: exports };

  const ids = pipeline.nodes.map(({ id }) => id);
  const figures = active
    .filter((node) => isView(definitionOf(node, catalogue)) && Object.keys(node.inputs).length > 0)
    .map((viewer): PipelineNode => {
      const shared = Object.entries(viewer.params).filter(([name]) => name in exportNode.params);
      const [output] = Object.entries(definitionOf(viewer, catalogue)?.outputs ?? {});
      return {
        id: freeName(`${viewer.id}-figure`, ids),
        type: exportNode.type,
        version: exportNode.version,
        inputs: { data: output ? `${viewer.id}.${output[0]}` : Object.values(viewer.inputs)[0] },
        params: {
          ...defaultsOf(exportNode.params),
          ...Object.fromEntries(shared),
          name: viewer.id,
          format: output?.[1].kinds.includes("table") ? "csv" : "png",
        },
        position: viewer.position,
      };
    });
  if (figures.length === 0)
    throw new InputError(
      "The pipeline has no Export node and no wired viewer, so there is nothing to write. Add one.",
    );
  return {
    pipeline: { ...pipeline, nodes: [...pipeline.nodes, ...figures] },
    targets: figures.map(({ id }) => id),
  };
}
