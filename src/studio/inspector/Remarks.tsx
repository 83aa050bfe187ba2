import type { ReactNode } from "react";
import { insertBefore } from "../../graph/edits.ts";
import { definitionOf, findNode } from "../../graph/pipeline.ts";
import { catalogue } from "../../nodes/index.ts";
import type { NodeFailure } from "../../runtime/nodeRun.ts";
import { edit, useDocument } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";

/** Inserts the node that a failure says would cure it. */
export function FixButton({ failure }: { failure: NodeFailure }): ReactNode {
  const node = useDocument(({ pipeline }) => findNode(pipeline, failure.node));
  const cure = catalogue.get(failure.insertNode ?? "");
  const input = node && Object.keys(definitionOf(node, catalogue)?.inputs ?? {})[0];
  if (!cure || !input) return null;
  return (
    <button
      type="button"
      onClick={() => edit((pipeline) => insertBefore(pipeline, catalogue, cure, `${failure.node}.${input}`))}
    >
      Insert {cure.title}
    </button>
  );
}

/** A node's errors and warnings, each led by `prefix`. */
export function Remarks({ id, prefix }: { id: string; prefix?: ReactNode }): ReactNode {
  const { errors, warnings } = useStatus(id);
  return [...errors, ...warnings].map((text) => (
    <p key={text} className={`remark ${errors.includes(text) ? "error" : "warning"}`}>
      {prefix}
      {text}
    </p>
  ));
}
