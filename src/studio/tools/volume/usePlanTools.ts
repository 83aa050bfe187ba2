import type { LucideIcon } from "lucide-react";
import { useState } from "react";
import type { Place } from "../../../data/volume.ts";
import type { Shape } from "../../../figures/drawing.ts";
import type { MapFrame } from "../../../figures/map/mapFrame.ts";
import { pathShapes } from "../../../figures/plan/planShapes.ts";

export interface PlanTool {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The letter that chooses it. */
  readonly key: string;
  readonly hint: string;
  /** It takes a path of at least this many corners, and not one click. */
  readonly leastCorners?: number;
  /** `pixelM` is the ground that one pixel covers. */
  take(places: readonly Place[], pixelM: number): void;
  shapes?(frame: MapFrame, crosshair: Place | null): Shape[];
}

export const PATH_HINT = "Double-click or Enter ends it, Backspace takes a corner back, and Esc gives up.";
export const PATH_COLOUR = "#ffffff";
/** A click this near to the last corner ends a path, as the second of a double click does. */
const SAME_CORNER_PX = 5;

interface PlanTools {
  readonly tool: PlanTool | undefined;
  choose(this: void, tool: PlanTool): void;
  onClick(this: void, place: Place, pixelM: number): void;
  onKey(this: void, key: string): boolean;
  shapes(this: void, frame: MapFrame, crosshair: Place | null): Shape[];
}

/** The tool in hand, which starts as the first, and the path that it is drawing. */
export function usePlanTools(tools: readonly PlanTool[]): PlanTools {
  const [chosen, setChosen] = useState<string>();
  const [corners, setCorners] = useState<readonly Place[]>([]);
  const tool: PlanTool | undefined = tools.find(({ key }) => key === chosen) ?? tools[0];
  const choose = (next: PlanTool): void => {
    setChosen(next === tool ? undefined : next.key);
    setCorners([]);
  };
  const finish = (): void => {
    if (corners.length < (tool?.leastCorners ?? Infinity)) return;
    tool?.take(corners, 0);
    setCorners([]);
  };
  return {
    tool,
    choose,
    onClick(exact, pixelM) {
      // To a tenth of a millimetre, which keeps the pipeline file readable.
      const place: Place = [Number(exact[0].toFixed(4)), Number(exact[1].toFixed(4))];
      const isNear = ([x, y]: Place): boolean =>
        Math.hypot(x - place[0], y - place[1]) < SAME_CORNER_PX * pixelM;
      if (!tool?.leastCorners) tool?.take([place], pixelM);
      else if (corners.slice(-1).some(isNear) || (tool.leastCorners > 2 && corners.slice(0, 1).some(isNear)))
        finish();
      else setCorners([...corners, place]);
    },
    onKey(key) {
      const named = tools.find((each) => each.key === key.toUpperCase());
      if (named) choose(named);
      else if (key === "Escape" && corners.length === 0 && tool !== tools[0]) setChosen(undefined);
      else if (corners.length === 0) return false;
      else if (key === "Enter") finish();
      else if (key === "Backspace") setCorners(corners.slice(0, -1));
      else if (key === "Escape") setCorners([]);
      else return false;
      return true;
    },
    shapes(frame, crosshair) {
      const path = corners.length > 0 && crosshair ? [...corners, crosshair] : corners;
      return [
        ...(tool?.shapes?.(frame, crosshair) ?? []),
        ...pathShapes(path.map(frame.toPixel), PATH_COLOUR, tool?.leastCorners === 3),
      ];
    },
  };
}
