import type { Node, NodeProps } from "@xyflow/react";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Card } from "../../graph/level.ts";
import type { NodeStatus } from "../../runtime/status.ts";
import { shortName, stateText } from "./nodeText.ts";
import { heightFor, Ports } from "./Ports.tsx";

export type CardProps = NodeProps<Node<{ card: Card }>>;

interface ShellProps {
  card: Card;
  kind?: "group" | "source" | "export";
  title: string;
  values: string;
  status: NodeStatus;
  bypass?: boolean;
  children: ReactNode;
}

/** What the cards of nodes and groups have in common. */
export function CardShell({
  card,
  kind,
  title,
  values,
  status,
  bypass = false,
  children,
}: ShellProps): ReactNode {
  const remarks = [...status.errors, ...status.warnings];
  return (
    <div
      className="card"
      style={{ minHeight: heightFor(card) }}
      data-node={card.id}
      data-kind={kind}
      data-state={status.state}
      data-cached={status.cached}
      data-bypassed={bypass}
    >
      <div className="card-title">
        <span title={title}>{title}</span>
        {remarks.length > 0 && (
          <span
            className={`badge ${status.errors.length > 0 ? "error" : "warning"}`}
            title={remarks.join("\n")}
          >
            <TriangleAlert size={13} aria-label="Remarks:" /> {remarks.length}
          </span>
        )}
      </div>
      {children}
      <div className="card-foot">
        <span title={values}>{kind === "source" ? shortName(values) : values}</span>
        {kind !== "export" && <span className="card-state">{stateText(bypass, status)}</span>}
      </div>
      {status.state === "running" && <progress value={status.progress} />}
      <Ports card={card} />
    </div>
  );
}
