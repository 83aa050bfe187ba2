// Several waveforms as one table, whose chart draws them over each other.
import type { Quantity, Section } from "../../data/section.ts";
import type { Cell, Table } from "../../data/table.ts";
import { roundTo } from "../../data/units.ts";
import { quantityTitle } from "../../figures/quantities.ts";
import type { RichChart } from "../../figures/tableChart.ts";

/** As many as there are colours for. */
export const MOST_CURVES = 10;

export function nameOf(section: Section, trace: number, among: readonly Section[]): string {
  const shared = among.some(({ line, channel }) => line === section.line && channel !== section.channel);
  const taken = section.traces > 1 || section.taken;
  const channel = shared ? ` ch${section.channel}` : "";
  return `${section.line}${channel}${taken ? ` trace ${section.columns.sourceTrace[trace]}` : ""}`;
}

export function overlayTable(
  across: Quantity & { name: string; values: Float64Array },
  up: Quantity,
  curves: readonly { label: string; values: ArrayLike<number> }[],
  xRange?: readonly [number, number],
): Table {
  const cells = (values: ArrayLike<number>): Cell[] =>
    Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  const taken = new Set([across.name]);
  const columns = curves.map(({ label, values }) => {
    let name = label;
    for (let copy = 2; taken.has(name); copy++) name = `${label} (${copy})`;
    taken.add(name);
    return { name, values: cells(values) };
  });
  const chart: RichChart = {
    x: across.name,
    y: columns.map(({ name }) => name),
    yTitle: quantityTitle(up),
    xRange,
  };
  const first = { ...across, values: Array.from(across.values, (value) => roundTo(value, 12)) };
  return { kind: "table", columns: [first, ...columns], charts: [chart] };
}
