import Papa from "papaparse";
import { type Cell, rowCount, type Table } from "../../data/table.ts";
import { encodeText } from "../bytes/text.ts";

const finite = (cell: Cell): Cell => (typeof cell === "number" && !Number.isFinite(cell) ? null : cell);

function rowsOf(table: Table): Cell[][] {
  return Array.from({ length: rowCount(table) }, (_, row) =>
    table.columns.map(({ values }) => finite(values[row])),
  );
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeTableCsv(table: Table): Uint8Array {
  const rows = [table.columns.map(({ name }) => name), ...rowsOf(table)];
  return encodeText(`${Papa.unparse(rows, { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`);
}

/** A list of rows; or, if the table has a summary, its fields followed by `rows`. */
export function writeTableJson(table: Table): Uint8Array {
  const rows = rowsOf(table).map((row) =>
    Object.fromEntries(row.map((cell, index) => [table.columns[index].name, cell])),
  );
  return encodeText(`${JSON.stringify(table.summary ? { ...table.summary, rows } : rows, null, 2)}\n`);
}
