// Only a line's own marks go into its runs, so a click on one line computes that line alone.
import { belongsTo, hasOwner, type Owner, SYNTHETIC, tied } from "../data/marks.ts";
import { isOwn, marksOf, rowsIn, strayMessage } from "../graph/marks/ownRows.ts";
import type { NodeDefinition } from "../graph/node.ts";
import type { Mark, ParamValues } from "../graph/params.ts";
import type { NodeRun } from "./nodeRun.ts";

/**
 * A node's parameters for each line. A label is what the line was called when it was read, so a row that fits no label
 * may still fit a line that was renamed since. It goes to all that could be meant, and the node decides.
 */
export function paramsByLine(
  definition: NodeDefinition,
  params: ParamValues,
  labels: readonly (Owner | null)[],
): (label: Owner | null) => ParamValues {
  const open = labels.filter((label) => label !== null);
  const lists = marksOf(definition).map(([name]) => {
    const claimed = new Map<string, boolean>();
    const isClaimed = (row: Mark): boolean => {
      const key = JSON.stringify([row.line, row.channel, row.pickedOn]);
      if (!claimed.has(key)) claimed.set(key, isOwn(row, params, open));
      return claimed.get(key) as boolean;
    };
    return { name, isClaimed };
  });
  return (label) => {
    if (!label?.pickedOn) return params;
    const narrowed = lists.map(({ name, isClaimed }) => {
      const rows = rowsIn(params, name).filter((saved) => {
        const row = tied(saved, params.pickedOn);
        if (!hasOwner(row) || belongsTo(row, label, open)) return true;
        const isOtherFile = row.pickedOn && row.pickedOn !== SYNTHETIC && row.pickedOn !== label.pickedOn;
        return !isOtherFile && !isClaimed(row);
      });
      return [name, rows] as const;
    });
    return { ...params, ...Object.fromEntries(narrowed) };
  };
}

export interface Strays {
  readonly warnings: string[];
  readonly notes: Record<string, string>;
  /** The lines that the node runs on. */
  readonly lines: Owner[];
}

/** What there is to say, once for all lines, about rows that belong to none of them. */
export function straysOf(definition: NodeDefinition, params: ParamValues, runs: readonly NodeRun[]): Strays {
  const seen = runs.map(({ record }) => record?.report?.owners);
  const lines = runs.flatMap(({ label }, index) => seen[index] ?? label ?? []);
  const said: Strays = { warnings: [], notes: {}, lines };
  const isRenaming = lines.some(({ originalLine }) => originalLine) && seen.includes(undefined);
  if (seen.every((owners) => !owners?.length)) return said;
  const rows = marksOf(definition).flatMap(([name]) => rowsIn(params, name));
  const strays = rows.filter((row) => !isOwn(row, params, lines) && (row.pickedOn || !isRenaming));
  if (strays.length === 0) return said;
  // A replay takes the lines one by one, and the rows of the others are no fault of a line that has its own.
  const isAlone = new Set(lines.map(({ line }) => line)).size === 1 && strays.length < rows.length;
  const message = strayMessage(strays);
  return isAlone ? { ...said, notes: { "Other lines": message } } : { ...said, warnings: [message] };
}
