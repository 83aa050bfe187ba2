// The rows of a list of marks, as one line sees them.
import { fromFileTimeNs } from "../../data/fileAxes.ts";
import { belongsTo, fileTieOf, hasOwner, type Owner, ownersOf, tied } from "../../data/marks.ts";
import type { Section } from "../../data/section.ts";
import { countOf, roundTo } from "../../data/units.ts";
import type { Value } from "../../data/value.ts";
import { nearestTrace } from "../../physics/velocity/markPlace.ts";
import type { NodeDefinition } from "../node.ts";
import type { Mark, MarksParam, ParamValue, ParamValues } from "../params.ts";
import { recordedLevel } from "./levels.ts";

export function marksOf(definition: NodeDefinition): [name: string, spec: MarksParam][] {
  return Object.entries(definition.params).filter(
    (entry): entry is [string, MarksParam] => entry[1].kind === "list" && entry[1].marks !== undefined,
  );
}

/** The input that a list's marks are made on. */
export const markedInput = (definition: NodeDefinition, { marks }: MarksParam): string =>
  marks.input ?? Object.keys(definition.inputs)[0];

export const rowsIn = (params: ParamValues, name: string): readonly Mark[] => (params[name] ?? []) as Mark[];

export function isOwn(row: Mark, params: ParamValues, owners: readonly Owner[], open = owners): boolean {
  const full = tied(row, params.pickedOn);
  return !hasOwner(full) || owners.some((owner) => belongsTo(full, owner, open));
}

function inRecordedTime(row: Mark, { marks: { time } }: MarksParam, params: ParamValues, on: Section): Mark {
  const tiedByNode = tied(row, params.pickedOn) !== row;
  if (!time || row.pickedOn || !(tiedByNode || "pickedIn" in params)) return row;
  const level = recordedLevel(on, nearestTrace(on, row.trace ?? 0), row[time], {
    pickedIn: (params.pickedIn as string | undefined) ?? "time",
    tiedByNode,
    pickedAtMPerNs: (params.pickedAtMPerNs as number | undefined) ?? "auto",
  });
  return { ...row, [time]: level } as Mark;
}

/** Gives each row that needs a name, and has none, the first that comes after all names `before`. */
export function named(rows: readonly Mark[], { marks }: MarksParam, before: readonly Mark[] = []): Mark[] {
  const taken = new Set(rows.map(({ name }) => name));
  let count = before.reduce(
    (most, { name = "" }) => Math.max(most, Number(/^\D+(\d{1,9})$/.exec(name)?.[1] ?? 0)),
    0,
  );
  return rows.map((row) => {
    const start = row.name ? undefined : marks.prefix?.(row);
    if (!start) return row;
    do count++;
    while (taken.has(start + count));
    return { ...row, name: start + count } as Mark;
  });
}

/** A value's own rows, named and in the recording's time. A time that the value cannot give is NaN. */
export function ownRows(
  name: string,
  spec: MarksParam,
  params: ParamValues,
  value: Value | undefined,
  open?: readonly Owner[],
): Mark[] {
  const owners = ownersOf(value);
  const rows = rowsIn(params, name).filter((row) => owners.length === 0 || isOwn(row, params, owners, open));
  if (value?.kind !== "section") return named(rows, spec);
  return named(rows, spec).map((row) => inRecordedTime(row, spec, params, value));
}

/** The time on a section's own axis that was clicked last. */
export function clickedTimeNs(section: Section, rows: readonly Mark[]): number | undefined {
  const row = rows.at(-1);
  return row && roundTo(fromFileTimeNs(section, nearestTrace(section, row.trace), row.timeNs), 6);
}

/** What a node's `run` gets in place of the saved values: its input's own rows, and the numbers that they set. */
export function ownParams(
  definition: NodeDefinition,
  params: ParamValues,
  inputs: Readonly<Record<string, Value | undefined>>,
): { own: ParamValues; clicked: ParamValues; owners: Owner[] } {
  const own: Record<string, ParamValue> = {};
  const clicked: Record<string, number> = {};
  let owners: Owner[] = [];
  for (const [name, spec] of marksOf(definition)) {
    const value = inputs[markedInput(definition, spec)];
    const rows = ownRows(name, spec, params, value);
    own[name] = spec.marks.gesture === "curve" ? rows.toSorted((a, b) => a.trace - b.trace) : rows;
    owners = ownersOf(value);
    for (const [number, each] of Object.entries(definition.params)) {
      if (each.kind !== "number" || each.pick?.rows !== name || inputs[number]) continue;
      if (value?.kind !== "section" || rows.length === 0) continue;
      clicked[number] = clickedTimeNs(value, rows) as number;
      own[each.pick.tie] = fileTieOf(value);
    }
  }
  return { own, clicked, owners };
}

/** Says that some rows belong to none of the lines at hand. */
export function strayMessage(rows: readonly Mark[]): string {
  const lines = [...new Set(rows.flatMap(({ line }) => line || []))];
  const more = lines.length > 3 ? ` and ${lines.length - 3} more` : "";
  const which = lines.length > 0 ? ` (${lines.slice(0, 3).join(", ")}${more})` : "";
  return `Kept, but not used here: ${countOf(rows.length, "mark")} made on another file or line${which}.`;
}
