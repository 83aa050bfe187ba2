import type { NodeProps } from "@xyflow/react";
import { TriangleAlert } from "lucide-react";
import { memo, type ReactNode } from "react";
import { filesPort } from "../../graph/node.ts";
import { definitionOf, findNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import { slotOf } from "../files/open.ts";
import { DownloadButton } from "../inspector/DownloadButton.tsx";
import { useDocument } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";
import { useSession } from "../state/session.ts";
import { keyValues, stateText, titleOf } from "./nodeText.ts";
import { Ports } from "./Ports.tsx";
import { Thumbnail } from "./Thumbnail.tsx";

function Card({ id }: NodeProps): ReactNode {
  const node = useDocument(({ pipeline }) => findNode(pipeline, id));
  const status = useStatus(id);
  const files = useSession(({ bindings }) => bindings.get((node && slotOf(node)) ?? ""));
  if (!node) return null;
  const definition = definitionOf(node, catalogue);
  const remarks = [...status.errors, ...status.warnings];
  const values = definition ? keyValues(node, definition, status, files) : node.type;
  const isExport = definition && filesPort(definition);
  return (
    <div
      className="card"
      data-node={id}
      data-state={status.state}
      data-cached={status.cached}
      data-bypassed={node.bypass ?? false}
    >
      <div className="card-title">
        <span title={titleOf(node)}>{titleOf(node)}</span>
        {remarks.length > 0 && (
          <span
            className={`badge ${status.errors.length > 0 ? "error" : "warning"}`}
            title={remarks.join("\n")}
          >
            <TriangleAlert size={13} aria-label="Remarks:" /> {remarks.length}
          </span>
        )}
      </div>
      {isExport ? <DownloadButton node={node} /> : <Thumbnail node={node} />}
      <div className="card-foot">
        <span title={values}>{values}</span>
        {!isExport && <span className="card-state">{stateText(node, status)}</span>}
      </div>
      {status.state === "running" && <progress value={status.progress} />}
      <Ports node={node} definition={definition} />
    </div>
  );
}

export const NodeCard = memo(Card);
