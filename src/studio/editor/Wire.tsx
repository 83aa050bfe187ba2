import { BaseEdge, type EdgeProps, getBezierPath, getSmoothStepPath } from "@xyflow/react";
import type { ReactNode } from "react";

/** Long and backward wires keep to the gaps between rows of nodes; a curve would cut across them. */
export function Wire(props: EdgeProps): ReactNode {
  const { sourceX, sourceY, targetX, targetY } = props;
  const overNodes = targetX - sourceX > 200 && Math.abs(targetY - sourceY) < 40;
  if (overNodes) {
    const y = Math.min(sourceY, targetY) - 26;
    const path = `M${sourceX},${sourceY} C${sourceX + 14},${sourceY} ${sourceX},${y} ${sourceX + 24},${y} H${targetX - 24} C${targetX},${y} ${targetX - 14},${targetY} ${targetX},${targetY}`;
    return <BaseEdge path={path} />;
  }
  const [path] =
    targetX < sourceX
      ? getSmoothStepPath({ ...props, centerY: targetY - 36, offset: 10, borderRadius: 10 })
      : getBezierPath(props);
  return <BaseEdge path={path} />;
}
