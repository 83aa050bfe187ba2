import { axisValue, type Section } from "../../../data/section.ts";
import { rowCount } from "../../../data/table.ts";
import { roundTo } from "../../../data/units.ts";
import type { Point, Shape } from "../../../figures/drawing.ts";
import type { ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { fileTieOf, tieHolds } from "../../../nodes/shared/fileTie.ts";
import { fromFileTrace, toFileTrace, zeroShift } from "../../../nodes/velocity/fileAxes.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import { useShown } from "../../state/engine.ts";
import { setParams } from "./setParams.ts";

export const GRAB_PX = 9;

/** The rows of a node's `table` output. */
export function useTableRows<Row>(node: PipelineNode): Row[] {
  const { value } = useShown(`${node.id}.table`);
  if (value?.kind !== "table") return [];
  return Array.from(
    { length: rowCount(value) },
    (_, row) => Object.fromEntries(value.columns.map(({ name, values }) => [name, values[row]])) as Row,
  );
}

export function useSection(reference: string | undefined): Section | undefined {
  const { value } = useShown(reference);
  return value?.kind === "section" ? value : undefined;
}

/** A list that gestures fill, unless they were made on another file. */
export function ownRows<Row>(node: PipelineNode, name: string, section: Section | undefined): readonly Row[] {
  return section && tieHolds(node.params.pickedOn as string, section)
    ? (node.params[name] as readonly Row[])
    : [];
}

/** Sets parameters, tied to the section's file. While `continuing`, edits join one undo step. */
export function savePicks(
  node: PipelineNode,
  section: Section,
  values: ParamValues,
  continuing = false,
): void {
  setParams(node.id, { ...values, pickedOn: fileTieOf(section) }, continuing ? `${node.id} picks` : null);
}

/** A place in the view, on the file's own axes. */
export function toFile(section: Section, { trace, sample }: Cursor): { trace: number; level: number } {
  return {
    trace: Number(toFileTrace(section, trace).toFixed(1)),
    level: roundTo(axisValue(section.axis, sample) + zeroShift(section), 6),
  };
}

/** The reverse. A trace that the section does not have is NaN, which is neither drawn nor grabbed. */
export function fromFile(section: Section, trace: number, level: number): Cursor {
  return {
    trace: fromFileTrace(section, trace) ?? NaN,
    sample: (level - zeroShift(section) - section.axis.start) / section.axis.step,
  };
}

/** The handle under the pointer, or −1. */
export function handleAt(handles: readonly Point[], [x, y]: Point): number {
  const distances = handles.map((handle) => Math.hypot(handle[0] - x, handle[1] - y));
  return distances.indexOf(Math.min(GRAB_PX, ...distances.filter(Number.isFinite)));
}

export function handleShapes([x, y]: Point, colour: string, chosen: boolean): Shape[] {
  const square = (half: number, fill: string): Shape => ({
    kind: "box",
    box: { x: x - half, y: y - half, width: 2 * half, height: 2 * half },
    colour: fill,
  });
  return chosen
    ? [square(6, "#000"), square(5, "#fff"), square(3, colour)]
    : [square(4, "#000"), square(3, colour)];
}

export const isDelete = ({ key }: KeyboardEvent): boolean => key === "Delete" || key === "Backspace";
