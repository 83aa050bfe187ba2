// The part of a line whose focus is judged.
import { fromFileTimeNs } from "../../data/fileAxes.ts";
import type { Section } from "../../data/section.ts";
import { roundTo } from "../../data/units.ts";
import { type FilePlace, nearestTrace } from "../velocity/markPlace.ts";
import type { FocusBox } from "./focusScan.ts";
import { shiftOf } from "./record.ts";

export type ScanBox = Readonly<Record<"fromM" | "toM" | "fromNs" | "toNs", number | "auto">>;

export const WHOLE_LINE: ScanBox = { fromM: "auto", toM: "auto", fromNs: "auto", toNs: "auto" };

/** The edges that were typed, and for the others those of the box round some corners. */
export function scanBoxOf(section: Section, typed: ScanBox, corners: readonly FilePlace[]): ScanBox {
  const traces = corners.map(({ trace }) => Math.round(nearestTrace(section, trace)));
  const alongM = traces.map((trace) => section.columns.distanceM?.[trace] ?? 0);
  const downNs = corners.map(({ timeNs }, index) => fromFileTimeNs(section, traces[index], timeNs));
  const edge = (name: keyof ScanBox, drawn: number): number | "auto" =>
    typed[name] === "auto" && corners.length > 0 ? roundTo(drawn, 12) : typed[name];
  return {
    fromM: edge("fromM", Math.min(...alongM)),
    toM: edge("toM", Math.max(...alongM)),
    fromNs: edge("fromNs", Math.min(...downNs)),
    toNs: edge("toNs", Math.max(...downNs)),
  };
}

/** The first and one past the last of `values` that lie between two edges. */
function spanOf(values: ArrayLike<number>, from: number | "auto", to: number | "auto"): [number, number] {
  const inside = Array.from(
    values,
    (value) => (from === "auto" || value >= from - 1e-9) && (to === "auto" || value <= to + 1e-9),
  );
  return [inside.indexOf(true), inside.lastIndexOf(true) + 1];
}

/** The traces, and the samples counted from time zero, that a box covers. */
export function focusBoxOf(section: Section, { fromM, toM, fromNs, toNs }: ScanBox): FocusBox {
  const times = new Float64Array(Math.max(0, section.samplesPerTrace + shiftOf(section))).map(
    (_, sample) => sample * section.axis.step,
  );
  return {
    traces: spanOf(section.columns.distanceM ?? [], fromM, toM),
    samples: spanOf(times, fromNs, toNs),
  };
}
