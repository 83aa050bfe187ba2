import type { ReactNode } from "react";
import { type Picks, picksTable } from "../../data/picks.ts";
import { TableRows } from "./TableRows.tsx";

const SAME_IN_EVERY_ROW = new Set(["line", "crs"]);

/** A row for each point, without the columns that none of them knows. */
export function PicksPanel({ picks }: { picks: Picks }): ReactNode {
  const table = picksTable(picks);
  const columns = table.columns.filter(
    ({ name, values }) => !SAME_IN_EVERY_ROW.has(name) && values.some((cell) => cell !== null),
  );
  if (columns.length === 0) return <div className="empty">No picks yet.</div>;
  return <TableRows table={{ ...table, columns }} />;
}
