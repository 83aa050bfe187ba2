import { MiniMap, Panel } from "@xyflow/react";
import {
  ChevronRight,
  Frame,
  Map as MapIcon,
  Maximize,
  Minus,
  Plus,
  StickyNote,
  Workflow,
} from "lucide-react";
import { Fragment, type ReactNode } from "react";
import { pathTo } from "../../graph/groups.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { select, useDocument } from "../state/document.ts";
import { addFrame, addNote, tidyUp } from "./actions.ts";
import { fitView, sceneNow, useCanvas } from "./canvas.ts";

/** A smaller graph fits the window, where the minimap would only cover it. */
const MINIMAP_FROM = 25;

const minimapShown = (): boolean => useCanvas.getState().minimap ?? sceneNow().boxes.size >= MINIMAP_FROM;

export const toggleMinimap = (): void => useCanvas.setState({ minimap: !minimapShown() });

export function CanvasControls(): ReactNode {
  const pipeline = useDocument((state) => state.pipeline);
  const path = pathTo(
    pipeline,
    useDocument(({ scope }) => scope),
  );
  const minimap = useCanvas(minimapShown);
  const flow = useCanvas((state) => state.flow);
  return (
    <>
      <Panel position="bottom-left" className="canvas-bar">
        <IconButton icon={Plus} label="Zoom In" onClick={() => void flow?.zoomIn()} />
        <IconButton icon={Minus} label="Zoom Out" onClick={() => void flow?.zoomOut()} />
        <IconButton icon={Maximize} label="Fit View" title="Fit the view (F)" onClick={() => fitView()} />
        <IconButton icon={Workflow} label="Lay out (L)" onClick={() => void tidyUp()} />
        <IconButton icon={Frame} label="Add a frame (Shift+F)" onClick={() => addFrame()} />
        <IconButton icon={StickyNote} label="Add a note (N)" onClick={() => addNote()} />
        <IconButton icon={MapIcon} label="Minimap (M)" aria-pressed={minimap} onClick={toggleMinimap} />
        {path.length > 0 && (
          <nav className="crumbs" aria-label="Open groups">
            {path.map(({ id }, depth) => (
              <Fragment key={id}>
                <button type="button" className="link" onClick={() => select([id])}>
                  {depth === 0 ? pipeline.title : path[depth - 1].title}
                </button>
                <ChevronRight size={13} aria-hidden />
              </Fragment>
            ))}
            <b>{path[path.length - 1].title}</b>
          </nav>
        )}
      </Panel>
      {minimap && (
        <MiniMap
          pannable
          zoomable
          width={168}
          height={96}
          ariaLabel="Minimap"
          nodeClassName={({ className = "" }) => className}
          onClick={(_, { x, y }) => void flow?.setCenter(x, y, { zoom: flow.getZoom() })}
        />
      )}
    </>
  );
}
