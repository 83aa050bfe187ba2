import { LayoutGrid, Pause, Play, SlidersHorizontal } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Volume } from "../../../data/volume.ts";
import { DEFAULT_DISPLAY } from "../../../figures/display.ts";
import type { PlanDisplay } from "../../../figures/plan/planDisplay.ts";
import type { Param } from "../../../graph/params.ts";
import { levelTitle } from "../../../physics/volumeLevels.ts";
import { AnchorEditor } from "../../dock/AnchorEditor.tsx";
import { paramOf } from "../../dock/builtIn.ts";
import { Popover } from "../../dock/Popover.tsx";
import { Setting } from "../../dock/Setting.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { endGesture } from "../../state/document.ts";

/** A pass through the slices takes about this long, within the limits of one step. */
const PASS_MS = 8000;
const [FASTEST_MS, SLOWEST_MS] = [40, 350];

/** Down is deeper. */
export const LEVEL_STEPS: Record<string, number | undefined> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
};

interface SliceControlsProps {
  volume: Volume;
  level: number;
  sheet: boolean;
  onLevel(this: void, level: number): void;
  onSheet(this: void, sheet: boolean): void;
}

export function SliceControls({ volume, level, sheet, onLevel, onSheet }: SliceControlsProps): ReactNode {
  const [playing, setPlaying] = useState(false);
  const { levels } = volume;
  const advance = useEffectEvent(() => onLevel((level + 1) % levels));
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setInterval(() => advance(), Math.min(SLOWEST_MS, Math.max(FASTEST_MS, PASS_MS / levels)));
    return () => clearInterval(timer);
  }, [playing, levels]);
  const title = levelTitle(volume, level);
  return (
    <>
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? "Pause" : "Play the slices"}
        onClick={() => setPlaying(!playing)}
      />
      <input
        type="range"
        className="slice-slider nokey"
        aria-label="Slice"
        aria-valuetext={title}
        min={1}
        max={levels}
        value={level + 1}
        onChange={(event) => onLevel(Number(event.target.value) - 1)}
        onKeyDown={(event) => {
          const step = LEVEL_STEPS[event.key];
          if (!step) return;
          event.preventDefault();
          onLevel(level + step);
        }}
      />
      <span className="slice-title" title={title}>
        <b>{level + 1}</b> of {levels}: {title}
      </span>
      <IconButton
        icon={LayoutGrid}
        label="Contact sheet of all slices"
        aria-pressed={sheet}
        onClick={() => onSheet(!sheet)}
      />
    </>
  );
}

interface DisplayProps {
  display: PlanDisplay;
  /** Only a Plan viewer with lines has the traces' own values. */
  points: boolean;
  onChange(this: void, change: Partial<PlanDisplay>): void;
}

export function PlanDisplayControls({ display, points, onChange }: DisplayProps): ReactNode {
  const set = (change: Partial<PlanDisplay>, dragging = false): void => {
    onChange(change);
    if (!dragging) endGesture();
  };
  return (
    <>
      <select
        aria-label="Plan style"
        value={display.style}
        onChange={(event) => set({ style: event.target.value as PlanDisplay["style"] })}
      >
        {Object.entries(paramOf("plan-viewer", "style").options).map(([name, label]) => (
          <option key={name} value={name} disabled={name === "points" && !points}>
            {label}
          </option>
        ))}
      </select>
      <Popover icon={SlidersHorizontal} label="Plan display settings">
        {(["contrast", "colourMap", "scale"] as const).map((name) => (
          <Setting
            key={name}
            spec={paramOf<Param>("plan-viewer", name)}
            value={display[name]}
            onChange={(value, dragging) => set({ [name]: value }, dragging)}
          />
        ))}
        <AnchorEditor
          display={{ ...DEFAULT_DISPLAY, ...display, style: "raster" }}
          onChange={(colourAnchors, dragging) => set({ colourMap: "custom", colourAnchors }, dragging)}
        />
      </Popover>
    </>
  );
}
