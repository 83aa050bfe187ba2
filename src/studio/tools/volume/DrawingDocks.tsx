// The nodes whose parameter is drawn on the plan of their input.
import { Pentagon, Spline } from "lucide-react";
import type { ReactNode } from "react";
import type { Place, Volume } from "../../../data/volume.ts";
import { type DrawnRows, locateRows, rowsOn } from "../../../dsp/volume/drawings.ts";
import { pathShapes } from "../../../figures/plan/planShapes.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { useShown } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";
import { PlanPanel } from "./PlanPanel.tsx";
import { PATH_COLOUR, PATH_HINT, type PlanTool } from "./usePlanTools.ts";
import { VolumePane } from "./VolumeDock.tsx";

function drawnPolygon({ params }: PipelineNode, volume: Volume): readonly Place[] {
  const { polygon: rows, drawing, drawnOn } = params;
  return locateRows(volume, { rows, drawing, drawnOn } as DrawnRows).places ?? [];
}

function setDrawn({ id }: PipelineNode, name: string, volume: Volume, places: readonly Place[]): void {
  const { rows, ...tie } = rowsOn(volume, places);
  setParams(id, { [name]: rows, ...tie });
}

export const cutTool = (take: PlanTool["take"]): PlanTool => ({
  icon: Spline,
  label: "Cut a section along a path",
  key: "S",
  hint: `Click the corners of the section's path. ${PATH_HINT}`,
  leastCorners: 2,
  take,
});

export function CropDock({ node }: { node: PipelineNode }): ReactNode {
  const result = useShown(node.id);
  // A polygon that leaves nothing must still be open to redrawing.
  const failed = result.failure?.node === node.id && node.inputs.volume;
  const reference = failed || node.id;
  return (
    <VolumePane {...{ node, reference }}>
      {(volume, heading) => {
        const polygon = drawnPolygon(node, volume);
        const tool: PlanTool = {
          icon: Pentagon,
          label: "Draw the polygon",
          key: "A",
          hint: `Click the polygon's corners. ${PATH_HINT}`,
          leastCorners: 3,
          take: (places) => setDrawn(node, "polygon", volume, places),
          shapes: ({ toPixel }) => pathShapes(polygon.map(toPixel), PATH_COLOUR, true, 1),
        };
        const clear = (
          <button
            type="button"
            disabled={polygon.length === 0}
            onClick={() => setParams(node.id, { polygon: [], drawnOn: "", drawing: [] })}
          >
            Clear polygon
          </button>
        );
        return (
          <>
            {failed && <p className="banner error">{result.failure?.message}</p>}
            <PlanPanel {...{ volume, heading, reference }} tools={[tool]} buttons={clear} />
          </>
        );
      }}
    </VolumePane>
  );
}

export function CutDock({ node }: { node: PipelineNode }): ReactNode {
  const { value, failure } = useShown(node.id);
  const section = value?.kind === "section" ? value : undefined;
  const { x = null, y = null } = section?.columns ?? {};
  const path = Array.from(x ?? [], (at, trace): Place => [at, y?.[trace] ?? NaN]);
  return (
    <VolumePane node={node} reference={node.inputs.volume ?? node.id}>
      {(volume, heading) => (
        <>
          {failure && <p className="banner error">{failure.message}</p>}
          <PlanPanel
            {...{ volume, heading }}
            tools={[cutTool((places) => setDrawn(node, "path", volume, places))]}
            shapes={({ toPixel }) =>
              [path.slice(0, 1), path].flatMap((places) => pathShapes(places.map(toPixel), PATH_COLOUR))
            }
            linked={section && { section, track: { x, y }, heading: "The cut, from the ring on" }}
          />
        </>
      )}
    </VolumePane>
  );
}
