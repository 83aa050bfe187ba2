import { isWiredChoice, offeredOptions } from "../../graph/offered.ts";
import type { Param } from "../../graph/params.ts";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { useDocument } from "../state/document.ts";
import { usePreview } from "../state/engine.ts";

/** A parameter with only the options that the node's input can take. One that is chosen all the same stays, and says so. */
export function useOffered(node: PipelineNode, name: string, spec: Param): Param {
  const wired = isWiredChoice(spec) ? spec : undefined;
  const pipeline = useDocument((state) => wired && state.pipeline);
  const { value, stale } = usePreview(wired && node.inputs[wired.by]);
  if (!wired || !pipeline) return spec;
  const offered =
    value && !stale ? wired.offered(value.kind, value) : offeredOptions(pipeline, catalogue, node, wired);
  if (!offered) return spec;
  const chosen = node.params[name] as string;
  const options = Object.fromEntries(offered.map((option) => [option, wired.options[option]]));
  options[chosen] ??= `${wired.options[chosen]} (not for this input)`;
  return { ...wired, options };
}
