import { useRef, useState } from "react";
import type { Cursor } from "../../../viewers/crosshair.ts";
import type { SectionTool } from "../../../viewers/sectionView.ts";
import { endGesture } from "../../state/document.ts";
import { handleAt, handleShapes, isDelete } from "./gestures.ts";

export const HANDLE_COLOUR = "#00c2ff";

type HandleTool = Required<Pick<SectionTool, "shapes" | "grab" | "drag" | "release" | "click" | "key">>;

export interface Handles {
  readonly places: readonly Cursor[];
  colour?(this: void, index: number): string;
  /** A click that is on no handle. */
  add(this: void, at: Cursor): void;
  move(this: void, index: number, to: Cursor): void;
  remove(this: void, index: number): void;
}

/** Points that are added by a click, chosen and dragged by their handles, and removed by Delete. */
export function useHandles(): {
  chosen: number;
  choose(this: void, index: number): void;
  toolFor(this: void, handles: Handles): HandleTool;
} {
  const [chosen, choose] = useState(-1);
  const held = useRef(-1);
  const toolFor = ({ places, colour, add, move, remove }: Handles): HandleTool => ({
    shapes: ({ toPixel }) =>
      places.flatMap((place, index) =>
        handleShapes(toPixel(place), colour?.(index) ?? HANDLE_COLOUR, index === chosen),
      ),
    grab(_, pixel, { toPixel }) {
      held.current = handleAt(places.map(toPixel), pixel);
      if (held.current >= 0) choose(held.current);
      return held.current >= 0;
    },
    drag: (to) => move(held.current, to),
    release: endGesture,
    click(at) {
      if (held.current < 0) add(at);
    },
    key(event) {
      held.current = -1;
      if (!isDelete(event)) return false;
      if (places[chosen]) remove(chosen);
      choose(-1);
      return true;
    },
  });
  return { chosen, choose, toolFor };
}
