import { encode } from "fast-png";
import type { Section } from "../data/section.ts";
import { COLOUR_STEPS, colourTable } from "./colourMaps.ts";
import { type Box, FONT_FAMILY, PRINT_THEME, type Shape, shapeToSvg, textWidth } from "./drawing.ts";
import type { Levels } from "./levels.ts";
import { svgToPng } from "./rasterise.ts";
import { reducePeaks, reductionStep } from "./reduce.ts";
import { DEFAULT_DISPLAY, type Display, frameSection, wholeExtent } from "./sectionFrame.ts";

export interface FigureOptions extends Partial<Display> {
  readonly title?: string;
  readonly widthPx?: number;
  readonly heightPx?: number;
}

/** RGBA pixels, interpolated as the viewer's shader does. Missing samples are transparent. */
function paintSamples(
  section: Section,
  { width, height }: Box,
  levels: Levels,
  table: Uint8Array,
): Uint8Array {
  const traceStep = reductionStep(section.traces / width);
  const sampleStep = reductionStep(section.samplesPerTrace / height);
  const [across, down] = [section.traces / traceStep, section.samplesPerTrace / sampleStep];
  const [columns, rows] = [Math.ceil(across) + 2, Math.ceil(down) + 2];
  const cells = reducePeaks(
    section,
    { firstColumn: -1, firstRow: -1, columns, rows, traceStep, sampleStep },
    levels.rest,
  );
  const pixels = new Uint8Array(4 * width * height);
  const mix = (a: number, b: number, share: number): number => a + share * (b - a);
  for (let x = 0; x < width; x++) {
    const u = ((x + 0.5) / width) * across + 0.5;
    for (let y = 0; y < height; y++) {
      const v = ((y + 0.5) / height) * down + 0.5;
      const at = Math.floor(u) * rows + Math.floor(v);
      let value = mix(
        mix(cells[at], cells[at + 1], v % 1),
        mix(cells[at + rows], cells[at + rows + 1], v % 1),
        u % 1,
      );
      if (Number.isNaN(value)) value = cells[Math.round(u) * rows + Math.round(v)];
      if (Number.isNaN(value)) continue;
      const share = Math.min(1, Math.max(0, (value - levels.low) / (levels.high - levels.low)));
      const colour = 4 * Math.round(share * (COLOUR_STEPS - 1));
      for (let part = 0; part < 4; part++) pixels[4 * (y * width + x) + part] = table[colour + part];
    }
  }
  return pixels;
}

function imageElement({ x, y, width, height }: Box, pixels: Uint8Array): string {
  const png = encode({ width, height, data: pixels, channels: 4 }, { zlib: { level: 1 } });
  let binary = "";
  for (let at = 0; at < png.length; at += 8192) binary += String.fromCharCode(...png.subarray(at, at + 8192));
  return `<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" href="data:image/png;base64,${btoa(binary)}"/>`;
}

export function sectionSvg(section: Section, options: FigureOptions = {}): string {
  const {
    widthPx: width = 1400,
    heightPx: height = 700,
    title = section.source?.name ?? section.line,
  } = options;
  const display = {
    contrast: options.contrast ?? DEFAULT_DISPLAY.contrast,
    colourMap: options.colourMap ?? DEFAULT_DISPLAY.colourMap,
  };
  const theme = PRINT_THEME;
  const area = { x: 10, y: 34, width: width - 16, height: height - 40 };
  const { plot, levels, shapes } = frameSection(section, wholeExtent(section), display, area, theme);
  const titleSize = Math.min(17, (width - plot.x) / textWidth(title, 1));
  const behind: Shape[] = [
    { kind: "box", box: { x: 0, y: 0, width, height }, colour: theme.paper },
    { kind: "box", box: plot, colour: theme.blank },
    { kind: "text", text: title, at: [plot.x, 20], anchor: "start", colour: theme.ink, size: titleSize },
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}, sans-serif">`,
    ...behind.map(shapeToSvg),
    imageElement(plot, paintSamples(section, plot, levels, colourTable(display.colourMap))),
    ...shapes.map(shapeToSvg),
    "</svg>",
  ].join("\n");
}

/** A figure with title, axes, marks and colour bar. */
export function sectionPng(section: Section, options: FigureOptions = {}): Promise<Uint8Array> {
  return svgToPng(sectionSvg(section, options));
}
