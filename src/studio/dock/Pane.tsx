import type { ReactNode } from "react";
import type { Section } from "../../data/section.ts";
import { findNode, type PipelineNode } from "../../graph/pipeline.ts";
import type { SectionTool } from "../../viewers/sectionView.ts";
import { titleOf } from "../editor/nodeText.ts";
import { FixButton } from "../inspector/Remarks.tsx";
import { select, useDocument } from "../state/document.ts";
import { useShown } from "../state/engine.ts";
import { useSession } from "../state/session.ts";
import { SectionPanel } from "./SectionPanel.tsx";
import { ValueBody } from "./ValueBody.tsx";

interface PaneProps {
  node: PipelineNode;
  reference: string;
  /** Gestures on the section that is shown. */
  tool?(this: void, section: Section): SectionTool;
  children?: ReactNode;
}

function MemberChooser({ members }: { members: readonly string[] }): ReactNode {
  const member = useSession((state) => Math.min(state.member, members.length - 1));
  return (
    <select
      aria-label="Line on show"
      value={member}
      onChange={(event) => useSession.setState({ member: Number(event.target.value) })}
    >
      {members.map((name, index) => (
        <option key={`${index} ${name}`} value={index}>
          {name} ({index + 1} of {members.length})
        </option>
      ))}
    </select>
  );
}

/** One result in the dock. If a step fails, it says why and shows the data as far as it got. */
export function Pane({ node, reference, tool, children }: PaneProps): ReactNode {
  const wanted = useShown(reference);
  const { failure, members } = wanted;
  const failed = useDocument(({ pipeline }) => failure && findNode(pipeline, failure.node));
  const lastGood = useShown(
    failed && Object.values(failed.inputs)[0] && !failed.inputs.fallback
      ? Object.values(failed.inputs)[0]
      : undefined,
  );
  const { value, stale } = failure ? lastGood : wanted;
  const heading = (
    <>
      <h2>{titleOf(node)}</h2>
      {members.length > 1 && <MemberChooser members={members} />}
      {members.length === 1 && value?.kind === "section" && (
        <span className="muted">{value.source?.name ?? value.line}</span>
      )}
    </>
  );
  const banner = failure && (
    <div className="banner error">
      <p>
        {failure.message} {value && failed && <strong>Shown here: the data before {titleOf(failed)}.</strong>}
      </p>
      <FixButton failure={failure} />
      {failed && failed.id !== node.id && (
        <button type="button" onClick={() => select([failed.id])}>
          Go to node
        </button>
      )}
    </div>
  );
  return (
    <div className="pane" data-pane={node.id} data-stale={stale && value !== undefined}>
      {value?.kind === "section" ? (
        <SectionPanel node={node} section={value} heading={heading} tool={tool?.(value)}>
          {banner}
          {children}
        </SectionPanel>
      ) : (
        <>
          <div className="pane-head">{heading}</div>
          {banner}
          {children}
          {value && <ValueBody value={value} />}
          {!value && !failure && <div className="empty">Computing…</div>}
        </>
      )}
    </div>
  );
}
