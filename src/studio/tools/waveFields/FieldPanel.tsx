import { type ReactNode, useEffect, useState } from "react";
import { create } from "zustand";
import type { ScanPlaneValue } from "../../../data/scanPlane.ts";
import { type ChoiceParam, defaultsOf, type ParamValues } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { builtIn } from "../../dock/builtIn.ts";
import { exportOf } from "../../dock/FigureForm.tsx";
import { Pane } from "../../dock/Pane.tsx";
import { type Probed, probe } from "../../dock/probe.ts";
import { SectionPanel } from "../../dock/SectionPanel.tsx";
import { PlainPanel } from "../../dock/ValueBody.tsx";
import { useStatus } from "../../state/engine.ts";
import type { ValueProps } from "../shared/nodeViews.ts";
import { setParams } from "../shared/setParams.ts";
import { Choices } from "./Choices.tsx";

const VIEWER = builtIn("antenna-field-viewer");
/** The viewer's choices of what to compute, and not those of its colours. */
const MENUS = Object.fromEntries(
  Object.entries(VIEWER.params).filter(
    (entry): entry is [string, ChoiceParam] => entry[1].kind === "choice" && !entry[1].view,
  ),
);

/** For nodes that keep no view of their own, so that it stays while stepping from one to the next. */
const useSharedSlice = create<ParamValues>(() => defaultsOf(MENUS));

interface MenusProps {
  values: ParamValues;
  remarks?: readonly string[];
  onChange(this: void, change: ParamValues): void;
}

function Menus({ remarks = [], ...props }: MenusProps): ReactNode {
  return (
    <>
      <div className="field-menus nokey">
        <Choices specs={MENUS} {...props} />
      </div>
      {remarks.length > 0 && (
        <div className="banner info">
          <p>{remarks.join(" ")}</p>
        </div>
      )}
    </>
  );
}

/** A scan plane or its spectra, in the plane and domain that the menus choose. */
export function FieldPanel(props: ValueProps<ScanPlaneValue>): ReactNode {
  const { value, node, reference, heading, children } = props;
  const slice = useSharedSlice();
  const [probed, setProbed] = useState<Probed>();
  useEffect(() => {
    const controller = new AbortController();
    const show = (next: Probed): unknown => controller.signal.aborted || setProbed(next);
    if (reference) void probe(reference, [[VIEWER, slice]], controller.signal).then(show);
    return () => controller.abort();
  }, [reference, value, slice]);
  if (!node || !reference) return <PlainPanel {...props} />;
  const menus = (
    <>
      {children}
      <Menus values={slice} remarks={probed?.remarks} onChange={useSharedSlice.setState} />
    </>
  );
  return probed?.value?.kind === "section" ? (
    <SectionPanel
      {...{ node, heading }}
      section={probed.value}
      exportWith={exportOf(reference, [VIEWER.type, slice])}
    >
      {menus}
    </SectionPanel>
  ) : (
    <>
      <div className="pane-head">{heading}</div>
      {menus}
      {!probed && <div className="empty">Computing…</div>}
    </>
  );
}

export function FieldViewerDock({ node }: { node: PipelineNode }): ReactNode {
  const { warnings } = useStatus(node.id);
  return (
    <Pane node={node} reference={node.id}>
      <Menus values={node.params} remarks={warnings} onChange={(change) => setParams(node.id, change)} />
    </Pane>
  );
}
