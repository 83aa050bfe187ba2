import { ImageDown, Maximize } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { axisValue } from "../../../data/section.ts";
import { cellAt, type Place, type Volume } from "../../../data/volume.ts";
import type { Shape } from "../../../figures/drawing.ts";
import { outline } from "../../../figures/drawing.ts";
import { axisNames } from "../../../figures/map/groundMap.ts";
import type { MapFrame } from "../../../figures/map/mapFrame.ts";
import { contactScene } from "../../../figures/plan/contactSheet.ts";
import { planScene } from "../../../figures/plan/planScene.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { inDomain } from "../../../physics/volumeLevels.ts";
import { CROSSHAIR_COLOUR, type Reading, readingOf } from "../../../viewers/crosshair.ts";
import { type MapTool, type MapToolFrame, MapView } from "../../../viewers/mapView.ts";
import { Popover } from "../../dock/Popover.tsx";
import { Readings } from "../../dock/Readings.tsx";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { IconButton } from "../../shell/IconButton.tsx";
import { useLevel, usePlanDisplay } from "./planState.ts";
import { SaveForm } from "./SaveForm.tsx";
import { type Linked, SectionBeside } from "./SectionBeside.tsx";
import { LEVEL_STEPS, PlanDisplayControls, SliceControls } from "./SliceControls.tsx";
import { type PlanTool, usePlanTools } from "./usePlanTools.ts";

interface PlanPanelProps {
  volume: Volume;
  node?: PipelineNode;
  heading?: ReactNode;
  /** Where the volume and its features come from, for saving them. */
  reference?: string;
  features?: string;
  tools?: readonly PlanTool[];
  shapes?(this: void, frame: MapFrame): Shape[];
  /** A section to show beside the plan. */
  linked?: Linked;
  /** More buttons for the head. */
  buttons?: ReactNode;
  /** Under the head. */
  children?: ReactNode;
}

const HINT = "Up and down arrows step through the slices. Scroll to zoom, drag to pan.";
const HEIGHTS = [
  ["time", "ns"],
  ["depth", "m"],
  ["elevation", "m"],
] as const;

function readingsAt(volume: Volume, level: number, place: Place): Reading[] {
  const cell = cellAt(volume, place);
  const value = cell === null ? NaN : volume.data[cell * volume.levels + level];
  const decimals = volume.cellM < 0.02 ? 3 : 2;
  return [
    ...axisNames(volume.crs).map((name, axis) => ({
      label: name.toLowerCase(),
      text: `${place[axis].toFixed(decimals)} m`,
    })),
    ...HEIGHTS.flatMap(([label, unit]) => {
      const height = inDomain(volume, axisValue(volume.axis, level), label);
      return height === null ? [] : readingOf({ label, unit }, height, label === "elevation" ? 7 : 4);
    }),
    { ...readingOf(volume.quantity, value, 4), ...(Number.isNaN(value) && { text: "no data" }) },
  ];
}

/** A volume in the dock, a slice at a time. */
export function PlanPanel({
  volume,
  node,
  reference,
  tools = [],
  linked,
  ...props
}: PlanPanelProps): ReactNode {
  const [display, setDisplay] = usePlanDisplay(node);
  const [level, setLevel] = useLevel(volume, node);
  const [sheet, setSheet] = useState(false);
  const [view, setView] = useState<MapView>();
  const [crosshair, setCrosshair] = useState<Place | null>(null);
  const { tool, choose, onClick, onKey, shapes } = usePlanTools(tools);
  const slice = useMemo(() => planScene(volume, level, display), [volume, level, display]);
  const all = useMemo(() => contactScene(volume, display), [volume, display]);
  const gestures: MapTool = {
    takesDoubleClick: Boolean(tool?.leastCorners),
    shapes(frame) {
      if (!sheet) return [...(props.shapes?.(frame) ?? []), ...shapes(frame, crosshair)];
      return frame.index === level ? [{ ...outline(frame.plot, CROSSHAIR_COLOUR), width: 6 }] : [];
    },
    key({ key, shiftKey }) {
      const step = shiftKey ? undefined : LEVEL_STEPS[key];
      if (step) setLevel(level + step);
      else if (sheet && (key === "Enter" || key === "Escape")) setSheet(false);
      else return onKey(key);
      return true;
    },
  };
  const onPick = (place: Place, { index, camera }: MapToolFrame): void => {
    if (!sheet) return onClick(place, camera.unitsPerPixel);
    setLevel(index);
    setSheet(false);
  };
  const hint = sheet
    ? "Click a slice to see it large."
    : tool && (tool !== tools[0] || tool.leastCorners)
      ? tool.hint
      : `${tool?.hint ?? ""} ${HINT}`;
  return (
    <>
      <div className="pane-head">
        {props.heading}
        <SliceControls {...{ volume, level, sheet }} onLevel={setLevel} onSheet={setSheet} />
        <PlanDisplayControls display={display} points={Boolean(volume.lines?.length)} onChange={setDisplay} />
        {props.buttons}
        {reference && (
          <Popover icon={ImageDown} label="Save slices">
            <SaveForm {...{ reference, level, display }} features={props.features} />
          </Popover>
        )}
      </div>
      {props.children}
      <div className="side-by-side">
        <ViewHost
          view={MapView}
          onCreate={setView}
          props={{ scene: sheet ? all : slice, tool: gestures, crosshair, onPoint: setCrosshair, onPick }}
          className="plan-view"
          label="Plan"
          keys="Up and down arrows step through the slices; with Shift, the arrows move the crosshair, and Space clicks there. Plus and minus zoom."
        />
        {!sheet && (
          <div className="tool-strip plan-tools">
            <IconButton icon={Maximize} label="Show the whole plan" onClick={() => view?.fit()} />
            {tools.map((each) => (
              <IconButton
                key={each.key}
                icon={each.icon}
                label={`${each.label} (${each.key})`}
                aria-pressed={each === tool}
                onClick={() => {
                  choose(each);
                  view?.focus();
                }}
              />
            ))}
          </div>
        )}
        {linked && !sheet && (
          <SectionBeside {...{ volume, level, ...linked }} onLevel={setLevel} onPlace={setCrosshair} />
        )}
      </div>
      <div className="readout">
        {crosshair && !sheet && <Readings of={readingsAt(volume, level, crosshair)} />}
        <span title={hint}>{hint}</span>
      </div>
    </>
  );
}
