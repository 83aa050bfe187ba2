import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { serviceWorker, sharedWorker, woff2Only } from "./scripts/lib/vitePlugins.ts";

export default defineConfig({
  root: "src/studio",
  // Relative, so that the built studio works from any folder of a static host.
  base: "./",
  plugins: [react(), woff2Only(), sharedWorker(), serviceWorker("src/studio/offline/serviceWorker.ts")],
  build: {
    outDir: "../../dist/studio",
    emptyOutDir: true,
    // Preloading needs a document, and workers run the same chunks.
    modulePreload: false,
    license: { fileName: "licenses.md" },
    // The first versions with light-dark(), which the themes use.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    rolldownOptions: {
      onLog: (level, log, report) => log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log),
    },
    // Fonts are fetched by workers, and the content security policy allows no data: requests.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 8000,
  },
});
