import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { ListParam, Row } from "../../graph/params.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { type ControlProps, commitText } from "./control.ts";
import { TextField } from "./TextField.tsx";

const MOST_SHOWN = 100;

export function ListControl({ id, spec, value, onChange }: ControlProps<ListParam>): ReactNode {
  const rows = value as readonly Row[];
  const columns = Object.entries(spec.columns);
  return (
    <>
      {rows.length > 0 && (
        <table className="list">
          <thead>
            <tr>
              {columns.map(([name, { label, unit }]) => (
                <th key={name}>{unit ? `${label} (${unit})` : label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_SHOWN).map((row, index) => (
              <tr key={index}>
                {columns.map(([name, column]) => (
                  <td key={name}>
                    <TextField
                      aria-label={`${column.label} of row ${index + 1}`}
                      value={String(row[name])}
                      onCommit={(text) =>
                        commitText({ kind: "number", help: "", ...column }, text, (cell) =>
                          onChange(rows.with(index, { ...row, [name]: cell as number })),
                        )
                      }
                    />
                  </td>
                ))}
                <td>
                  <IconButton
                    icon={X}
                    label={`Remove row ${index + 1}`}
                    onClick={() => onChange(rows.toSpliced(index, 1))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {rows.length > MOST_SHOWN && <p className="help">And {rows.length - MOST_SHOWN} more rows.</p>}
      <button
        id={id}
        type="button"
        aria-label={`Add a row to ${spec.label}`}
        onClick={() =>
          onChange([...rows, Object.fromEntries(columns.map(([name, column]) => [name, column.default]))])
        }
      >
        Add a row
      </button>
    </>
  );
}
