import type { ComponentProps, ReactNode } from "react";
import { viewOf } from "../../../graph/kinds/index.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { CurvePanel } from "../../dock/CurvePanel.tsx";
import { exportOf } from "../../dock/FigureForm.tsx";
import { Pane } from "../../dock/Pane.tsx";

type Extras = Pick<ComponentProps<typeof CurvePanel>, "hint" | "onPick" | "remarkAt" | "children">;

interface ChartPaneProps extends Extras {
  node: PipelineNode;
  /** A table with charts. */
  reference: string;
  title?: string;
  controls?: ReactNode;
}

/** A pane whose table is shown as curves that can be zoomed, read and saved as a figure. */
export function ChartPane({ node, reference, title, controls, ...extras }: ChartPaneProps): ReactNode {
  return (
    <Pane
      {...{ node, reference, title, controls }}
      body={(value, heading) => {
        const { charts } = viewOf(value);
        return charts && <CurvePanel {...{ charts, heading, ...extras }} exportWith={exportOf(reference)} />;
      }}
    />
  );
}
