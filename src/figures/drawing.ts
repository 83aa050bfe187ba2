// Axes and annotations as a list of shapes, which becomes SVG for export and canvas strokes on screen.

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

export type Shape =
  | {
      readonly kind: "line";
      readonly points: readonly Point[];
      readonly colour: string;
      readonly width?: number;
      /** Fills the outline in place of drawing it. */
      readonly filled?: boolean;
    }
  | { readonly kind: "box"; readonly box: Box; readonly colour: string }
  | {
      readonly kind: "text";
      readonly text: string;
      /** The vertical middle of the text, at its `anchor`. */
      readonly at: Point;
      readonly anchor: "start" | "middle" | "end";
      readonly colour: string;
      readonly size: number;
      /** Reads from bottom to top. */
      readonly upright?: boolean;
    };

export interface FigureTheme {
  readonly ink: string;
  readonly paper: string;
  /** Shows through missing samples. */
  readonly blank: string;
  readonly fontSize: number;
}

export const PRINT_THEME: FigureTheme = { ink: "#1b2129", paper: "#ffffff", blank: "#e3ecf5", fontSize: 14 };
export const MARK_COLOUR = "#e5232b";
export const FONT_FAMILY = "Inter";

export function contains(box: Box, [x, y]: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

export function outline({ x, y, width, height }: Box, colour: string): Extract<Shape, { kind: "line" }> {
  const [right, bottom] = [x + width, y + height];
  return {
    kind: "line",
    colour,
    points: [
      [x, y],
      [right, y],
      [right, bottom],
      [x, bottom],
      [x, y],
    ],
  };
}

export function segment(x1: number, y1: number, x2: number, y2: number, colour: string, width = 1): Shape {
  return {
    kind: "line",
    colour,
    width,
    points: [
      [x1, y1],
      [x2, y2],
    ],
  };
}

export function square([x, y]: Point, side: number, colour: string): Shape {
  return { kind: "box", box: { x: x - side / 2, y: y - side / 2, width: side, height: side }, colour };
}

/** A safe upper estimate, so that layout needs no font. */
export function textWidth(text: string, size: number): number {
  return 0.62 * size * text.length;
}

/** Keeps text from a file as text inside XML or HTML. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\ufffe\uffff]/gu, " ")
    .replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function shapeToSvg(shape: Shape): string {
  const n = (value: number): number => Math.round(value * 100) / 100;
  const colour = escapeXml(shape.colour);
  if (shape.kind === "line") {
    const points = shape.points.map(([x, y]) => `${n(x)},${n(y)}`).join(" ");
    if (shape.filled) return `<polygon points="${points}" fill="${colour}"/>`;
    return `<polyline points="${points}" fill="none" stroke="${colour}" stroke-width="${shape.width ?? 1}"/>`;
  }
  if (shape.kind === "box") {
    const { x, y, width, height } = shape.box;
    return `<rect x="${n(x)}" y="${n(y)}" width="${n(width)}" height="${n(height)}" fill="${colour}"/>`;
  }
  const place = `translate(${n(shape.at[0])} ${n(shape.at[1])})${shape.upright ? " rotate(-90)" : ""}`;
  const style = `font-size="${shape.size}" text-anchor="${shape.anchor}" fill="${colour}"`;
  return `<text transform="${place}" y="${n(0.35 * shape.size)}" ${style}>${escapeXml(shape.text)}</text>`;
}
