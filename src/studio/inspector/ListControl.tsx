import { X } from "lucide-react";
import type { ReactNode } from "react";
import { roundTo } from "../../data/units.ts";
import { afterEdit, type RowEdit } from "../../graph/marks/editRows.ts";
import type { AnyList, Mark, Row } from "../../graph/params.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { type ControlProps, commitText } from "./control.ts";
import { TextField } from "./TextField.tsx";

const MOST_SHOWN = 100;

interface RowsProps {
  columns: AnyList["columns"];
  rows: readonly Mark[];
  /** The row whose last cell takes the keyboard when it appears. */
  focused?: number;
  onEdit(this: void, edit: RowEdit): void;
}

export function RowsTable({ columns: declared, rows, focused, onEdit }: RowsProps): ReactNode {
  const columns = Object.entries(declared);
  const hasNames = rows.some(({ name }) => name);
  if (rows.length === 0) return null;
  return (
    <>
      <table className="list">
        <thead>
          <tr>
            {hasNames && <th>Name</th>}
            {columns.map(([name, { label, unit }]) => (
              <th key={name}>{unit ? `${label} (${unit})` : label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_SHOWN).map((row, index) => (
            <tr key={index}>
              {hasNames && (
                <td>
                  {row.name && (
                    <TextField
                      aria-label={`Name of row ${index + 1}`}
                      value={row.name}
                      onCommit={(text) => {
                        const name = text.trim();
                        if (!name || rows.some((other) => other !== row && other.name === name))
                          return "Give it a name of its own.";
                        onEdit({ change: [index, { name }] });
                        return null;
                      }}
                    />
                  )}
                </td>
              )}
              {columns.map(([name, column], place) => (
                <td key={name}>
                  <TextField
                    aria-label={`${column.label} of row ${index + 1}`}
                    value={Number.isNaN(row[name]) ? "" : String(roundTo(row[name], 12))}
                    autoFocus={index === focused && place === columns.length - 1}
                    onFocus={({ target }) => index === focused && target.select()}
                    onCommit={(text) =>
                      commitText({ kind: "number", help: "", ...column }, text, (cell) =>
                        onEdit({ change: [index, { [name]: cell as number }] }),
                      )
                    }
                  />
                </td>
              ))}
              <td>
                <IconButton
                  icon={X}
                  label={`Remove row ${index + 1}`}
                  onClick={() => onEdit({ remove: [index] })}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_SHOWN && <p className="help">And {rows.length - MOST_SHOWN} more rows.</p>}
    </>
  );
}

export function AddRow({
  id,
  spec,
  onEdit,
}: { id: string; spec: AnyList } & Pick<RowsProps, "onEdit">): ReactNode {
  const cells = Object.entries(spec.columns).map(([name, column]) => [name, column.default]);
  return (
    <button
      id={id}
      type="button"
      aria-label={`Add a row to ${spec.label}`}
      onClick={() => onEdit({ add: [Object.fromEntries(cells)] })}
    >
      Add a row
    </button>
  );
}

export function ListControl({ id, spec, value, onChange }: ControlProps<AnyList>): ReactNode {
  const rows = value as readonly Row[];
  const onEdit = (edit: RowEdit): void => onChange(afterEdit(rows, edit));
  return (
    <>
      <RowsTable columns={spec.columns} rows={rows} onEdit={onEdit} />
      <AddRow {...{ id, spec, onEdit }} />
    </>
  );
}
