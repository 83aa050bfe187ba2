import { type ReactNode, useState } from "react";
import type { Point } from "../../../figures/drawing.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { recordsOf } from "../../../nodes/uxo/shared/bodies.ts";
import { Pane } from "../../dock/Pane.tsx";
import { referenceOf } from "../../editor/nodeText.ts";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";
import { UxoPanel, type UxoView } from "./UxoPanel.tsx";
import { useWindowTool } from "./useWindowTool.ts";

const FIRST_VIEWS: Record<string, UxoView | undefined> = {
  "uxo-forward": "maps",
  "uxo-import-values": "maps",
  "uxo-export-targets": "table",
};

/** The values or targets that a node makes, or that it would write. */
export function UxoDock({ node }: { node: PipelineNode }): ReactNode {
  const [own, setOwn] = useState(FIRST_VIEWS[node.type] ?? "plan");
  const saved = node.params.show as UxoView | undefined;
  const show = (view: UxoView): void => (saved ? setParams(node.id, { show: view }) : setOwn(view));
  const reference = referenceOf(node);
  const { value: bodies } = useShown(node.inputs.truth);
  const truth =
    bodies?.kind === "table" ? recordsOf(bodies).map(({ xM, yM }): Point => [Number(xM), Number(yM)]) : [];
  const drawing = useWindowTool(node);
  return (
    <Pane
      node={node}
      reference={reference}
      body={(data, heading) =>
        (data.kind === "uxo-values" || data.kind === "uxo-targets") && (
          <UxoPanel
            {...{ data, heading, reference, truth, drawing }}
            view={saved ?? own}
            onView={node.type === "uxo-export-figure" ? undefined : show}
            fixed={node.type === "uxo-export-figure" ? node.params : undefined}
          />
        )
      }
    />
  );
}
