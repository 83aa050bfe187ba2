import { Contrast, Maximize } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Section } from "../../data/section.ts";
import { COLOUR_MAP_LABELS, type ColourMapName } from "../../figures/colourMaps.ts";
import type { PipelineNode } from "../../graph/pipeline.ts";
import { displayParams } from "../../nodes/shared/display.ts";
import { type Cursor, readout } from "../../viewers/crosshair.ts";
import { sizeLabel } from "../../viewers/sectionThumbnail.ts";
import { type SectionTool, SectionView } from "../../viewers/sectionView.ts";
import { Slider } from "../inspector/Slider.tsx";
import { IconButton } from "../shell/IconButton.tsx";
import { endGesture } from "../state/document.ts";
import { useFigureTheme } from "../state/theme.ts";
import { useDisplay } from "./display.ts";
import { ViewHost } from "./ViewHost.tsx";

interface SectionPanelProps {
  node: PipelineNode;
  section: Section;
  heading: ReactNode;
  tool?: SectionTool;
  children?: ReactNode;
}

export function SectionPanel({ node, section, heading, tool, children }: SectionPanelProps): ReactNode {
  const [display, setDisplay] = useDisplay(node);
  const theme = useFigureTheme();
  const [view, setView] = useState<SectionView>();
  const [cursor, setCursor] = useState<Cursor | null>(null);
  const inside = cursor && cursor.trace < section.traces && cursor.sample < section.samplesPerTrace;
  return (
    <>
      <div className="pane-head">
        {heading}
        <span className="spacer" />
        <Contrast size={14} aria-hidden />
        <Slider
          label="Display contrast"
          spec={displayParams.contrast}
          value={display.contrast}
          onChange={(contrast) => setDisplay({ contrast })}
        />
        <select
          aria-label="Display colours"
          value={display.colourMap}
          onChange={(event) => {
            setDisplay({ colourMap: event.target.value as ColourMapName });
            endGesture();
          }}
        >
          {Object.entries(COLOUR_MAP_LABELS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
        <IconButton icon={Maximize} label="Show the whole section" onClick={() => view?.fit()} />
      </div>
      {children}
      <ViewHost
        view={SectionView}
        onCreate={setView}
        props={{
          section,
          display,
          theme,
          onCursor: setCursor,
          tool,
        }}
        className="view section-view nokey"
        role="application"
        aria-label={`Section, ${sizeLabel(section)}. Arrow keys move the crosshair; plus and minus zoom.`}
        tabIndex={0}
      />
      <div className="readout">
        {inside ? (
          readout(section, cursor).map(({ label, text }) => (
            <span key={label}>
              {label} <b data-readout={label}>{text}</b>
            </span>
          ))
        ) : (
          <span>
            {section.traces} traces × {section.samplesPerTrace} samples. Scroll to zoom, drag to pan,
            double-click to fit.
          </span>
        )}
      </div>
    </>
  );
}
