import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { serviceWorker, sharedHdf5, woff2Only } from "./scripts/lib/vitePlugins.js";

export default defineConfig({
  root: "src/studio",
  // Relative, so that the built studio works from any folder of a static host.
  base: "./",
  plugins: [react(), woff2Only(), sharedHdf5(), serviceWorker("src/studio/offline/serviceWorker.ts")],
  worker: { format: "es", plugins: () => [sharedHdf5()] },
  build: {
    outDir: "../../dist/studio",
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    // The first versions with light-dark(), which the themes use.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    rolldownOptions: {
      onLog: (level, log, report) => log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log),
    },
    // Fonts are fetched by workers, and the content security policy allows no data: requests.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 6000,
  },
});
