import { encode } from "fast-png";
import type { Section } from "../data/section.ts";
import { COLOUR_STEPS } from "./colourMaps.ts";
import type { Display } from "./display.ts";
import { type Box, PRINT_THEME } from "./drawing.ts";
import { clampExtent, type Extent, wholeExtent } from "./extent.ts";
import { type Page, type PageOptions, pagePng, pageSvg, placeOf } from "./page.ts";
import { reducePeaks, reductionStep } from "./reduce.ts";
import { frameSection, type Raster } from "./sectionFrame.ts";

export interface FigureOptions extends Partial<Display>, PageOptions {
  /** The whole section if absent. */
  readonly extent?: Extent;
}

export { SCREEN_DPI } from "./page.ts";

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

export function imageElement(raster: Raster, plot: Box, scale: number): string {
  const [width, height] = [plot.width, plot.height].map((length) => Math.max(1, Math.round(length * scale)));
  const png = encode(
    { width, height, data: paintSamples(raster, width, height), channels: 4 },
    { zlib: { level: 1 } },
  );
  let binary = "";
  for (let at = 0; at < png.length; at += 8192) binary += String.fromCharCode(...png.subarray(at, at + 8192));
  return `<image ${placeOf(plot)} preserveAspectRatio="none" href="data:image/png;base64,${btoa(binary)}"/>`;
}

function pageOf(section: Section, options: FigureOptions): Page {
  return (area, scale) => {
    const whole = wholeExtent(section);
    const extent = clampExtent(options.extent ?? whole, whole);
    const { raster, ...frame } = frameSection(section, extent, options, area, PRINT_THEME);
    return [{ ...frame, image: raster ? imageElement(raster, frame.plot, scale) : undefined }];
  };
}

function titled(section: Section, options: FigureOptions): FigureOptions {
  return { ...options, title: options.title ?? section.source?.name ?? section.line };
}

/** A figure with title, axes, marks, picks and colour bar. All but the samples stays as vectors and text. */
export function sectionSvg(section: Section, options: FigureOptions = {}): string {
  return pageSvg(pageOf(section, options), titled(section, options));
}

export function sectionPng(section: Section, options: FigureOptions = {}): Promise<Uint8Array> {
  return pagePng(pageOf(section, options), titled(section, options));
}
