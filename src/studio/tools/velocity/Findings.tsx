import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Cell } from "../../../data/table.ts";
import { formatNumber } from "../../../data/units.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import "../shared/interpretation.css";

interface FindingsProps {
  /** Each with its unit. */
  headings: readonly (readonly [label: string, unit?: string])[];
  rows: readonly (readonly Cell[])[];
  chosen?: number;
  onChoose?(this: void, row: number): void;
  onRemove?(this: void, row: number): void;
  help: string;
  children?: ReactNode;
}

/** The results beside a section that is being picked. */
export function Findings({
  headings,
  rows,
  chosen,
  onChoose,
  onRemove,
  help,
  children,
}: FindingsProps): ReactNode {
  return (
    <aside className="findings nokey" aria-label="Findings">
      {children}
      <div className="findings-rows">
        <table>
          <thead>
            <tr>
              {headings.map(([label, unit]) => (
                <th key={label}>
                  {label}
                  <small>{unit ?? "\u00a0"}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row} data-chosen={row === chosen} onClick={() => onChoose?.(row)}>
                {cells.map((cell, column) => (
                  <td key={column}>{typeof cell === "number" ? formatNumber(cell, 3) : (cell ?? "–")}</td>
                ))}
                {onRemove && (
                  <td>
                    <IconButton icon={X} label={`Remove pick ${row + 1}`} onClick={() => onRemove(row)} />
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="findings-help">{help}</p>
    </aside>
  );
}
