import type { ReactNode } from "react";
import { type Pipeline, sourcesOf } from "../../graph/pipeline.ts";
import { boundsOf, CARD_SIZE, grown, middleOf } from "../editor/geometry.ts";

/** A pipeline's graph as bare boxes, while there is no picture of its result. */
export function Sketch({ pipeline: { nodes } }: { pipeline: Pipeline }): ReactNode {
  const boxes = new Map(nodes.map(({ id, position: [x, y] }) => [id, grown({ x, y, ...CARD_SIZE }, -20)]));
  const { x, y, width, height } = grown(boundsOf([...boxes.values()]), 120);
  const wires = nodes.flatMap((node) =>
    sourcesOf(node).map(
      (source) => `M${[source, node.id].flatMap((id) => middleOf(boxes.get(id) ?? boundsOf([]))).join(" ")}`,
    ),
  );
  return (
    <svg className="sketch" viewBox={[x, y, width, height].join(" ")} aria-hidden="true">
      <path d={wires.join("")} />
      {Array.from(boxes, ([id, box]) => (
        <rect key={id} rx={16} {...box} />
      ))}
    </svg>
  );
}
