import { Trash2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { outlineOf, type Place } from "../../../data/groundModel.ts";
import type { ChartFrame } from "../../../figures/chartFrame.ts";
import { type Shape, segment, square } from "../../../figures/drawing.ts";
import { modelChart } from "../../../figures/modelPicture.ts";
import type { EntriesParam } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import {
  bodiesOf,
  buildModel,
  fillOf,
  isGround,
  type ModelShape,
  type ShapeKind,
} from "../../../physics/forward/shapes.ts";
import { type ChartTool, ChartView } from "../../../viewers/chartView.ts";
import { ARROWS } from "../../../viewers/controller.ts";
import { paramOf } from "../../dock/builtIn.ts";
import { ViewHost } from "../../dock/ViewHost.tsx";
import { titleOf } from "../../editor/nodeText.ts";
import { IconButton } from "../../shell/IconButton.tsx";
import { endGesture } from "../../state/document.ts";
import { setParams } from "../shared/setParams.ts";
import { ShapeForm } from "./ShapeForm.tsx";
import {
  drawn,
  type Handle,
  handlesOf,
  moved,
  pixelsApart,
  REACH_PX,
  shapeAt,
  snapFor,
} from "./shapeEdits.ts";

const KINDS: Record<ShapeKind, { label: string; hint: string }> = {
  layer: { label: "Layer", hint: "Click where the layer's top should be." },
  pipe: { label: "Pipe", hint: "Click, or drag from the centre to the rim." },
  rebar: { label: "Rebar", hint: "Drag along the row of bars." },
  polygon: { label: "Polygon", hint: "Drag out a box, then drag its corners." },
};
const CHOSEN_COLOUR = "#0b6bff";

function highlight(shape: ModelShape, handles: readonly Handle[], { plot, toPixel }: ChartFrame): Shape[] {
  if (shape.shape === "layer") {
    const [, y] = toPixel(0, shape.depthM);
    return [segment(plot.x, y, plot.x + plot.width, y, CHOSEN_COLOUR, 2.5)];
  }
  return [
    ...bodiesOf(shape, 0).map(
      (body): Shape => ({
        kind: "line",
        points: outlineOf(body).map((place) => toPixel(...place)),
        colour: CHOSEN_COLOUR,
        width: 2,
      }),
    ),
    ...handles.map(({ place, minor }) => square(toPixel(...place), minor ? 5 : 8, CHOSEN_COLOUR)),
  ];
}

export function ModelEditor({ node }: { node: PipelineNode }): ReactNode {
  const shapes = node.params.shapes as readonly ModelShape[];
  const { widthM, depthM, air } = node.params as { widthM: number; depthM: number; air: boolean };
  const model = buildModel(shapes, { widthM, depthM, air });
  const snap = snapFor(model);
  const [drawing, setDrawing] = useState<ShapeKind | null>(null);
  const [wanted, choose] = useState(0);
  const index = Math.min(wanted, shapes.length - 1);
  const chosen = shapes[index];
  const handles = handlesOf(chosen, snap);
  const dragging = useRef<(at: Place) => void>(null);

  const save = (next: readonly ModelShape[], gesture: string | null = null): void =>
    setParams(node.id, { shapes: next }, gesture);
  const replaced = (at: number, shape: ModelShape): ModelShape[] => [
    ...shapes.slice(0, at),
    shape,
    ...shapes.slice(at + 1),
  ];
  const remove = (): void => {
    if (isGround(chosen)) return;
    save(shapes.filter((_, i) => i !== index));
    choose(0);
  };

  const tool: ChartTool = {
    shapes: (frame) => highlight(chosen, handles, frame),
    grab(from, pixel, frame) {
      if (from[0] < 0 || from[0] > widthM || from[1] > depthM) return false;
      const follow = (at: number, shapeFor: (to: Place) => ModelShape): true => {
        dragging.current = (to) => save(replaced(at, shapeFor(to)), `${node.id} shapes`);
        choose(at);
        return true;
      };
      if (drawing) {
        follow(shapes.length, (to) => drawn(drawing, from, to, model, snap));
        dragging.current?.(from);
        setDrawing(null);
        return true;
      }
      const away = (place: Place): number => pixelsApart(frame.toPixel(...place), pixel);
      // A pipe of a few pixels is moved, not resized, when it is taken by the middle.
      const reach = "xM" in chosen ? Math.min(REACH_PX, away([chosen.xM, chosen.depthM])) : REACH_PX;
      const handle = handles.find(({ place }) => away(place) < reach);
      if (handle) return follow(index, handle.to);
      const hit = shapeAt(shapes, from, pixel, frame);
      return follow(hit, (to) => moved(shapes[hit], [to[0] - from[0], to[1] - from[1]], snap));
    },
    drag: (at) => dragging.current?.(at),
    release: endGesture,
    key(event) {
      const arrow = ARROWS[event.key];
      const stepM = Math.min(widthM, depthM) / 50;
      if (arrow) save(replaced(index, moved(chosen, [arrow[0] * stepM, arrow[1] * stepM], snap)));
      else if (event.key === "Delete" || event.key === "Backspace") remove();
      else if (event.key === "Enter" && drawing) {
        const middle: Place = [widthM / 2, depthM / 2];
        save([...shapes, drawn(drawing, middle, middle, model, snap)]);
        choose(shapes.length);
        setDrawing(null);
      } else if (event.key === "Escape" && drawing) setDrawing(null);
      else return false;
      return true;
    },
  };

  return (
    <div className="pane model-editor nokey" data-pane={node.id}>
      <div className="pane-head">
        <h2>{titleOf(node)}</h2>
        <span className="spacer" />
        <span className="muted">Draw</span>
        {(Object.keys(KINDS) as ShapeKind[]).map((kind) => (
          <button
            key={kind}
            type="button"
            className="toggle"
            aria-pressed={drawing === kind}
            onClick={() => setDrawing(drawing === kind ? null : kind)}
          >
            {KINDS[kind].label}
          </button>
        ))}
      </div>
      <div className="side-by-side">
        <ViewHost
          view={ChartView}
          props={{ chart: modelChart(model), tool }}
          data-drawing={drawing !== null}
          label="Model"
          keys="Arrow keys move the chosen shape, Delete removes it, and Enter draws in the middle."
        />
        <div className="shape-form">
          <div className="row">
            <select aria-label="Shape" value={index} onChange={({ target }) => choose(Number(target.value))}>
              {shapes.map((shape, i) => (
                <option key={i} value={i}>
                  {isGround(shape) ? "Ground" : KINDS[shape.shape].label}: {fillOf(shape.medium).label}
                </option>
              ))}
            </select>
            <IconButton icon={Trash2} label="Delete shape" disabled={isGround(chosen)} onClick={remove} />
          </div>
          <ShapeForm
            key={index}
            shape={chosen}
            onChange={(shape) => {
              const fault = paramOf<EntriesParam>(node.type, "shapes").fault(replaced(index, shape));
              if (!fault) save(replaced(index, shape));
              return fault && `Shapes ${fault}.`;
            }}
          />
        </div>
      </div>
      <div className="readout">
        {drawing
          ? KINDS[drawing].hint
          : "Drag a shape to move it, or a blue handle to resize it. Small handles add corners."}
      </div>
    </div>
  );
}
