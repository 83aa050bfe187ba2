// What an inversion found, as the dock tells it.
import type { Table, TableColumn } from "../../../data/table.ts";
import { formatNumber } from "../../../data/units.ts";
import type { Response, UxoTarget, UxoTargets } from "../../../data/uxo.ts";
import { digListTable } from "../../../io/uxo/digList.ts";

/** The dig list without its empty columns, and with a library's match where it is seen without scrolling. */
export function shownList(targets: UxoTargets): Table {
  const table = digListTable(targets);
  const filled = table.columns.filter(
    ({ name, values }) => !/^(match|transient)/.test(name) || values.some((cell) => cell !== null),
  );
  const rank = ({ name }: TableColumn): number =>
    Number(!["target", "shape", "confident", "match"].includes(name));
  return { ...table, columns: filled.toSorted((a, b) => rank(a) - rank(b)) };
}

export function verdictOn(target: UxoTarget, response: Response): string {
  const fit = target[response];
  if (!fit) return `${target.name} has no ${response} fit: ${target.remarks.join("; ")}.`;
  const depth = `${(-fit.zM).toFixed(3)} ± ${formatNumber(fit.margins.zM, 2)} m deep`;
  const misfit = fit.misfit === null ? [] : [`misfit ${fit.misfit.toFixed(2)} × noise`];
  return `${target.name}: ${[fit.shape, depth, ...misfit, ...fit.doubts, ...target.remarks].join("; ")}.`;
}
