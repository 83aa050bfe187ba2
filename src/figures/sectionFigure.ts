import { encode } from "fast-png";
import type { Section } from "../data/section.ts";
import { toBase64 } from "../io/bytes/base64.ts";
import { colourIndex } from "./colourMaps.ts";
import type { Display } from "./display.ts";
import { type Box, PRINT_THEME } from "./drawing.ts";
import { clampExtent, type Extent, wholeExtent } from "./extent.ts";
import { type Page, type PageOptions, pagePng, pageSvg } from "./page.ts";
import { placeOf } from "./pictures.ts";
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
    const [row, downShare] = [Math.floor(v), v - Math.floor(v)];
    const gain = Math.exp(gainRate * (place - 0.5));
    for (let x = 0; x < width; x++) {
      const u = (extent.left + ((x + 0.5) / width) * across) / traceStep - firstColumn - 0.5;
      const column = Math.floor(u);
      const at = column * rows + row;
      let value = mix(
        mix(cells[at], cells[at + 1], downShare),
        mix(cells[at + rows], cells[at + rows + 1], downShare),
        u - column,
      );
      if (Number.isNaN(value)) value = cells[Math.round(u) * rows + Math.round(v)];
      if (Number.isNaN(value)) continue;
      const colour = colourIndex(levels.rest + (value - levels.rest) * gain, levels);
      for (let part = 0; part < 4; part++) pixels[4 * (y * width + x) + part] = colours[colour + part];
    }
  }
  return pixels;
}

/** An SVG that is only made to be rendered is not worth compressing. */
function imageElement(raster: Raster, plot: Box, scale: number, compress = true): string {
  const [width, height] = [plot.width, plot.height].map((length) => Math.max(1, Math.round(length * scale)));
  const png = encode(
    { width, height, data: paintSamples(raster, width, height), channels: 4 },
    { zlib: { level: compress ? 1 : 0 } },
  );
  return `<image ${placeOf(plot)} preserveAspectRatio="none" href="data:image/png;base64,${toBase64(png)}"/>`;
}

function pageOf(section: Section, options: FigureOptions, compress: boolean): Page {
  return (area, scale) => {
    const whole = wholeExtent(section);
    const extent = clampExtent(options.extent ?? whole, whole);
    const { raster, ...frame } = frameSection(section, extent, options, area, PRINT_THEME);
    return [{ ...frame, image: raster ? imageElement(raster, frame.plot, scale, compress) : undefined }];
  };
}

function titled(section: Section, options: FigureOptions): FigureOptions {
  return { ...options, title: options.title ?? section.source?.name ?? section.line };
}

/** A figure with title, axes, marks, picks and colour bar. All but the samples stays as vectors and text. */
export function sectionSvg(section: Section, options: FigureOptions = {}): string {
  return pageSvg(pageOf(section, options, true), titled(section, options));
}

export function sectionPng(section: Section, options: FigureOptions = {}): Promise<Uint8Array> {
  return pagePng(pageOf(section, options, false), titled(section, options));
}
