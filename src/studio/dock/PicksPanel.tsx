import type { ReactNode } from "react";
import type { Picks } from "../../data/picks.ts";
import { tableOf } from "../../data/table.ts";
import { TableRows } from "./TablePanel.tsx";

const COLUMNS = {
  name: ["Pick"],
  type: ["Type"],
  trace: ["Trace"],
  distanceM: ["Distance", "m"],
  timeNs: ["Time", "ns"],
  depthM: ["Depth", "m"],
  x: ["x"],
  y: ["y"],
  elevationM: ["Elevation", "m"],
  amplitude: ["Amplitude"],
} as const;

/** A row for each point, without the columns that none of them knows. */
export function PicksPanel({ picks }: { picks: Picks }): ReactNode {
  const rows = picks.features.flatMap(({ name, type, points }) =>
    points.map((point) => ({ ...point, name, type })),
  );
  if (rows.length === 0) return <div className="empty">No picks yet.</div>;
  const table = tableOf(COLUMNS, rows);
  const columns = table.columns.filter(({ values }) => values.some((cell) => cell !== null));
  return <TableRows table={{ ...table, columns }} />;
}
