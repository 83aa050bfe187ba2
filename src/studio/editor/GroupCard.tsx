import type { ReactNode } from "react";
import { countOf } from "../../data/units.ts";
import { findGroup, nodesIn } from "../../graph/groups.ts";
import { useDocument } from "../state/document.ts";
import { useStatus } from "../state/engine.ts";
import { type CardProps, CardShell } from "./CardShell.tsx";
import { resultOf } from "./nodeText.ts";
import { heightFor, Ports } from "./Ports.tsx";
import { Thumbnail } from "./Thumbnail.tsx";

export function GroupCard({ id, data: { card } }: CardProps): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const status = useStatus(id);
  const group = findGroup(pipeline, id);
  if (!group) return null;
  const result = resultOf(pipeline, group);
  return (
    <CardShell
      {...{ card, status }}
      kind="group"
      title={group.title}
      values={countOf(nodesIn(pipeline, [id]).length, "node")}
      bypass={group.bypassed !== undefined}
    >
      {result && <Thumbnail {...result} />}
    </CardShell>
  );
}

/** The inputs or the outputs of the group that is open. */
export function BorderCard({ id, data: { card } }: CardProps): ReactNode {
  return (
    <div className="border-card" data-border={id} style={{ height: heightFor(card) }}>
      <span className="border-title">{card.outputs.length > 0 ? "Inputs" : "Outputs"}</span>
      <Ports card={card} labelled />
    </div>
  );
}
