import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "src/studio",
  // Relative, so that the built studio works from any folder of a static host.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: {
    outDir: "../../dist/studio",
    emptyOutDir: true,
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
