import type { Section } from "../data/section.ts";
import { type FigureTheme, type Point, type Shape, segment } from "./drawing.ts";

const OVERLAY_COLOUR = "#00c2ff";

/** A section's overlays. `toPixel` places a fractional trace and sample. */
export function overlayShapes(
  section: Section,
  toPixel: (trace: number, sample: number) => Point,
  theme: FigureTheme,
): Shape[] {
  const { start, step } = section.axis;
  return (section.overlays ?? []).flatMap(({ style, points, label, colour = OVERLAY_COLOUR }): Shape[] => {
    const pixels = points.map(([trace, down]) => toPixel(trace, (down - start) / step));
    const marks: Shape[] =
      style === "line"
        ? [{ kind: "line", points: pixels, colour, width: 1.6 }]
        : pixels.flatMap(([x, y]) => [
            segment(x - 5, y, x + 5, y, colour, 2),
            segment(x, y - 5, x, y + 5, colour, 2),
          ]);
    if (!label || pixels.length === 0) return marks;
    const [x, y] = pixels.reduce((top, each) => (each[1] < top[1] ? each : top));
    return [
      ...marks,
      {
        kind: "text",
        text: label,
        at: [x + 7, y - theme.fontSize],
        anchor: "start",
        colour,
        size: theme.fontSize,
      },
    ];
  });
}
