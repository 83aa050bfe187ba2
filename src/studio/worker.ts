import cyrillic from "@fontsource/inter/files/inter-cyrillic-400-normal.woff2?url";
import greek from "@fontsource/inter/files/inter-greek-400-normal.woff2?url";
import latin from "@fontsource/inter/files/inter-latin-400-normal.woff2?url";
import latinExtended from "@fontsource/inter/files/inter-latin-ext-400-normal.woff2?url";
import rendererUrl from "@resvg/resvg-wasm/index_bg.wasm?url";
import { setMachineMemory } from "../data/samples.ts";
import { provideFigureAssets } from "../figures/rasterise.ts";
import { catalogue } from "../nodes/index.ts";
import type { ServedPlugin } from "../replay/plugin.ts";
import { serveJobs } from "../runtime/worker.ts";
import { addPlugins } from "./replay/loadPlugins.ts";

/** A browser says this of any computer with more. */
const MOST_TOLD_GIB = 8;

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

const { deviceMemory: gibibytes = MOST_TOLD_GIB } = navigator as { deviceMemory?: number };
if (gibibytes < MOST_TOLD_GIB) setMachineMemory(gibibytes * 2 ** 30);

/** Messages that come while the plugins load are held back until they have. */
async function serveWithPlugins({ plugins, base }: { plugins: ServedPlugin[]; base: string }): Promise<void> {
  const held: MessageEvent[] = [];
  const hold = (event: MessageEvent): void => void held.push(event);
  self.addEventListener("message", hold);
  // The page loads them too, and reports a failure. The built-in nodes should still work.
  await addPlugins(plugins, base).catch(() => {});
  self.removeEventListener("message", hold);
  serveJobs(self as unknown as Worker, catalogue);
  for (const { data } of held) self.dispatchEvent(new MessageEvent("message", { data }));
}

if (self.name) void serveWithPlugins(JSON.parse(self.name));
else serveJobs(self as unknown as Worker, catalogue);
