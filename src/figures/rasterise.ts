import type { Resvg } from "@resvg/resvg-wasm";
import { crc32 } from "hash-wasm";
import { InputError } from "../data/errors.ts";
import { encodeText } from "../io/text.ts";
import { FONT_FAMILY } from "./drawing.ts";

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
export async function svgToPng(svg: string, scale = 1): Promise<Uint8Array> {
  ready ??= start();
  const { Renderer, fonts } = await ready.catch((error: unknown) => {
    ready = undefined;
    throw error;
  });
  const renderer = new Renderer(svg, {
    font: { fontBuffers: fonts, defaultFontFamily: FONT_FAMILY },
    fitTo: { mode: "zoom", value: scale },
  });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return png;
}

/** The signature and the IHDR chunk. */
const PNG_HEAD_BYTES = 33;

/** Adds a pHYs chunk, by which a word processor gives a PNG its size on paper. */
export async function withResolution(png: Uint8Array, dpi: number): Promise<Uint8Array> {
  const chunk = Uint8Array.of(0, 0, 0, 9, ...encodeText("pHYs"), ...new Uint8Array(8), 1, 0, 0, 0, 0);
  const view = new DataView(chunk.buffer);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / 0.0254));
  view.setUint32(17, Number.parseInt(await crc32(chunk.subarray(4, 17)), 16));
  const result = new Uint8Array(png.length + chunk.length);
  result.set(png.subarray(0, PNG_HEAD_BYTES));
  result.set(chunk, PNG_HEAD_BYTES);
  result.set(png.subarray(PNG_HEAD_BYTES), PNG_HEAD_BYTES + chunk.length);
  return result;
}
