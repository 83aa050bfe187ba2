import type { ReactNode } from "react";
import { definitionOf, findNode, inReadingOrder, splitReference } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { titleOf } from "../editor/nodeText.ts";
import { useDocument } from "../state/document.ts";
import { ParamField } from "./ParamField.tsx";

/** The controls of a pipeline's or a group's own parameters. */
export function ExposedParams({ exposed }: { exposed: Readonly<Record<string, string>> }): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  return inReadingOrder(exposed, pipeline, catalogue).map(([exposedAs, reference]) => {
    const [id, name] = splitReference(reference);
    const node = findNode(pipeline, id);
    const spec = node && definitionOf(node, catalogue)?.params[name];
    return (
      spec && (
        <ParamField
          key={exposedAs}
          node={node}
          name={name}
          spec={{ ...spec, label: `${titleOf(node)}: ${spec.label}` }}
        />
      )
    );
  });
}
