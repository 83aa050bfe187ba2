// Edits of one line's rows, which leave every other line's as they are.
import { hasOwner, type Owner, ownersOf, tagsFor, tied } from "../../data/marks.ts";
import { roundTo } from "../../data/units.ts";
import type { Value } from "../../data/value.ts";
import type { Mark, MarksParam, ParamValues, Row } from "../params.ts";
import { isOwn, named, ownRows, rowsIn } from "./ownRows.ts";

/** A list of marks, seen from one value. */
export interface MarkedList {
  readonly name: string;
  readonly spec: MarksParam;
  readonly value: Value | undefined;
  readonly open?: readonly Owner[];
}

/** The indices are among the value's own rows. */
export interface RowEdit {
  readonly remove?: readonly number[];
  readonly change?: readonly [index: number, cells: Readonly<Record<string, number | string>>];
  readonly add?: readonly Readonly<Record<string, number>>[];
}

/** Plain rows, which belong to no line, after an edit. */
export function afterEdit(rows: readonly Row[], { add = [], change, remove }: RowEdit): Row[] {
  const changed = change ? rows.with(change[0], { ...rows[change[0]], ...change[1] } as Row) : rows;
  return [...changed.filter((_, index) => !remove?.includes(index)), ...add];
}

/** The list after an edit. Names are written down first, so that removing one row renames no other. */
export function editedRows(params: ParamValues, list: MarkedList, edit: RowEdit): Mark[] {
  const { name, spec, value, open } = list;
  const { time } = spec.marks;
  const owners = ownersOf(value);
  const seen = ownRows(name, spec, params, value, open);
  const tags = value ? tagsFor(value) : {};
  const axis = params.pickedIn === "" && value?.kind === "section" ? value.axis.domain : params.pickedIn;
  const kept: Mark[] = [];
  let index = -1;
  const rows = rowsIn(params, name).flatMap((saved) => {
    if (owners.length > 0 && !isOwn(saved, params, owners, open)) return [saved];
    const own = seen[++index];
    if (edit.remove?.includes(index)) return [];
    const cells = edit.change?.[0] === index ? edit.change[1] : {};
    const recorded = time && value && Number.isFinite(own[time]) ? { [time]: roundTo(own[time], 9) } : null;
    const { pickedOn } = tied(saved, params.pickedOn);
    // A row on another axis, or in a node that is tied as a whole, goes over to the recording's time.
    const isMoved = time && time in cells && (axis === "depth" || axis === "elevation");
    const adopted =
      saved.pickedOn || (time && !recorded)
        ? {}
        : pickedOn
          ? { ...recorded, pickedOn }
          : isMoved && { ...recorded, ...tags };
    const row = { ...saved, ...(own.name && { name: own.name }), ...adopted, ...cells } as Mark;
    kept.push(row);
    return [row];
  });
  const added = (edit.add ?? []).map((cells) => ({ ...cells, ...tags }) as Mark);
  return [...rows, ...named([...kept, ...added], spec, seen).slice(kept.length)];
}

/** Without the rows that belong to none of the open lines. */
export function withoutStrays(params: ParamValues, name: string, open: readonly Owner[]): Mark[] {
  return rowsIn(params, name).filter((row) => isOwn(row, params, open));
}

/** Whether a node's own `pickedOn` still stands for the owner of some row. */
export function leansOnTie(params: ParamValues, lists: readonly string[]): boolean {
  return Boolean(params.pickedOn) && lists.some((name) => rowsIn(params, name).some((row) => !hasOwner(row)));
}
