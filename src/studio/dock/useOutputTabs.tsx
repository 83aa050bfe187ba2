import { type ReactNode, useState } from "react";
import { definitionOf, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { referenceOf } from "../editor/nodeText.ts";
import { Tabs } from "./Tabs.tsx";

/** No port has this name. */
const LEAD = "(lead)";

/** A tab for each output, after one labelled `lead` if that is given. `reference` is the chosen output's. */
export function useOutputTabs(
  node: PipelineNode,
  lead?: string,
): { tabs: ReactNode; reference: string; isFirst: boolean } {
  const [chosen, choose] = useState({ node: "", port: "" });
  const outputs = Object.entries(node.bypass ? {} : (definitionOf(node, catalogue)?.outputs ?? {}));
  const options: Record<string, string> = {
    ...(lead && { [LEAD]: lead }),
    ...Object.fromEntries(
      outputs.map(([name, { label }]) => [name, label ?? name[0].toUpperCase() + name.slice(1)]),
    ),
  };
  const names = Object.keys(options);
  const port = chosen.node === node.id && chosen.port in options ? chosen.port : names[0];
  return {
    tabs: names.length > 1 && (
      <Tabs
        label="Outputs"
        options={options}
        value={port}
        onChange={(next) => choose({ node: node.id, port: next })}
      />
    ),
    reference: port === LEAD || port === outputs[0]?.[0] ? referenceOf(node) : `${node.id}.${port}`,
    isFirst: port === names[0],
  };
}
