import { memo, type ReactNode } from "react";
import { filesPort } from "../../graph/node.ts";
import { definitionOf, findNode } from "../../graph/pipeline.ts";
import { readerOf } from "../../graph/slots.ts";
import { catalogue } from "../../nodes/index.ts";
import { DownloadButton } from "../inspector/DownloadButton.tsx";
import { useDocument } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";
import { type CardProps, CardShell } from "./CardShell.tsx";
import { keyValues, titleOf } from "./nodeText.ts";
import { Thumbnail } from "./Thumbnail.tsx";

function Card({ id, data: { card } }: CardProps): ReactNode {
  const node = useDocument(({ pipeline }) => findNode(pipeline, id));
  const status = useStatus(id);
  const files = useDocument(({ bindings }) => bindings.get((node && readerOf(node, catalogue)?.slot) ?? ""));
  if (!node) return null;
  const definition = definitionOf(node, catalogue);
  const isExport = definition && filesPort(definition);
  return (
    <CardShell
      {...{ card, status }}
      kind={isExport ? "export" : definition?.source && "source"}
      title={titleOf(node)}
      values={definition ? keyValues(node, definition, status, files) : node.type}
      bypass={node.bypass}
    >
      {isExport ? <DownloadButton node={node} /> : <Thumbnail node={node} />}
    </CardShell>
  );
}

export const NodeCard = memo(Card, (a, b) => a.data === b.data);
