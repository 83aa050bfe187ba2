import { useState } from "react";
import { inWindow } from "../../../data/uxoValues.ts";
import type { Point } from "../../../figures/drawing.ts";
import { MARK_COLOURS, windowShape } from "../../../figures/uxo/marks.ts";
import type { RowEdit } from "../../../graph/marks/editRows.ts";
import { ownRows } from "../../../graph/marks/ownRows.ts";
import type { Mark, MarksParam } from "../../../graph/params.ts";
import type { PipelineNode } from "../../../graph/pipeline.ts";
import type { MapTool } from "../../../viewers/mapView.ts";
import { paramOf } from "../../dock/builtIn.ts";
import { edit } from "../../state/document.ts";
import { useShown } from "../../state/engine.ts";
import { withMarks } from "../../state/marks.ts";
import { isDelete } from "../shared/gestures.ts";

type Cells = Record<"xM" | "yM" | "widthM" | "heightM", number>;

const PICKER = "uxo-pick";

const sizes = (): MarksParam["columns"][string] => paramOf<MarksParam>(PICKER, "windows").columns.widthM;

const centimetres = (metres: number): number => Number(metres.toFixed(2));

function windowAt(xM: number, yM: number, ...sides: number[]): Cells {
  const [widthM, heightM] = sides.map((side) =>
    centimetres(Math.min(sizes().max, Math.max(sizes().min, Math.abs(side)))),
  );
  return { xM: centimetres(xM), yM: centimetres(yM), widthM, heightM };
}

/** Draws, moves and deletes an Anomaly picker's own windows, each as one undo step. Undefined for other nodes. */
export function useWindowTool(node: PipelineNode): MapTool | undefined {
  const { value } = useShown(node.type === PICKER ? node.id : undefined);
  const [chosen, choose] = useState(-1);
  const [drag, setDrag] = useState<{ from: Point; index: number; now?: Cells } | null>(null);
  if (value?.kind !== "uxo-values") return undefined;
  const spec = paramOf<MarksParam>(PICKER, "windows");
  const saved = ownRows("windows", spec, node.params, value) as Mark<keyof Cells>[];
  const save = (change: RowEdit): void =>
    edit((pipeline) => withMarks(pipeline, node.id, "windows", value, change));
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
      if (drag?.now)
        save(drag.index < saved.length ? { change: [drag.index, drag.now] } : { add: [drag.now] });
      setDrag(null);
    },
    key(event, middle) {
      if (event.key === "Enter") {
        choose(saved.length);
        save({ add: [windowAt(...middle, sizes().default, sizes().default)] });
      } else if (isDelete(event)) {
        if (saved[chosen]) save({ remove: [chosen] });
        choose(-1);
      } else return false;
      return true;
    },
  };
}
