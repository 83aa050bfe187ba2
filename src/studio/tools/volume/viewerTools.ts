// The Plan viewer's tools that mark features and delete traces.
import { MapPin, Pentagon, Scissors, Slash } from "lucide-react";
import { type DrawnFeature, LEAST_PLACES } from "../../../data/planMarks.ts";
import type { FeatureShape, Place, Volume } from "../../../data/volume.ts";
import { MARK_COLOUR, type Shape } from "../../../figures/drawing.ts";
import { pathShapes } from "../../../figures/plan/planShapes.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { markFeature } from "../../../physics/planFeatures.ts";
import { setParams } from "../shared/setParams.ts";
import { dropTrace, nearestPlanTrace, type PlanTrace } from "./planEdits.ts";
import { PATH_HINT, type PlanTool } from "./usePlanTools.ts";

const REACH_PX = 16;
const MARKS = {
  point: { icon: MapPin, label: "Mark a point", key: "P", hint: "Click the point to mark. Esc ends." },
  line: { icon: Slash, label: "Mark a line", key: "L", hint: `Click along the line. ${PATH_HINT}` },
  area: { icon: Pentagon, label: "Mark an area", key: "A", hint: `Click the area's corners. ${PATH_HINT}` },
};

export function markTools({ id, params }: PipelineNode, volume: Volume, level: number): PlanTool[] {
  const drawn = params.features as readonly DrawnFeature[];
  return (Object.keys(MARKS) as FeatureShape[]).map((shape) => ({
    ...MARKS[shape],
    leastCorners: shape === "point" ? undefined : LEAST_PLACES[shape],
    take(places) {
      const name = (number: number): string => `${shape[0].toUpperCase()}${shape.slice(1)} ${number}`;
      let number = 1;
      while (drawn.some(({ label }) => label === name(number))) number++;
      const feature = markFeature(volume, level, { shape, label: name(number), places });
      setParams(id, { features: [...drawn, feature] });
    },
  }));
}

export function deleteTool(node: PipelineNode, { lines = [] }: Volume): PlanTool {
  const within = (place: Place, pixelM: number): PlanTrace | null => {
    const found = nearestPlanTrace(lines, place);
    return found && found.awayM < REACH_PX * pixelM ? found : null;
  };
  return {
    icon: Scissors,
    label: "Delete a trace",
    key: "X",
    hint: "Click a badly placed trace to delete it. Esc ends.",
    take([place], pixelM) {
      const found = within(place, pixelM);
      if (found) dropTrace(node, found);
    },
    shapes({ toPixel, camera }, crosshair) {
      const found = crosshair && within(crosshair, camera.unitsPerPixel);
      const tracks = lines.map(
        ({ x, y }): Shape => ({
          kind: "line",
          points: Array.from(x, (at, i) => toPixel([at, y[i]])),
          colour: "#ff9d5c99",
          width: 0.7,
        }),
      );
      return [
        ...tracks,
        ...pathShapes(
          found ? [toPixel([found.line.x[found.trace], found.line.y[found.trace]])] : [],
          MARK_COLOUR,
        ),
      ];
    },
  };
}
