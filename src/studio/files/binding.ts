// Puts files in slots, as one undo step. A table belongs to the lines that it was opened with.
import type { InputFile } from "../../data/files.ts";
import { isOfSite } from "../../data/namesakes.ts";
import { type Pipeline, slotsOf } from "../../graph/pipeline.ts";
import { slotsHolding } from "../../graph/slots.ts";
import { groupRecordings } from "../../io/reading/pairing.ts";
import { catalogue } from "../../nodes/index.ts";
import { linePaths, tablesNamedAfter } from "../../replay/tables.ts";
import type { Bindings } from "../../runtime/planner.ts";
import { editWork, useDocument } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { namesOf } from "./names.ts";

/** The data file of each recording. */
export function linesIn(pipeline: Pipeline, bindings: Bindings): InputFile[] {
  return slotsHolding(pipeline, catalogue, "recordings").flatMap((slot) =>
    groupRecordings(bindings.get(slot) ?? []).map(([data]) => data),
  );
}

/** Whether tables that were open before the lines changed still apply. The user is told either way. */
function keepsTables(
  slot: string,
  tables: readonly InputFile[],
  lines: readonly InputFile[],
  hadLines: boolean,
): boolean {
  if (tables.every(({ name }) => isOfSite(name))) return true;
  const named = tablesNamedAfter(linePaths(lines), tables);
  if (named.length > 0 || !hadLines) {
    notify(
      "info",
      `${namesOf(lines)} is used with ${namesOf(named.length > 0 ? named : tables)}, which the slot "${slot}" holds.`,
    );
    return true;
  }
  const { job } = useDocument.getState();
  const run = (): void => {
    if (useDocument.getState().job === job) bindSlot(slot, tables);
  };
  const text = `${namesOf(tables)} belonged to the line that was open, so it was taken out of the slot "${slot}".`;
  notify("info", text, { label: "Put it back", run });
  return false;
}

/** `placed` has the new content of some slots, and an empty list clears one. */
export function bindSlots(placed: Bindings, pipeline: Pipeline = useDocument.getState().pipeline): void {
  const before = useDocument.getState().bindings;
  const slots = slotsOf(pipeline, catalogue);
  const bindings = new Map(
    [...new Map([...before, ...placed])].filter(([slot, { length }]) => length > 0 && slots.includes(slot)),
  );
  const [old, lines] = [linesIn(pipeline, before), linesIn(pipeline, bindings)];
  const hashes = new Set(old.map(({ sha256 }) => sha256));
  const areOthers = old.length + lines.length > 0 && !lines.some(({ sha256 }) => hashes.has(sha256));
  for (const slot of areOthers ? slotsHolding(pipeline, catalogue, "tables") : []) {
    const tables = bindings.get(slot);
    if (tables && !placed.has(slot) && !keepsTables(slot, tables, lines, old.length > 0))
      bindings.delete(slot);
  }
  editWork({ pipeline, bindings });
}

export function bindSlot(slot: string, files: readonly InputFile[]): void {
  bindSlots(new Map([[slot, files]]));
}
