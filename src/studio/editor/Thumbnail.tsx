import { type ReactNode, useEffect, useRef, useState } from "react";
import { findNode, type PipelineNode } from "../../graph/pipeline.ts";
import { catalogue, isView } from "../../nodes/index.ts";
import { ValueBody } from "../dock/ValueBody.tsx";
import { useDocument } from "../state/document.ts";
import { usePreview } from "../state/engine.ts";
import { NODE_VIEWS } from "../tools/index.ts";
import { useCanvas } from "./canvas.ts";
import { titleOf } from "./nodeText.ts";

function WaitsFor({ id }: { id: string }): ReactNode {
  const node = useDocument(({ pipeline }) => findNode(pipeline, id));
  return `Waits for ${node ? titleOf(node) : id}.`;
}

/** A node's result, small. It is only computed while it is on screen. */
export function Thumbnail({
  node,
  reference = node.id,
}: {
  node: PipelineNode;
  reference?: string;
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [visible, setVisible] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setVisible(entries[entries.length - 1].isIntersecting),
    );
    observer.observe(frame.current as HTMLDivElement);
    return () => observer.disconnect();
  }, []);
  const tooSmall = useCanvas(({ far }) => far && !isView(catalogue.get(node.type)));
  const port = node.bypass || reference !== node.id ? undefined : NODE_VIEWS[node.type]?.thumbnail;
  const { value, failure, stale } = usePreview(
    visible && !tooSmall ? (port ? `${node.id}.${port}` : reference) : undefined,
  );
  return (
    <div ref={frame} className="thumbnail" data-stale={stale}>
      {value && <ValueBody {...{ value, node }} small />}
      {failure && (
        <p title={failure.message}>
          {failure.node === node.id ? failure.message : <WaitsFor id={failure.node} />}
        </p>
      )}
    </div>
  );
}
