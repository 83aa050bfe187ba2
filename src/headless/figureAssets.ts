import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { FigureAssets } from "../figures/rasterise.ts";

export async function loadFigureAssets(): Promise<FigureAssets> {
  const read = (name: string): Promise<Uint8Array> => readFile(createRequire(import.meta.url).resolve(name));
  const scripts = ["latin", "latin-ext", "greek", "cyrillic"];
  return {
    renderer: await read("@resvg/resvg-wasm/index_bg.wasm"),
    fonts: await Promise.all(
      scripts.map((script) => read(`@fontsource/inter/files/inter-${script}-400-normal.woff2`)),
    ),
  };
}
