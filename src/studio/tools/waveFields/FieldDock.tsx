import { type ReactNode, useEffect, useState } from "react";
import { create } from "zustand";
import type { Value } from "../../../data/value.ts";
import { defaultsOf, type ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { exportNode } from "../../../nodes/output/export.ts";
import { fieldViewer, sliceParams } from "../../../nodes/waveFields/fieldViewer.ts";
import { MemberChooser, Pane } from "../../dock/Pane.tsx";
import { type Probed, probe } from "../../dock/probe.ts";
import { SectionPanel } from "../../dock/SectionPanel.tsx";
import { referenceOf, titleOf } from "../../editor/nodeText.ts";
import { useShown, useStatus } from "../../state/engine.ts";
import { setParams } from "../shared/setParams.ts";
import { Choices } from "./Choices.tsx";

/** For nodes that keep no view of their own, so that it stays while stepping from one to the next. */
const useSharedSlice = create<ParamValues>(() => defaultsOf(sliceParams));

function useSlice(reference: string, field: Value | undefined, slice: ParamValues): Probed | undefined {
  const [last, setLast] = useState<Probed>();
  useEffect(() => {
    const controller = new AbortController();
    const show = (probed: Probed): unknown => controller.signal.aborted || setLast(probed);
    if (field) void probe(reference, [[fieldViewer, slice]], controller.signal).then(show);
    return () => controller.abort();
  }, [reference, field, slice]);
  return last;
}

/** A scan plane or its spectra, in the plane and domain that the menus choose. */
export function FieldDock({ node }: { node: PipelineNode }): ReactNode {
  const isViewer = node.type === fieldViewer.type;
  const reference = referenceOf(node);
  const { value, stale, failure, members } = useShown(reference);
  const { warnings } = useStatus(node.id);
  const shared = useSharedSlice();
  const probed = useSlice(reference, isViewer ? undefined : value, shared);
  const picture = isViewer ? value : probed?.value;
  const remarks = isViewer ? warnings : (probed?.remarks ?? []);
  const menus = (
    <div className="field-menus nokey">
      <Choices
        specs={sliceParams}
        values={isViewer ? node.params : shared}
        onChange={(change) => (isViewer ? setParams(node.id, change) : useSharedSlice.setState(change))}
      />
    </div>
  );
  if (failure) return <Pane node={node} reference={reference} controls={isViewer && menus} />;
  const heading = (
    <>
      <h2>{titleOf(node)}</h2>
      {members.length > 1 && <MemberChooser members={members} />}
    </>
  );
  const above = (
    <>
      {menus}
      {remarks.length > 0 && (
        <div className="banner info">
          <p>{remarks.join(" ")}</p>
        </div>
      )}
    </>
  );
  const chain: Parameters<typeof probe>[1] = isViewer ? [] : [[fieldViewer, shared]];
  return (
    <div className="pane" data-pane={node.id} data-stale={stale && picture !== undefined}>
      {picture?.kind === "section" ? (
        <SectionPanel
          {...{ node, heading }}
          section={picture}
          exportWith={(params) => probe(reference, [...chain, [exportNode, params]])}
        >
          {above}
        </SectionPanel>
      ) : (
        <>
          <div className="pane-head">{heading}</div>
          {above}
          {remarks.length === 0 && <div className="empty">Computing…</div>}
        </>
      )}
    </div>
  );
}
