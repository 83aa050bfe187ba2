import { buildAll } from "./lib/build.js";
import { ensureChromium } from "./lib/chromium.js";
import { runTool } from "./lib/tools.js";

process.env.GROUNDWIRE_SUITE = process.argv[2] ?? "quick";
buildAll();
runTool("vitest", "vitest", ["run"]);
process.env.GROUNDWIRE_CHROMIUM = await ensureChromium();
runTool("@playwright/test", "playwright", ["test"]);
