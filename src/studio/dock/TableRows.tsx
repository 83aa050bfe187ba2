import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { naturalOrder } from "../../data/files.ts";
import { type Cell, columnTitle, rowCount, type Table } from "../../data/table.ts";
import { formatNumber } from "../../data/units.ts";
import "./tableRows.css";

const MOST_ROWS = 500;

interface Sorting {
  readonly column: string;
  readonly falling: boolean;
}

interface TableRowsProps {
  table: Table;
  /** The row that stands out, counted in the table's own order. */
  chosen?: number;
  onChoose?(this: void, row: number): void;
}

/** Coordinates keep their digits, since five of a degree are a hundred metres. */
function cellText(cell: Cell, column: string): string {
  if (typeof cell !== "number") return cell ?? "";
  return formatNumber(
    cell,
    Math.abs(cell) >= 1e4 ? 10 : /^(x|y|lat.*|lon.*)$/.test(column) ? 9 : /^[xy]M$/.test(column) ? 7 : 5,
  );
}

/** Empty cells come last either way, and equal ones keep their order. */
function orderOf(table: Table, sorting: Sorting | null): number[] {
  const rows = Array.from({ length: rowCount(table) }, (_, row) => row);
  const cells = table.columns.find(({ name }) => name === sorting?.column)?.values;
  if (!cells) return rows;
  const isEmpty = (row: number): boolean =>
    cells[row] === null || cells[row] === "" || Number.isNaN(cells[row]);
  const compare = (a: Cell, b: Cell): number =>
    typeof a === "number" && typeof b === "number" ? a - b : naturalOrder(String(a), String(b));
  const sign = sorting?.falling ? -1 : 1;
  const filled = rows.filter((row) => !isEmpty(row)).sort((a, b) => sign * compare(cells[a], cells[b]));
  return [...filled, ...rows.filter(isEmpty)];
}

/** A click on a heading sorts by it: rising, then falling, then not at all. */
export function TableRows({ table, chosen, onChoose }: TableRowsProps): ReactNode {
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const order = useMemo(() => orderOf(table, sorting), [table, sorting]);
  const chosenRow = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (chosen !== undefined) chosenRow.current?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  const sortBy = (column: string): void =>
    setSorting(
      sorting?.column !== column
        ? { column, falling: false }
        : sorting.falling
          ? null
          : { column, falling: true },
    );
  const kinds = table.columns.map(({ values }) =>
    typeof values.find((cell) => cell !== null) === "string" ? "words" : undefined,
  );
  return (
    <div className="table-rows nokey" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {table.columns.map((column, i) => (
              <th
                key={column.name}
                className={kinds[i]}
                aria-sort={
                  sorting?.column !== column.name ? undefined : sorting.falling ? "descending" : "ascending"
                }
              >
                <button type="button" title="Sort by this column" onClick={() => sortBy(column.name)}>
                  {columnTitle(column)}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {order.slice(0, MOST_ROWS).map((row) => (
            <tr
              key={row}
              ref={row === chosen ? chosenRow : undefined}
              aria-current={row === chosen || undefined}
              onClick={onChoose && (() => onChoose(row))}
            >
              {table.columns.map(({ name, values }, i) => (
                <td key={name} className={kinds[i]}>
                  {cellText(values[row], name)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {order.length > MOST_ROWS && (
        <p className="help">
          And {order.length - MOST_ROWS} more rows. Sort, or export the table, to see them.
        </p>
      )}
      {order.length === 0 && <p className="help">No rows.</p>}
    </div>
  );
}
