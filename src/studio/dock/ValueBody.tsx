import { type ComponentType, type Context, createContext, type ReactNode, use } from "react";
import { rowCount } from "../../data/table.ts";
import { countOf, formatNumber } from "../../data/units.ts";
import type { Value } from "../../data/value.ts";
import type { ValueViewsByKind } from "../tools/shared/nodeViews.ts";
import { PicksPanel } from "./PicksPanel.tsx";
import { TableChart, TablePanel } from "./TablePanel.tsx";

/** Handed down, since those views are themselves built from the dock's parts. */
export const ValueViews: Context<ValueViewsByKind> = createContext({});

function summaryOf(value: Value): string {
  switch (value.kind) {
    case "number":
      return `${formatNumber(value.value)} ${value.unit}`;
    case "table":
      return countOf(rowCount(value), "row");
    case "picks":
      return countOf(value.features.length, "pick");
    case "medium":
      return countOf(value.layers.length, "layer");
    default:
      return "";
  }
}

/** Any value but a section, large or as a thumbnail. */
export function ValueBody({ value, small }: { value: Value; small?: boolean }): ReactNode {
  const Own = use(ValueViews)[value.kind] as ComponentType<{ value: Value; small?: boolean }> | undefined;
  if (Own) return <Own value={value} small={small} />;
  if (value.kind === "picks" && !small) return <PicksPanel picks={value} />;
  if (value.kind === "table" && !small) return <TablePanel table={value} />;
  if (value.kind === "table" && value.charts?.length)
    return <TableChart table={value} chart={value.charts[0]} bare />;
  return <div className="empty">{summaryOf(value)}</div>;
}
