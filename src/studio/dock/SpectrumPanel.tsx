import type { ReactNode } from "react";
import type { Value } from "../../data/value.ts";
import type { NodeDefinition } from "../../graph/node.ts";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { exportOf } from "./FigureForm.tsx";
import { useProbe } from "./probe.ts";
import { SectionPanel } from "./SectionPanel.tsx";
import { ValueBody } from "./ValueBody.tsx";

interface SpectrumPanelProps {
  node: PipelineNode;
  reference: string;
  /** The section at the reference. */
  shown: Value;
  definition: NodeDefinition;
  heading: ReactNode;
  buttons: ReactNode;
  onClose(this: void): void;
}

/** The spectrum or f-k spectrum of a pane's section, in its place. */
export function SpectrumPanel({
  node,
  reference,
  shown,
  definition,
  heading,
  buttons,
  onClose,
}: SpectrumPanelProps): ReactNode {
  const probed = useProbe(reference, definition, shown);
  const value = probed?.value;
  const head = (
    <>
      {heading}
      <button type="button" className="link" onClick={onClose}>
        Back to the section
      </button>
    </>
  );
  const banner = probed && probed.remarks.length > 0 && (
    <div className={value ? "banner warning" : "banner error"}>
      <p>{probed.remarks.join(" ")}</p>
    </div>
  );
  if (value?.kind === "section") {
    return (
      <SectionPanel
        node={node}
        section={value}
        heading={head}
        buttons={buttons}
        exportWith={exportOf(reference, [definition.type])}
      >
        {banner}
      </SectionPanel>
    );
  }
  return (
    <>
      <div className="pane-head">{head}</div>
      {banner}
      <div className="side-by-side">
        {value ? <ValueBody value={value} /> : <div className="empty">{probed ? "" : "Computing…"}</div>}
        <div className="tool-strip">{buttons}</div>
      </div>
    </>
  );
}
