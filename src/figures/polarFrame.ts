// A half circle below the ground's surface, with angles from straight down.
import { range } from "d3-array";
import { CURVE_COLOURS, type Curve } from "./chartFrame.ts";
import { type Box, type FigureTheme, type Point, type Shape, segment, textWidth } from "./drawing.ts";

export interface PolarSpec {
  /** x is in degrees, and y an amplitude of up to 1. */
  readonly curves: readonly Curve[];
  readonly inDb: boolean;
  readonly criticalAngleDeg: number;
}

export interface PolarFrame {
  readonly shapes: Shape[];
  toPixel(this: void, angleDeg: number, amplitude: number): Point;
  angleAt(this: void, pixel: Point): number;
}

const RANGE_DB = 30;
const RADIANS = Math.PI / 180;

/** At a font size of 0 it has no labels, for a thumbnail. */
export function framePolar(
  { curves, inDb, criticalAngleDeg }: PolarSpec,
  area: Box,
  { ink, fontSize: size }: FigureTheme,
): PolarFrame {
  const above = 4 + 4.6 * size;
  const radius = Math.max(1, Math.min(area.width / 2 - 4 - 3 * size, area.height - above - 4 - 1.8 * size));
  const [x, y] = [
    area.x + area.width / 2,
    area.y + above + (area.height - above - 4 - 1.8 * size - radius) / 2,
  ];
  const at = (angleDeg: number, share: number): Point => [
    x + radius * share * Math.sin(angleDeg * RADIANS),
    y + radius * share * Math.cos(angleDeg * RADIANS),
  ];
  const toPixel = (angleDeg: number, amplitude: number): Point =>
    at(angleDeg, inDb ? Math.max(0, 1 + (20 * Math.log10(amplitude)) / RANGE_DB) : amplitude);
  const label = (text: string, place: Point, anchor: "start" | "middle" = "middle"): Shape => ({
    kind: "text",
    text: text.replace(/^-/, "−"),
    at: place,
    anchor,
    colour: ink,
    size,
  });
  const rings = inDb ? [1 / 3, 2 / 3, 1] : radius > 14 * size ? [0.25, 0.5, 0.75, 1] : [0.5, 1];
  const spokes = range(-90, 91, radius > 14 * size && size > 0 ? 15 : 30);
  const marker = `${ink}88`;
  const shapes: Shape[] = [
    ...rings.map(
      (share): Shape => ({
        kind: "line",
        points: range(-90, 91, 2).map((angle) => at(angle, share)),
        colour: share === 1 ? ink : `${ink}26`,
      }),
    ),
    ...spokes.map((angle) => segment(x, y, ...at(angle, 1), Math.abs(angle) === 90 ? ink : `${ink}26`)),
    ...[-criticalAngleDeg, criticalAngleDeg].flatMap((angle) =>
      range(0, 1, 0.05).map((share) => segment(...at(angle, share), ...at(angle, share + 0.03), marker)),
    ),
    ...curves.map(
      (curve, i): Shape => ({
        kind: "line",
        points: Array.from(curve.x, (angle, n) => toPixel(angle, curve.y[n])),
        colour: CURVE_COLOURS[i],
        width: size ? 2 : 1.5,
      }),
    ),
  ];
  if (size > 0) {
    const keys = [
      ...curves.map(({ label: name = "" }, i) => [name, CURVE_COLOURS[i]]),
      [`Critical, ${criticalAngleDeg.toFixed(1)}°`, marker],
    ];
    const widths = keys.map(([text]) => textWidth(text, size) + 1.8 * size);
    let left = x - widths.reduce((a, b) => a + b) / 2;
    for (const [i, [text, colour]] of keys.entries()) {
      shapes.push(
        segment(left, y - 3.9 * size, left + 1.2 * size, y - 3.9 * size, colour, 2),
        label(text, [left + 1.6 * size, y - 3.9 * size], "start"),
      );
      left += widths[i];
    }
    shapes.push(
      label(`Amplitude${inDb ? " (dB)" : ""}, by angle from straight down`, [x, y - 2.4 * size]),
      ...[-1, 1].flatMap((side) =>
        rings.map((share) =>
          label(String(inDb ? Math.round(RANGE_DB * (share - 1)) : share), [
            x + side * share * radius,
            y - 0.9 * size,
          ]),
        ),
      ),
      ...spokes
        .filter((angle) => Math.abs(angle) < 90)
        .map((angle) =>
          label(
            `${angle}°`,
            at(angle, 1 + ((1 + 0.6 * Math.abs(Math.sin(angle * RADIANS))) * size) / radius),
          ),
        ),
    );
  }
  return { shapes, toPixel, angleAt: ([px, py]) => Math.atan2(px - x, Math.max(0, py - y)) / RADIANS };
}
