import { PIPELINE_FORMAT, PIPELINE_VERSION, type Pipeline } from "./pipeline.ts";

function sorted<Entry>(record: Readonly<Record<string, Entry>>): Record<string, Entry> {
  return Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The pipeline as its file holds it. Parameters keep the order of their declaration. */
export function pipelineToJson({
  title,
  description,
  exposed,
  nodes,
  groups,
  annotations,
  extra,
}: Pipeline): Record<string, unknown> {
  return {
    format: PIPELINE_FORMAT,
    version: PIPELINE_VERSION,
    title,
    description,
    exposed: sorted(exposed),
    nodes: nodes.map((node) => ({
      id: node.id,
      type: node.type,
      version: node.version,
      title: node.title,
      inputs: Object.keys(node.inputs).length > 0 ? sorted(node.inputs) : undefined,
      params: node.params,
      bypass: node.bypass || undefined,
      position: node.position,
      ...node.extra,
    })),
    ...extra,
    ...(groups?.length ? { groups } : {}),
    ...(annotations?.length ? { annotations } : {}),
  };
}

/** One parameter to a line, so that files compare well. A position, or a row of a list, stays on one line. */
export function savePipeline(pipeline: Pipeline): string {
  const text = JSON.stringify(pipelineToJson(pipeline), null, 2)
    .replace(/\[\n +(-?[\d.]+),\n +(-?[\d.]+)\n +\]/g, "[$1, $2]")
    .replace(
      /^( +)(\{\n(?: +(?:"\w+": [-+\d.e]+|"(?:name|line|channel|pickedOn)": "[^\n]*"),?\n)+ +\})/gm,
      (_, indent: string, row: string) => indent + row.replace(/\n +/g, " "),
    );
  return `${text}\n`;
}
