import { encode } from "fast-png";
import { InputError } from "../data/errors.ts";
import type { Section } from "../data/section.ts";
import { COLOUR_STEPS } from "./colourMaps.ts";
import type { Display } from "./display.ts";
import { type Box, FONT_FAMILY, PRINT_THEME, type Shape, shapeToSvg, textWidth } from "./drawing.ts";
import { clampExtent, type Extent, wholeExtent } from "./extent.ts";
import { svgToPng, withResolution } from "./rasterise.ts";
import { reducePeaks, reductionStep } from "./reduce.ts";
import { frameSection, type Raster } from "./sectionFrame.ts";

export interface FigureOptions extends Partial<Display> {
  readonly title?: string;
  readonly widthPx?: number;
  readonly heightPx?: number;
  /** Sets the size on paper. Lettering and lines keep their size on paper, so they take more pixels. */
  readonly dpi?: number;
  /** The whole section if absent. */
  readonly extent?: Extent;
}

export const SCREEN_DPI = 96;

/** RGBA pixels, interpolated as the viewer's shader does. Missing samples are transparent. */
function paintSamples(
  { source, extent, levels, colours, gainRate = 0 }: Raster,
  width: number,
  height: number,
): Uint8Array {
  const [across, down] = [extent.right - extent.left, extent.bottom - extent.top];
  const [traceStep, sampleStep] = [reductionStep(across / width), reductionStep(down / height)];
  const [firstColumn, firstRow] = [
    Math.floor(extent.left / traceStep) - 1,
    Math.floor(extent.top / sampleStep) - 1,
  ];
  const columns = Math.ceil(extent.right / traceStep) + 1 - firstColumn;
  const rows = Math.ceil(extent.bottom / sampleStep) + 1 - firstRow;
  const cells = reducePeaks(
    source,
    { firstColumn, firstRow, columns, rows, traceStep, sampleStep },
    levels.rest,
  );
  const pixels = new Uint8Array(4 * width * height);
  const mix = (a: number, b: number, share: number): number => a + share * (b - a);
  for (let y = 0; y < height; y++) {
    const place = extent.top + ((y + 0.5) / height) * down;
    const v = place / sampleStep - firstRow - 0.5;
    const gain = Math.exp(gainRate * (place - 0.5));
    for (let x = 0; x < width; x++) {
      const u = (extent.left + ((x + 0.5) / width) * across) / traceStep - firstColumn - 0.5;
      const at = Math.floor(u) * rows + Math.floor(v);
      let value = mix(
        mix(cells[at], cells[at + 1], v % 1),
        mix(cells[at + rows], cells[at + rows + 1], v % 1),
        u % 1,
      );
      if (Number.isNaN(value)) value = cells[Math.round(u) * rows + Math.round(v)];
      if (Number.isNaN(value)) continue;
      const share = (levels.rest + (value - levels.rest) * gain - levels.low) / (levels.high - levels.low);
      const colour = 4 * Math.round(Math.min(1, Math.max(0, share)) * (COLOUR_STEPS - 1));
      for (let part = 0; part < 4; part++) pixels[4 * (y * width + x) + part] = colours[colour + part];
    }
  }
  return pixels;
}

function imageElement(raster: Raster, plot: Box, scale: number): string {
  const [width, height] = [plot.width, plot.height].map((length) => Math.max(1, Math.round(length * scale)));
  const png = encode(
    { width, height, data: paintSamples(raster, width, height), channels: 4 },
    { zlib: { level: 1 } },
  );
  let binary = "";
  for (let at = 0; at < png.length; at += 8192) binary += String.fromCharCode(...png.subarray(at, at + 8192));
  return `<image ${placeOf(plot)} preserveAspectRatio="none" href="data:image/png;base64,${btoa(binary)}"/>`;
}

const placeOf = ({ x, y, width, height }: Box): string =>
  `x="${x}" y="${y}" width="${width}" height="${height}"`;

/** `shownAt` scales the size that the SVG states, which is otherwise its size on paper. */
function drawSvg(section: Section, options: FigureOptions, shownAt: number): string {
  const {
    widthPx = 1400,
    heightPx = 700,
    dpi = SCREEN_DPI,
    title = section.source?.name ?? section.line,
  } = options;
  const scale = dpi / SCREEN_DPI;
  const [width, height] = [widthPx / scale, heightPx / scale];
  if (scale > 1 && (width < 260 || height < 150)) {
    throw new InputError(
      `${widthPx} × ${heightPx} px at ${dpi} dpi is under 70 × 40 mm, which leaves no room inside the axes. Raise widthPx and heightPx, or lower dpi.`,
    );
  }
  const theme = PRINT_THEME;
  const area = { x: 10, y: 34, width: width - 16, height: height - 40 };
  const whole = wholeExtent(section);
  const { plot, raster, inside, shapes } = frameSection(
    section,
    clampExtent(options.extent ?? whole, whole),
    options,
    area,
    theme,
  );
  const titleSize = Math.min(17, (width - plot.x) / textWidth(title, 1));
  const behind: Shape[] = [
    { kind: "box", box: { x: 0, y: 0, width, height }, colour: theme.paper },
    { kind: "box", box: plot, colour: raster ? theme.blank : theme.paper },
    { kind: "text", text: title, at: [plot.x, 20], anchor: "start", colour: theme.ink, size: titleSize },
  ];
  const [statedWidth, statedHeight] = [width, height].map((length) => Number((length * shownAt).toFixed(3)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${statedWidth}" height="${statedHeight}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}, sans-serif">`,
    ...behind.map(shapeToSvg),
    raster ? imageElement(raster, plot, scale) : "",
    `<clipPath id="plot"><rect ${placeOf(plot)}/></clipPath>`,
    '<g clip-path="url(#plot)" stroke-linejoin="round">',
    ...inside.map(shapeToSvg),
    "</g>",
    ...shapes.map(shapeToSvg),
    "</svg>",
  ].join("\n");
}

/** A figure with title, axes, marks, picks and colour bar. All but the samples stays as vectors and text. */
export function sectionSvg(section: Section, options: FigureOptions = {}): string {
  return drawSvg(section, options, 1);
}

export async function sectionPng(section: Section, options: FigureOptions = {}): Promise<Uint8Array> {
  const { dpi = SCREEN_DPI } = options;
  return withResolution(await svgToPng(drawSvg(section, options, dpi / SCREEN_DPI)), dpi);
}
