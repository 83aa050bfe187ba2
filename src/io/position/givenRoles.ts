// Roles stay on a node when its file changes, so they are held against each table.
import { max } from "d3-array";
import { namesGiven, RolesInDoubt } from "./columnRoles.ts";
import { type Delimited, widthOf } from "./delimited.ts";
import { type Role, readHeading } from "./headings.ts";

/** What a column that is headed as one role may well hold. */
const ALSO: Partial<Record<Role, readonly Role[]>> = {
  x: ["longitude", "distance"],
  y: ["latitude", "distance"],
  longitude: ["x"],
  latitude: ["y"],
};
const PLANE: readonly Role[] = ["x", "y", "longitude", "latitude"];
const WAY_OUT = 'set columns to "auto", or name this table\'s columns';

/** Headings can be wrong, and a last column can be missing, so either alone is only a warning. */
export function checkGivenRoles(
  name: string,
  { heading, head }: Delimited,
  given: string,
  warn: (text: string) => void,
): void {
  const roles = namesGiven(given).map((each) => readHeading(each)?.role);
  const width = Math.max(widthOf(heading ?? []), max(head, ({ cells }) => cells.length) ?? 0);
  const clashes = roles.flatMap((role, index) => {
    const title = heading?.[index] ?? "";
    const own = readHeading(title)?.role;
    return role && own && own !== role && !ALSO[own]?.includes(role) ? [{ title, own, role }] : [];
  });
  const faults = [
    roles.length > width && `names ${roles.length} columns, but the table has ${width}`,
    clashes.length > 0 && `reads ${clashes.map(({ title, role }) => `"${title}" as ${role}`).join(", ")}`,
  ].filter(Boolean);
  if (faults.length === 0) return;
  const text = `${name}: columns is "${given}", which ${faults.join(", and ")}.`;
  const absent = roles.slice(width).filter(Boolean);
  // Many national grids call the northing x.
  const isSwap = clashes.every(({ own, role }) => PLANE.includes(own) && PLANE.includes(role));
  if (absent.some((role) => role !== "z" && role !== "time") || (absent.length > 0 && !isSwap))
    throw new RolesInDoubt(`${text} It seems meant for another table: ${WAY_OUT}.`);
  warn(`${text} If it was meant for another table, ${WAY_OUT}.`);
}
