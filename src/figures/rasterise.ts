import type { Resvg } from "@resvg/resvg-wasm";
import { InputError } from "../data/errors.ts";
import { FONT_FAMILY } from "./drawing.ts";
import { withChunk } from "./pngChunks.ts";

/** The SVG renderer's WebAssembly and the fonts. Each shell knows where its own copies are. */
export interface FigureAssets {
  readonly renderer: Uint8Array;
  readonly fonts: Uint8Array[];
}

let loadAssets: (() => Promise<FigureAssets>) | undefined;
let ready: Promise<{ Renderer: typeof Resvg; fonts: Uint8Array[] }> | undefined;

export function provideFigureAssets(load: () => Promise<FigureAssets>): void {
  loadAssets = load;
}

async function start(): NonNullable<typeof ready> {
  if (!loadAssets)
    throw new InputError("PNG figures need a renderer and fonts. Call provideFigureAssets first.");
  const [resvg, { renderer, fonts }] = await Promise.all([import("@resvg/resvg-wasm"), loadAssets()]);
  await resvg.initWasm(renderer);
  return { Renderer: resvg.Resvg, fonts };
}

/** Renders with bundled fonts, so that a figure is the same in every browser and on every server. */
export async function svgToPng(svg: string): Promise<Uint8Array> {
  ready ??= start();
  const { Renderer, fonts } = await ready.catch((error: unknown) => {
    ready = undefined;
    throw error;
  });
  const renderer = new Renderer(svg, { font: { fontBuffers: fonts, defaultFontFamily: FONT_FAMILY } });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}

/** Adds a pHYs chunk, by which a word processor gives a PNG its size on paper. */
export function withResolution(png: Uint8Array, dpi: number): Promise<Uint8Array> {
  const content = Uint8Array.of(...new Uint8Array(8), 1);
  for (const at of [0, 4]) new DataView(content.buffer).setUint32(at, Math.round(dpi / 0.0254));
  return withChunk(png, "pHYs", content);
}
