import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformWithOxc } from "vite";

/** Every browser that runs the studio reads WOFF2, so the fonts' other formats would only be ballast. */
export const woff2Only = () => ({
  name: "woff2-only",
  enforce: "pre",
  transform: {
    filter: { id: /\.css$/ },
    handler: (css) => css.replace(/,\s*url\([^)]+\)\s*format\(['"](woff|truetype)['"]\)/g, ""),
  },
});

/** The page and the worker are bundled apart, and would each get their own 4 MB of HDF5. As a plain file it is shared. */
export const sharedHdf5 = () => ({
  name: "shared-hdf5",
  enforce: "pre",
  transform: {
    filter: { id: /h5wasm\/dist\/esm\/hdf5_hl\.js$/ },
    handler: (code) =>
      code.replace(
        "import ModuleFactory from './hdf5_util.js';",
        `import url from "./hdf5_util.js?url";
        const ModuleFactory = async (options) => (await import(/* @vite-ignore */ url)).default(options);`,
      ),
  },
});

/** Writes sw.js with the list of this build's files, so that any change to them is a new service worker. */
export const serviceWorker = (source) => ({
  name: "service-worker",
  async writeBundle({ dir }, bundle) {
    const files = readdirSync(join(dir, "assets")).map((name) => `assets/${name}`);
    const entry = Object.values(bundle).find(({ isEntry }) => isEntry).fileName;
    const page = readFileSync(join(dir, "index.html"));
    const id = createHash("sha256").update(files.join()).update(page).digest("hex").slice(0, 16);
    const { code } = await transformWithOxc(readFileSync(source, "utf8"), source);
    // Not a module, which only the newest Firefox accepts as a service worker.
    const script = code.replace("export {};", "");
    writeFileSync(join(dir, "sw.js"), `const RELEASE = ${JSON.stringify({ id, entry, files })};\n${script}`);
  },
});
