import { InputError } from "./errors.ts";
/** Null is an empty cell. */
export type Cell = number | string | null;

export interface TableColumn {
  /** The heading in files, with its unit in the name: `depthM`. */
  readonly name: string;
  /** For people: "Depth", with `unit` "m". */
  readonly label?: string;
  readonly unit?: string;
  readonly values: readonly Cell[];
}

/** Columns drawn as curves against another, by name. Those in `y` share the first one's axis. */
export interface Chart {
  readonly x: string;
  readonly y: readonly string[];
  readonly logX?: boolean;
  /** A value of x to point out. */
  readonly markX?: number;
  /** Draws it as a half circle: x is in degrees from straight down, and y an amplitude of up to 1. */
  readonly polar?: { readonly inDb: boolean; readonly criticalAngleDeg: number };
}

export interface Table {
  readonly kind: "table";
  readonly columns: readonly TableColumn[];
  /** Findings about the table as a whole. They lead its JSON form. */
  readonly summary?: Readonly<Record<string, Cell | readonly Cell[]>>;
  readonly charts?: readonly Chart[];
  /** Of any coordinates in it. */
  readonly crs?: string | null;
}

export function rowCount({ columns }: Table): number {
  return columns[0]?.values.length ?? 0;
}

/** The rows as objects, by the columns' names. */
export function tableRows(table: Table): Record<string, Cell>[] {
  return Array.from({ length: rowCount(table) }, (_, row) =>
    Object.fromEntries(table.columns.map(({ name, values }) => [name, values[row]])),
  );
}

/** One column as numbers, with NaN for an empty cell or text. */
export function tableNumbers({ columns }: Table, name: string): number[] {
  const column = columns.find((each) => each.name === name);
  if (column) return column.values.map((cell) => (typeof cell === "number" ? cell : NaN));
  throw new InputError(
    `The table has no column "${name}". It has: ${columns.map((each) => each.name).join(", ")}.`,
  );
}

export function columnTitle({ name, label = name, unit }: TableColumn): string {
  return unit ? `${label} (${unit})` : label;
}

/** A table from rows of objects. `columns` gives the fields to keep, in order, each with its label and unit. */
export function tableOf<Name extends string>(
  columns: Readonly<Record<Name, readonly [label: string, unit?: string]>>,
  rows: readonly Readonly<Record<NoInfer<Name>, Cell>>[],
  rest: Omit<Table, "kind" | "columns"> = {},
): Table {
  const built = (Object.keys(columns) as Name[]).map((name) => {
    const [label, unit] = columns[name];
    return { name, label, unit, values: rows.map((row) => row[name]) };
  });
  return { kind: "table", columns: built, ...rest };
}
