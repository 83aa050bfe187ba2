import { TriangleAlert } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { Section } from "../../data/section.ts";
import { isWaveform } from "../../data/waveform.ts";
import { hasPicture, viewOf } from "../../graph/kinds/index.ts";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { SectionView } from "../../viewers/sectionView.ts";
import { useDisplay } from "../dock/display.ts";
import { ValueBody } from "../dock/ValueBody.tsx";
import { ViewHost } from "../dock/ViewHost.tsx";
import type { Trial } from "./useTrials.ts";

/** A press that moves further than this pans the picture, and adopts nothing. */
const CLICK_PX = 4;

interface TileProps {
  label: string;
  inUse: boolean;
  /** The node on show, as this variant has it. */
  node: PipelineNode;
  trial: Trial | undefined;
  link: Set<SectionView>;
  scaledAs: Section | undefined;
  onAdopt(this: void): void;
}

export function SweepTile({ label, inUse, node, trial, link, scaledAs, onAdopt }: TileProps): ReactNode {
  const [display] = useDisplay(node);

  const pressed = useRef([0, 0]);
  const { value, fault, warnings = [] } = trial ?? {};
  return (
    <li className="sweep-tile" data-in-use={inUse} aria-busy={!trial}>
      <button type="button" aria-label={`Adopt ${label}`} onClick={onAdopt}>
        <b>{label}</b>
        {inUse && <span className="muted">in use</span>}
        <span className="spacer" />
        {warnings.length > 0 && (
          <span className="badge warning" title={warnings.join("\n")}>
            <TriangleAlert size={13} aria-label="Remarks:" /> {warnings.length}
          </span>
        )}
        <span className="adopt">Adopt</span>
      </button>
      <div
        className="sweep-picture"
        onPointerDownCapture={({ clientX, clientY }) => {
          pressed.current = [clientX, clientY];
        }}
        onClick={({ clientX, clientY, target }) => {
          const moved = Math.hypot(clientX - pressed.current[0], clientY - pressed.current[1]) > CLICK_PX;
          if (value && !moved && !(target as Element).closest("button, select, input")) onAdopt();
        }}
      >
        {!trial && <p className="empty">Computing…</p>}
        {fault && <p className="remark error">{fault}</p>}
        {value?.kind === "section" && !isWaveform(value) ? (
          <ViewHost view={SectionView} props={{ section: value, display, link, scaledAs }} />
        ) : (
          value && (
            <ValueBody {...{ value, node }} small={value.kind !== "table" || hasPicture(viewOf(value))} />
          )
        )}
      </div>
    </li>
  );
}
