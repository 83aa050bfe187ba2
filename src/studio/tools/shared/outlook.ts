import { InputError } from "../../../data/errors.ts";
import type { Value } from "../../../data/value.ts";
import { splitInline } from "../../../dsp/parallel/blocks.ts";
import type { RunContext } from "../../../graph/node.ts";
import type { Outlook } from "../../../graph/outlook.ts";
import type { ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { builtIn } from "../../dock/builtIn.ts";

/** The run itself does the reporting. */
const SILENT: RunContext = {
  warn() {},
  note() {},
  progress() {},
  derive: (_, value) => value,
  split: splitInline,
  files: [],
  wired: {},
  peers: [],
};

/** What a node would do with these inputs. It is empty if the node would refuse them. */
export function outlookOf(
  { type }: Pick<PipelineNode, "type">,
  inputs: Record<string, Value>,
  params: ParamValues,
): Outlook {
  try {
    return builtIn(type).outlook?.(inputs, params, SILENT) ?? {};
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
