import cyrillic from "@fontsource/inter/files/inter-cyrillic-400-normal.woff2?url";
import greek from "@fontsource/inter/files/inter-greek-400-normal.woff2?url";
import latin from "@fontsource/inter/files/inter-latin-400-normal.woff2?url";
import latinExtended from "@fontsource/inter/files/inter-latin-ext-400-normal.woff2?url";
import rendererUrl from "@resvg/resvg-wasm/index_bg.wasm?url";
import { provideFigureAssets } from "../figures/rasterise.ts";
import { catalogue } from "../nodes/index.ts";
import { serveJobs } from "../runtime/worker.ts";

async function load(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded`);
  return new Uint8Array(await response.arrayBuffer());
}

provideFigureAssets(async () => {
  const [renderer, ...fonts] = await Promise.all(
    [rendererUrl, latin, latinExtended, greek, cyrillic].map(load),
  );
  return { renderer, fonts };
});
serveJobs(self as unknown as Worker, catalogue);
