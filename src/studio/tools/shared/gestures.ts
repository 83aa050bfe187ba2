import type { Section } from "../../../data/section.ts";
import { rowCount } from "../../../data/table.ts";
import type { Point, Shape } from "../../../figures/drawing.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { placeNear } from "../../../physics/velocity/markPlace.ts";
import type { Cursor } from "../../../viewers/crosshair.ts";
import { useShown } from "../../state/engine.ts";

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

/** Where a mark lies. One that the section does not have is at NaN, which is neither drawn nor grabbed. */
export function cursorOf(section: Section, trace: number, timeNs: number): Cursor {
  return placeNear(section, { trace, timeNs }) ?? { trace: NaN, sample: NaN };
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
