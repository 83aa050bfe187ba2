// The sheet that every exported figure is drawn on: its size, its title and its clipped plots.

import { InputError } from "../data/errors.ts";
import { encodeText } from "../io/bytes/text.ts";
import {
  type Box,
  type FigureTheme,
  FONT_FAMILY,
  PRINT_THEME,
  type Shape,
  shapeToSvg,
  textWidth,
} from "./drawing.ts";
import { type Drawn, drawnToSvg, placeOf } from "./pictures.ts";
import { svgToPng, withResolution } from "./rasterise.ts";

export const SCREEN_DPI = 96;

export interface PageOptions {
  readonly title?: string;
  readonly widthPx?: number;
  readonly heightPx?: number;
  /** Sets the size on paper. Lettering and lines keep their size on paper, so they take more pixels. */
  readonly dpi?: number;
}

export interface PagePlot {
  readonly plot: Box;
  /** An SVG element under the shapes. */
  readonly image?: string;
  /** Clipped to the plot. */
  readonly inside: readonly Drawn[];
  readonly shapes: readonly Shape[];
}

/** Lays plots out in an area. `scale` is the pixels to each of its units. At a font size of 0 it is a thumbnail. */
export type Page = (area: Box, scale: number, theme: FigureTheme) => readonly PagePlot[];

/** `shownAt` scales the size that the SVG states, which is otherwise its size on paper. */
export function pageSvg(page: Page, options: PageOptions, shownAt = 1): string {
  const { widthPx = 1400, heightPx = 700, dpi = SCREEN_DPI, title = "" } = options;
  const scale = dpi / SCREEN_DPI;
  const [width, height] = [widthPx / scale, heightPx / scale];
  if (scale > 1 && (width < 260 || height < 150)) {
    throw new InputError(
      `${widthPx} × ${heightPx} px at ${dpi} dpi is under 70 × 40 mm, which leaves no room inside the axes. Raise widthPx and heightPx, or lower dpi.`,
    );
  }
  const theme = PRINT_THEME;
  const plots = page({ x: 10, y: 34, width: width - 16, height: height - 40 }, scale, theme);
  const left = plots[0].plot.x;
  const titleSize = Math.min(17, (width - left) / textWidth(title, 1));
  const behind: Shape[] = [
    { kind: "box", box: { x: 0, y: 0, width, height }, colour: theme.paper },
    ...plots.map(
      ({ plot, image }): Shape => ({ kind: "box", box: plot, colour: image ? theme.blank : theme.paper }),
    ),
    { kind: "text", text: title, at: [left, 20], anchor: "start", colour: theme.ink, size: titleSize },
  ];
  const [statedWidth, statedHeight] = [width, height].map((length) => Number((length * shownAt).toFixed(3)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${statedWidth}" height="${statedHeight}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}, sans-serif">`,
    ...behind.map(shapeToSvg),
    ...plots.flatMap(({ plot, image = "", inside, shapes }, index) => [
      image,
      `<clipPath id="plot${index || ""}"><rect ${placeOf(plot)}/></clipPath>`,
      `<g clip-path="url(#plot${index || ""})" stroke-linejoin="round">`,
      ...inside.map(drawnToSvg),
      "</g>",
      ...shapes.map(shapeToSvg),
    ]),
    "</svg>",
  ].join("\n");
}

export async function pagePng(page: Page, options: PageOptions): Promise<Uint8Array> {
  const { dpi = SCREEN_DPI } = options;
  return withResolution(await svgToPng(pageSvg(page, options, dpi / SCREEN_DPI)), dpi);
}

/** The page as a file: SVG if `format` is "svg", and otherwise PNG. */
export async function pageFile(page: Page, format: string, options: PageOptions): Promise<Uint8Array> {
  return format === "svg" ? encodeText(pageSvg(page, options)) : pagePng(page, options);
}
