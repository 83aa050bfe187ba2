import { mode } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { countOf, METRES_PER_FOOT } from "../../data/units.ts";
import { parseDecimal } from "../bytes/text.ts";
import { type Delimited, type Row, widthOf } from "./delimited.ts";
import { type Field, type Positions, timeOfDayS } from "./positions.ts";

/** What a column can be called, with the field that it fills. Degrees come first, and win over x and y. */
const ROLES: readonly (readonly [names: RegExp, field: Field, inDegrees?: true])[] = [
  [/^(longitude|long?|lng)$/, "x", true],
  [/^(latitude|lat)$/, "y", true],
  [/^(x|easting|east|e)$/, "x"],
  [/^(y|northing|north|n)$/, "y"],
  [/^(z|elevation|elev?|height|h|altitude|alt|topo)$/, "z"],
  [/^(distance|dist|position|pos|chainage)$/, "distanceM"],
  [/^(trace|scan)(number|no)?$/, "trace"],
  [/^(time|utc|timeutc|timestamp|datetime)$/, "timeS"],
];
const UNIT = /[\s_([]+(m|met(re|er)s|ft|feet|deg|degrees|°|s)[)\]]?$/i;
const HOW_TO_NAME =
  'Name them in columns, as in "x, y, z", with - for one to skip. Numbers take no thousands separators.';
const NO_VALUE = /^(|nan|n\/?a|#n\/a|null|-)$/i;

interface Column {
  readonly index: number;
  readonly field: Field;
  readonly inDegrees: boolean;
  /** As the heading gives it, in lower case. */
  readonly unit: string;
}

function columnsNamed(names: readonly string[]): Column[] {
  const plain = names.map((name) => name.replace(/([a-z])(M|S|Ft|Deg)$/, "$1 $2"));
  const bare = plain.map((name) =>
    name
      .replace(UNIT, "")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, ""),
  );
  const columns: Column[] = [];
  for (const [pattern, field, inDegrees = false] of ROLES) {
    const index = bare.findIndex((name) => pattern.test(name));
    if (index < 0 || columns.some((column) => column.field === field)) continue;
    columns.push({ index, field, inDegrees, unit: UNIT.exec(plain[index])?.[1].toLowerCase() ?? "" });
  }
  return columns;
}

function chooseColumns(
  name: string,
  { heading, rows }: Delimited,
  given: string,
  warn: (text: string) => void,
): Column[] {
  const width = mode(rows, ({ cells }) => widthOf(cells));
  let names = given === "auto" ? heading : given.trim().split(/[\s,;]+/);
  if (given !== "auto") {
    const stray = names?.find((each) => each !== "-" && columnsNamed([each]).length === 0);
    if (stray !== undefined) {
      throw new InputError(
        `columns has "${stray}". Use x, y, z, longitude, latitude, distance, trace, time, or - for one to skip.`,
      );
    }
  } else if (!names) {
    if (width > 3) throw new InputError(`${name} has ${width} columns and no headings. ${HOW_TO_NAME}`);
    names = width === 3 ? ["x", "y", "z"] : ["distance", "elevation"];
    warn(
      `${name} has no headings, so its columns are taken as ${names.join(", ")}. If not, name them in columns.`,
    );
  }
  const long = given === "auto" && rows.find(({ cells }) => widthOf(cells) > (names?.length ?? 0));
  if (long) {
    throw new InputError(
      `${name}, line ${long.line}, has ${widthOf(long.cells)} cells for ${names?.length} columns. ` +
        `Commas may be both decimal marks and separators: save it with semicolons. Or: ${HOW_TO_NAME}`,
    );
  }
  const columns = columnsNamed(names ?? []);
  const [x, y, z, distance] = ["x", "y", "z", "distanceM"].map((each) =>
    columns.find(({ field }) => field === each),
  );
  if (x?.inDegrees !== y?.inDegrees || !(x ?? z ?? distance)) {
    throw new InputError(
      `${name}: the columns "${names?.join(", ").slice(0, 120)}" hold no pair of coordinates, distance or elevation by name. ${HOW_TO_NAME}`,
    );
  }
  return columns;
}

/** 1,234 may be a thousand or so where commas also separate cells, or where other numbers have a decimal point. */
function refuseThousands(name: string, { rows, delimiter }: Delimited, columns: readonly Column[]): void {
  const cellsOf = ({ cells }: Row): string[] =>
    columns.flatMap(({ index, field }) => (field === "timeS" ? [] : (cells[index] ?? "")));
  const cells = rows.flatMap(cellsOf);
  const commas = cells.filter((cell) => cell.includes(","));
  const doubtful = commas.filter((cell) => /^-?[1-9]\d{0,2},\d{3}$/.test(cell));
  const mixed = cells.some((cell) => cell.includes("."));
  if (doubtful.length === 0 || !(mixed || (delimiter === "," && doubtful.length === commas.length))) return;
  const line = rows.find((row) => cellsOf(row).includes(doubtful[0]))?.line;
  throw new InputError(
    `${name}, line ${line}: the comma in "${doubtful[0]}" may mark decimals or thousands. Save it with decimal points only.`,
  );
}

/** `given` is "auto" or the columns' names. `ownUnits` leaves x and y in the unit of their coordinate system. */
export function readColumns(
  name: string,
  table: Delimited,
  given: string,
  ownUnits: boolean,
  warn: (message: string) => void,
): { positions: Positions; inDegrees: boolean } {
  const columns = chooseColumns(name, table, given, warn).filter(({ field, unit, index }) => {
    // A bare number could be seconds, hhmmss or a spreadsheet's days.
    if (field !== "timeS" || unit === "s" || table.rows.some(({ cells }) => cells[index]?.includes(":")))
      return true;
    warn(
      `${name}: the times are not used. Write them as 14:05:09, or call the column timeS if they are seconds since midnight.`,
    );
    return false;
  });
  refuseThousands(name, table, columns);
  const rows = table.rows.flatMap(({ line, cells }) => {
    // A footer, or the heading again.
    if (cells.every((cell) => Number.isNaN(parseDecimal(cell))) && !/\d/.test(cells[columns[0].index] ?? ""))
      return [];
    const values = columns.map(({ index, field, unit }) => {
      const cell = cells[index] ?? "";
      const value = field === "timeS" && cell.includes(":") ? timeOfDayS(cell) : parseDecimal(cell);
      if (!(Math.abs(value) < 1e12) && !NO_VALUE.test(cell)) {
        const wanted = field === "timeS" ? "a time such as 14:05:09" : "a plain number";
        throw new InputError(
          `${name}, line ${line}: "${cell.slice(0, 40)}" is not ${wanted}. Mend it, or skip its column.`,
        );
      }
      return unit.startsWith("f") && !(ownUnits && (field === "x" || field === "y"))
        ? value * METRES_PER_FOOT
        : value;
    });
    return values.some((value, i) => Number.isNaN(value) && columns[i].field !== "z") ? [] : [values];
  });
  if (rows.length === 0)
    throw new InputError(`${name} has no row with all its columns filled. ${HOW_TO_NAME}`);
  if (rows.length < table.rows.length)
    warn(`${name}: left out ${countOf(table.rows.length - rows.length, "row")} with values missing.`);
  return {
    positions: Object.fromEntries(
      columns.map(({ field }, i) => [field, Float64Array.from(rows, (row) => row[i])]),
    ),
    inDegrees: columns.some(({ inDegrees }) => inDegrees),
  };
}
