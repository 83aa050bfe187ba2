// Gives the columns of a table their roles: as the user names them, or else by their headings.
import { mode } from "d3-array";
import { InputError } from "../../data/errors.ts";
import { parseDecimal } from "../bytes/text.ts";
import { type Delimited, LABEL_HEADING, widthOf } from "./delimited.ts";
import { type Heading, ROLES, type Role, readHeading, unitOf } from "./headings.ts";

export const HOW_TO_NAME =
  'Name them in columns, as in "x, y, z", with - for one to skip. Numbers take no thousands separators.';

/** The table is sound, but the user must say what its columns are. */
export class RolesInDoubt extends InputError {}

export interface Column extends Heading {
  readonly index: number;
  /** The column that holds this angle's N or S, or E or W. */
  readonly sideIndex?: number;
}

export interface Roles {
  readonly columns: readonly Column[];
  /** Headings that fit a role equally well. None of them is among `columns`. */
  readonly ties: readonly { readonly role: Role; readonly indices: readonly number[] }[];
  /** The table has no headings, and none were given. */
  readonly guessed: boolean;
  readonly width: number;
}

const SIDES: Partial<Record<Role, RegExp>> = {
  longitude: /^(e|w|east|west)$/i,
  latitude: /^(n|s|north|south)$/i,
};

const RIVALS: readonly (readonly Role[])[] = [
  ["x", "longitude"],
  ["y", "latitude"],
];

const splitNames = (given: string): string[] =>
  given
    .trim()
    .replace(/\s+([([])/g, "$1")
    .split(/[\s,;]+/);

export function namesGiven(given: string): string[] {
  const names = splitNames(given);
  const stray = names.find((each) => each !== "-" && !readHeading(each));
  if (stray === undefined) return names;
  throw new InputError(`columns has "${stray}". Use ${ROLES.join(", ")}, or - for one to skip.`);
}

function withSide(column: Column, { head }: Delimited, width: number): Column {
  const letters = SIDES[column.role];
  if (!letters) return column;
  const sides = [...Array(width).keys()].filter((index) => {
    const cells = head.map((row) => row.cells[index] ?? "").filter(Boolean);
    return cells.filter((cell) => letters.test(cell)).length > cells.length / 2;
  });
  return { ...column, sideIndex: sides.find((index) => index > column.index) ?? sides.at(-1) };
}

/** `given` is "auto" or the columns' names. */
export function rolesOf(table: Delimited, given: string): Roles {
  const { heading, head } = table;
  const usual = mode(head, ({ cells }) => widthOf(cells));
  const guessed = given === "auto" && !heading;
  const guess = usual > 3 ? [] : usual === 3 ? ["x", "y", "z"] : ["distance", "elevation"];
  const names = given === "auto" ? (heading ?? guess) : namesGiven(given);
  const width = Math.max(usual, widthOf(heading ?? []));
  let fitting = names.flatMap((name, index): Column[] => {
    const read = readHeading(name);
    if (!read) return [];
    // A bare "quality" is on any scale, unless the user says that it is NMEA's.
    if (given === "auto") return read.role === "quality" && read.rank > 0 ? [] : [{ ...read, index }];
    const own = readHeading(heading?.[index] ?? "");
    return [
      {
        ...read,
        index,
        rank: 0,
        unitM: read.unitM ?? unitOf(heading?.[index] ?? ""),
        inSeconds: read.inSeconds || own?.inSeconds === true,
        westOrSouth: read.westOrSouth || own?.westOrSouth === true,
      },
    ];
  });
  const has = (role: Role): boolean => fitting.some((column) => column.role === role);
  if (has("longitude") && has("latitude"))
    fitting = fitting.filter(({ role }) => role !== "x" && role !== "y");

  const [columns, ties]: [Column[], Roles["ties"][number][]] = [[], []];
  for (const role of ROLES) {
    const own = fitting.filter((column) => column.role === role);
    const best = own.filter(({ rank }) => own.every((other) => rank <= other.rank));
    if (best.length > 1) ties.push({ role, indices: best.map(({ index }) => index) });
    else columns.push(...best.map((column) => withSide(column, table, width)));
  }
  return { columns, ties, guessed, width };
}

/** The text for `columns` that settles each tie for its first column. */
export function firstOfTies({ columns, ties, width }: Roles): string {
  const roleAt = (index: number): Role | undefined =>
    (ties.find(({ indices }) => indices[0] === index) ?? columns.find((column) => column.index === index))
      ?.role;
  return Array.from({ length: width }, (_, index) => roleAt(index) ?? "-").join(", ");
}

/** The text for `columns` that gives one column a role, or none, and leaves the rest as they are. */
export function namesOf({ columns, width }: Roles, given: string, index: number, role: Role | null): string {
  // What was typed may carry a unit, as "zFt" does.
  const typed = given === "auto" ? [] : splitNames(given);
  const rivals: readonly (Role | null)[] = RIVALS.find((each) => role && each.includes(role)) ?? [role];
  const names = Array.from({ length: width }, (_, at) => {
    if (at === index) return role ?? "-";
    const own = columns.find((column) => column.index === at)?.role;
    if (!own || rivals.includes(own)) return "-";
    return readHeading(typed[at] ?? "")?.role === own ? typed[at] : own;
  });
  return names.join(", ");
}

/** Refuses roles that leave a doubt or make no positions, and says what was assumed or passed over. */
export function checkRoles(
  name: string,
  { heading, head }: Delimited,
  roles: Roles,
  given: string,
  warn: (text: string) => void,
): { unused: string[] } {
  const { columns, ties, guessed, width } = roles;
  const title = (index: number): string => (heading?.[index] ? `"${heading[index]}"` : `column ${index + 1}`);
  const indices = [...Array(width).keys()];
  if (ties.length > 0) {
    const [{ role, indices: tied }] = ties;
    throw new RolesInDoubt(
      `${name}: ${tied.map(title).join(" and ")} could each be the ${role}. Which is it? For the first, set columns to "${firstOfTies(roles)}".`,
    );
  }
  if (guessed && width > 3)
    throw new RolesInDoubt(`${name} has ${width} columns and no headings. ${HOW_TO_NAME}`);
  const has = (role: Role): boolean => columns.some((column) => column.role === role);
  if (
    has("x") !== has("y") ||
    has("longitude") !== has("latitude") ||
    !(["x", "longitude", "z", "distance"] as const).some(has)
  )
    throw new RolesInDoubt(
      `${name}: the columns "${(given === "auto" ? (heading?.join(", ") ?? "") : given).slice(0, 120)}" hold no pair of coordinates, distance or elevation by name. ${HOW_TO_NAME}`,
    );
  if (guessed)
    warn(
      `${name} has no headings, so its columns are taken as ${width === 3 ? "x, y, z" : "distance, elevation"}. If not, name them in columns.`,
    );

  const unused = indices.filter(
    (index) => !columns.some((column) => [column.index, column.sideIndex].includes(index)),
  );
  const measured = unused.filter(
    (index) =>
      !LABEL_HEADING.test(heading?.[index] ?? "") &&
      head.some(({ cells }) => !Number.isNaN(parseDecimal(cells[index] ?? ""))),
  );
  if (given === "auto" && measured.length > 0)
    warn(
      `${name}: not used: ${measured.map(title).join(", ")}. Read: ${columns.map(({ index, role }) => `${title(index)} as ${role}`).join(", ")}. To choose otherwise, set columns.`,
    );
  return { unused: unused.map((index) => heading?.[index] || `column ${index + 1}`) };
}
