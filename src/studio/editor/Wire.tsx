import { BaseEdge, type EdgeProps } from "@xyflow/react";
import { type Context, createContext, type ReactNode, use, useMemo } from "react";
import { useCanvas } from "./canvas.ts";
import type { Boxes } from "./geometry.ts";
import { routeOf } from "./route.ts";

/** The cards that wires go around. */
export const Obstacles: Context<Boxes> = createContext<Boxes>(new Map());

/** A handle reaches this far out of its card. */
const HANDLE_RADIUS = 5.5;

export function Wire({ id, sourceX, sourceY, targetX, targetY }: EdgeProps): ReactNode {
  const cards = use(Obstacles);
  const aimedAt = useCanvas(({ aimedWire }) => aimedWire?.to === id);
  const { path } = useMemo(
    () =>
      routeOf([sourceX - HANDLE_RADIUS, sourceY], [targetX + HANDLE_RADIUS, targetY], [...cards.values()]),
    [sourceX, sourceY, targetX, targetY, cards],
  );
  return (
    <BaseEdge path={path} className={aimedAt ? "aimed" : undefined} data-wire={id} interactionWidth={16} />
  );
}
