// What is drawn over the plan. The map is pale in both themes, so these colours are fixed.

import type { TargetWindow, UxoTarget } from "../../data/uxo.ts";
import { isConfident, locate } from "../../io/uxo/digList.ts";
import { DEGREE } from "../../physics/uxo/tensor.ts";
import { outline, type Point, type Shape, segment, textWidth } from "../drawing.ts";
import type { MapFrame, MapLayer } from "../map/mapFrame.ts";

export const MARK_COLOURS = {
  sure: "#11161c",
  doubtful: "#b45309",
  chosen: "#0f9e90",
  truth: "#a21caf",
  picked: "#6b7280",
};
const HALO = "#ffffff";
const RADIUS_PX = 10;
const LABEL_PX = 11;

export interface PlanMarks {
  readonly windows?: readonly TargetWindow[] | null;
  readonly targets?: readonly UxoTarget[];
  readonly chosen?: UxoTarget;
  /** Where modelled targets truly are. */
  readonly truth?: readonly Point[];
}

export function windowShape(
  { xM, yM, widthM, heightM }: TargetWindow,
  { toPixel }: MapFrame,
  colour: string,
  width = 1,
): Shape {
  const [[x, y], [right, bottom]] = [-1, 1].map((side) =>
    toPixel([xM + (side * widthM) / 2, yM - (side * heightM) / 2]),
  );
  return { ...outline({ x, y, width: right - x, height: bottom - y }, colour), width };
}

/** As the object looks from above, in pixels about its centre. A tick or a head points the way that its axis dips. */
function strokesOf(target: UxoTarget): Point[][] {
  const { fit } = locate(target);
  const [azimuth, inclination] = [fit?.azimuthDeg, fit?.inclinationDeg].map((angle) => (angle ?? 0) * DEGREE);
  const at = (forward: number, right: number): Point => [
    RADIUS_PX * (forward * Math.sin(azimuth) + right * Math.cos(azimuth)),
    RADIUS_PX * (right * Math.sin(azimuth) - forward * Math.cos(azimuth)),
  ];
  const oval = (forward: number, right: number): Point[] =>
    Array.from({ length: 26 }, (_, i) =>
      at(forward * Math.cos(15 * DEGREE * i), right * Math.sin(15 * DEGREE * i)),
    );
  if (fit?.shape === "ball") return [oval(0.5, 0.5), oval(0.15, 0.15)];
  if (fit?.shape === "disk") {
    const depth = Math.max(0.15, Math.sin(inclination));
    return [oval(depth, 1), [at(0, 0), at(Math.max(0.1, Math.cos(inclination)), 0)]];
  }
  if (fit?.shape !== "rod") return [[at(0.7, 0), at(0, 0.7), at(-0.7, 0), at(0, -0.7), at(0.7, 0)]];
  const half = Math.max(0.4, 1.3 * Math.cos(inclination));
  return [
    [at(-half, 0), at(half, 0)],
    [at(half - 0.45, -0.35), at(half, 0), at(half - 0.45, 0.35)],
  ];
}

function targetShapes(target: UxoTarget, { toPixel }: MapFrame, named: boolean): Shape[] {
  const { xM, yM } = locate(target);
  const [x, y] = toPixel([xM, yM]);
  const colour = MARK_COLOURS[isConfident(target) ? "sure" : "doubtful"];
  const zoom = named ? 1 : 0.5;
  const strokes = strokesOf(target).map((stroke) =>
    stroke.map(([dx, dy]): Point => [x + zoom * dx, y + zoom * dy]),
  );
  const glyph = [
    { colour: HALO, width: 4.5 * zoom },
    { colour, width: 2 * zoom },
  ].flatMap((style) => strokes.map((points): Shape => ({ kind: "line", points, ...style })));
  if (!named) return glyph;
  const text = isConfident(target) ? target.name : `${target.name}?`;
  const box = { x: x + 12, y: y - 18, width: textWidth(text, LABEL_PX) + 4, height: LABEL_PX + 2 };
  return [
    ...glyph,
    { kind: "box", box, colour: `${HALO}cc` },
    { kind: "text", text, at: [box.x + 2, box.y + box.height / 2], anchor: "start", colour, size: LABEL_PX },
  ];
}

export function marksLayer({ windows, targets = [], chosen, truth = [] }: PlanMarks): MapLayer {
  return (frame, { fontSize }) => {
    const crosses = truth.flatMap((place) => {
      const [x, y] = frame.toPixel(place);
      return [-4, 4].map((side) => segment(x - 4, y - side, x + 4, y + side, MARK_COLOURS.truth, 2));
    });
    return [
      ...(windows ?? []).map((window) => windowShape(window, frame, MARK_COLOURS.picked)),
      ...(chosen && windows ? [windowShape(chosen.window, frame, MARK_COLOURS.chosen, 2.5)] : []),
      ...targets.flatMap((target) => targetShapes(target, frame, fontSize > 0)),
      ...crosses,
    ];
  };
}
