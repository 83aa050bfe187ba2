import { useState } from "react";
import type { TargetWindow } from "../../../data/uxo.ts";
import { inWindow } from "../../../data/uxoValues.ts";
import type { Point } from "../../../figures/drawing.ts";
import { MARK_COLOURS, windowShape } from "../../../figures/uxo/marks.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import { uxoPick, windowTieOf } from "../../../nodes/uxo/pick.ts";
import type { MapTool } from "../../../viewers/mapView.ts";
import { useShown } from "../../state/engine.ts";
import { isDelete } from "../shared/gestures.ts";
import { setParams } from "../shared/setParams.ts";

const { min: LEAST_M, max: MOST_M, default: USUAL_M } = uxoPick.params.windows.columns.widthM;

const centimetres = (metres: number): number => Number(metres.toFixed(2));

function windowAt(xM: number, yM: number, ...sides: number[]): TargetWindow {
  const [widthM, heightM] = sides.map((side) =>
    centimetres(Math.min(MOST_M, Math.max(LEAST_M, Math.abs(side)))),
  );
  return { xM: centimetres(xM), yM: centimetres(yM), widthM, heightM };
}

/** Draws, moves and deletes an Anomaly picker's own windows, each as one undo step. Undefined for other nodes. */
export function useWindowTool(node: PipelineNode): MapTool | undefined {
  const { value } = useShown(node.type === uxoPick.type ? node.id : undefined);
  const [chosen, choose] = useState(-1);
  const [drag, setDrag] = useState<{ from: Point; index: number; now?: TargetWindow } | null>(null);
  if (value?.kind !== "uxo-values") return undefined;
  const pickedOn = windowTieOf(value);
  const saved = ["", pickedOn].includes(node.params.pickedOn as string)
    ? (node.params.windows as unknown as TargetWindow[])
    : [];
  const save = (windows: readonly TargetWindow[]): void =>
    setParams(node.id, {
      pickedOn,
      windows: windows.map(({ xM, yM, widthM, heightM }) => ({ xM, yM, widthM, heightM })),
    });
  const shown = drag?.now ? saved.toSpliced(drag.index, 1, drag.now) : saved;
  return {
    shapes: (frame) =>
      shown.map((window, i) => windowShape(window, frame, MARK_COLOURS.chosen, i === chosen ? 3.5 : 1.5)),
    grab(from) {
      const under = saved.findLastIndex((window) => inWindow(window, ...from));
      const index = under < 0 ? saved.length : under;
      choose(index);
      setDrag({ from, index });
      return true;
    },
    drag([x, y]) {
      if (!drag) return;
      const [dx, dy] = [x - drag.from[0], y - drag.from[1]];
      const old = saved.at(drag.index);
      const now = old
        ? windowAt(old.xM + dx, old.yM + dy, old.widthM, old.heightM)
        : windowAt(x - dx / 2, y - dy / 2, dx, dy);
      setDrag({ ...drag, now });
    },
    release() {
      if (drag?.now) save(shown);
      setDrag(null);
    },
    key(event, middle) {
      if (event.key === "Enter") {
        choose(saved.length);
        save([...saved, windowAt(...middle, USUAL_M, USUAL_M)]);
      } else if (isDelete(event)) {
        if (saved[chosen]) save(saved.toSpliced(chosen, 1));
        choose(-1);
      } else return false;
      return true;
    },
  };
}
