import { Contrast, SlidersHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import { COLOUR_MAP_LABELS, type ColourMapName } from "../../figures/colourMaps.ts";
import type { Display } from "../../figures/display.ts";
import { applies, type NumberParam } from "../../graph/params.ts";
import { Slider } from "../inspector/Slider.tsx";
import { endGesture } from "../state/document.ts";
import { AnchorEditor } from "./AnchorEditor.tsx";
import { builtIn } from "./builtIn.ts";
import { Popover } from "./Popover.tsx";
import { Setting } from "./Setting.tsx";

const displayParams = builtIn("section-viewer").params;

const SETTINGS = [
  "contrast",
  "gainDb",
  "style",
  "colourMap",
  "across",
  "down",
  "trueAspect",
  "showPicks",
  "scaleVelocityMPerNs",
] as const;
const LABELS: Partial<Record<keyof Display, string>> = { contrast: "Multiplier", gainDb: "Exp. gain (dB)" };

/** Contrast and colours at hand, and the rest behind one button. */
export function DisplayControls({
  display,
  onChange,
}: {
  display: Display;
  onChange(this: void, change: Partial<Display>): void;
}): ReactNode {
  const set = (change: Partial<Display>, dragging = false): void => {
    onChange(change);
    if (!dragging) endGesture();
  };
  return (
    <>
      <span className="row quick-display">
        <Contrast size={14} aria-hidden />
        <Slider
          label="Display contrast"
          spec={displayParams.contrast as NumberParam}
          value={display.contrast}
          onChange={(contrast) => set({ contrast }, true)}
        />
        <select
          aria-label="Display colours"
          value={display.colourMap}
          onChange={(event) => set({ colourMap: event.target.value as ColourMapName })}
        >
          {Object.entries(COLOUR_MAP_LABELS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </span>
      <Popover icon={SlidersHorizontal} label="Display settings">
        {SETTINGS.filter((name) => applies(displayParams[name], { ...display })).map((name) => (
          <Setting
            key={name}
            spec={displayParams[name]}
            label={LABELS[name]}
            value={display[name]}
            onChange={(value, dragging) => set({ [name]: value }, dragging)}
          />
        ))}
        <AnchorEditor
          display={display}
          onChange={(colourAnchors, dragging) => set({ colourMap: "custom", colourAnchors }, dragging)}
        />
      </Popover>
    </>
  );
}
