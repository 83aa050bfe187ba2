import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Plugin, transformWithOxc } from "vite";

/** Every browser that runs the studio reads WOFF2, so the fonts' other formats would only be ballast. */
export const woff2Only = (): Plugin => ({
  name: "woff2-only",
  enforce: "pre",
  transform: {
    filter: { id: /\.css$/ },
    handler: (css) => css.replace(/,\s*url\([^)]+\)\s*format\(['"](woff|truetype)['"]\)/g, ""),
  },
});

/** Vite would bundle the worker apart, with its own copy of every node. As a chunk it shares the page's. */
export const sharedWorker = (): Plugin => ({
  name: "shared-worker",
  enforce: "pre",
  apply: "build",
  transform: {
    filter: { id: /\/src\/studio\//, code: "new Worker(" },
    handler(code, id) {
      return code.replace(/new Worker\(new URL\("([^"]+)", import\.meta\.url\)/g, (_, path: string) => {
        const chunk = this.emitFile({ type: "chunk", id: resolve(dirname(id), path), name: "worker" });
        return `new Worker(import.meta.ROLLUP_FILE_URL_${chunk}`;
      });
    },
  },
  // Vite reports a chunk that fails to load on `window`, which a worker lacks.
  renderChunk: (code) =>
    code.includes('new Event("vite:preloadError"')
      ? code.replace("window.dispatchEvent(", "self.dispatchEvent(")
      : null,
});

/** Writes sw.js with the list of this build's files, so that any change to them is a new service worker. */
export const serviceWorker = (source: string): Plugin => ({
  name: "service-worker",
  async writeBundle({ dir = "" }, bundle) {
    const files = readdirSync(join(dir, "assets")).map((name) => `assets/${name}`);
    const entry = Object.values(bundle).find(
      (each) => each.type === "chunk" && each.isEntry && each.name === "index",
    )?.fileName;
    const page = readFileSync(join(dir, "index.html"));
    const id = createHash("sha256").update(files.join()).update(page).digest("hex").slice(0, 16);
    const { code } = await transformWithOxc(readFileSync(source, "utf8"), source);
    // Not a module, which only the newest Firefox accepts as a service worker.
    const script = code.replace("export {};", "");
    writeFileSync(join(dir, "sw.js"), `const RELEASE = ${JSON.stringify({ id, entry, files })};\n${script}`);
  },
});
