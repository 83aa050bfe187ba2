import { Activity, Flag, Maximize, Ruler, Scissors } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Section } from "../../data/section.ts";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { type Cursor, readingOf, readout } from "../../viewers/crosshair.ts";
import { sizeLabel } from "../../viewers/sectionThumbnail.ts";
import type { SectionTool, SectionView, SectionViewProps } from "../../viewers/sectionView.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { DisplayControls } from "./DisplayControls.tsx";
import { useDisplay } from "./display.ts";
import { type DrawFigure, SaveFigure } from "./FigureForm.tsx";
import { Readings } from "./Readings.tsx";
import { SectionHost } from "./SectionHost.tsx";
import { type Mode, type TraceEdit, useSectionTools } from "./useSectionTools.ts";
import { ZOOM_HINT } from "./ViewHost.tsx";

export type Comparing = Pick<SectionViewProps, "link" | "scaledAs" | "wipe">;

interface SectionPanelProps {
  node: PipelineNode;
  section: Section;
  heading: ReactNode;
  tool?: SectionTool;
  comparing?: Comparing;
  editTrace?(this: void, edit: TraceEdit, trace: number): void;
  /** Runs an Export node on this section. */
  exportWith?: DrawFigure;
  /** More buttons for the strip of tools. */
  buttons?: ReactNode;
  children?: ReactNode;
}

const MODES = {
  measure: { icon: Ruler, label: "Measure (R)", hint: "Drag between two points to measure. Esc ends." },
  "toggle-mark": {
    icon: Flag,
    label: "Toggle a mark (M)",
    hint: "Click a trace to mark or unmark it. Esc ends.",
  },
  delete: { icon: Scissors, label: "Delete a trace (X)", hint: "Click a trace to delete it. Esc ends." },
  take: {
    icon: Activity,
    label: "Take a trace as a waveform (W)",
    hint: "Click the trace to take. Esc ends.",
  },
};

export function SectionPanel(props: SectionPanelProps): ReactNode {
  const { node, section, comparing, editTrace, exportWith } = props;
  const [display, setDisplay] = useDisplay(node);

  const [view, setView] = useState<SectionView>();
  const [cursor, setCursor] = useState<Cursor | null>(null);
  const { mode, toggle, tool, measured } = useSectionTools(section, display, props.tool, editTrace);
  const inside = cursor && cursor.trace < section.traces && cursor.sample < section.samplesPerTrace;
  const other = inside
    ? comparing?.wipe?.section.data[cursor.trace * section.samplesPerTrace + cursor.sample]
    : undefined;
  const readings =
    mode === "measure"
      ? measured
      : inside && [
          ...readout(section, cursor, display),
          ...(other === undefined ? [] : [{ ...readingOf({ label: "B" }, other), label: "B" }]),
        ];
  const size = section.panel
    ? sizeLabel(section)
    : `${section.traces} traces × ${section.samplesPerTrace} samples`;
  const modes: Mode[] = editTrace ? ["measure", "toggle-mark", "delete", "take"] : ["measure"];
  return (
    <>
      <div className="pane-head">
        {props.heading}
        <span className="spacer" />
        <DisplayControls display={display} onChange={setDisplay} />
        {exportWith && (
          <SaveFigure
            draw={(params) => exportWith({ ...display, window: view ? [view.extent] : [], ...params })}
          />
        )}
      </div>
      {props.children}
      <div className="side-by-side">
        <SectionHost {...{ section, display, tool, ...comparing }} onCursor={setCursor} onCreate={setView} />
        <div className="tool-strip">
          <IconButton icon={Maximize} label="Show the whole section" onClick={() => view?.fit()} />
          {modes.map((name) => (
            <IconButton
              key={name}
              icon={MODES[name].icon}
              label={MODES[name].label}
              aria-pressed={mode === name}
              onClick={() => {
                toggle(name);
                view?.focus();
              }}
            />
          ))}
          {props.buttons}
        </div>
      </div>
      <div className="readout">
        {readings ? (
          <Readings of={readings} />
        ) : (
          <span>
            {mode ? MODES[mode].hint : `${size}.`}
            {!mode && <span className="if-wide"> {ZOOM_HINT}</span>}
          </span>
        )}
      </div>
    </>
  );
}
