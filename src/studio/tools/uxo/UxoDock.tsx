import { type ReactNode, useMemo, useState } from "react";
import { tableRows } from "../../../data/table.ts";
import type { Point } from "../../../figures/drawing.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { Pane } from "../../dock/Pane.tsx";
import { referenceOf } from "../../editor/nodeText.ts";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";
import { UxoPanel, type UxoView } from "./UxoPanel.tsx";
import { useWindowTool } from "./useWindowTool.ts";

/** The panel of values or targets, with what a node adds: windows to draw, true places, or a view that it saves. */
export function UxoDock({ node }: { node: PipelineNode }): ReactNode {
  const [own, setOwn] = useState<UxoView>(node.type === "uxo-export-targets" ? "table" : "plan");
  const saved = node.params.show as UxoView | undefined;
  const show = (view: UxoView): void => (saved ? setParams(node.id, { show: view }) : setOwn(view));
  const reference = referenceOf(node);
  const { value: bodies } = useShown(node.inputs.truth);
  const truth = useMemo(
    () =>
      bodies?.kind === "table" ? tableRows(bodies).map(({ xM, yM }): Point => [Number(xM), Number(yM)]) : [],
    [bodies],
  );
  const drawing = useWindowTool(node);
  return (
    <Pane
      node={node}
      reference={reference}
      body={(data, heading) =>
        (data.kind === "uxo-values" || data.kind === "uxo-targets") && (
          <UxoPanel
            value={data}
            {...{ heading, reference, truth, drawing }}
            view={saved ?? own}
            onView={node.type === "uxo-export-figure" ? undefined : show}
            fixed={node.type === "uxo-export-figure" ? node.params : undefined}
          />
        )
      }
    />
  );
}
