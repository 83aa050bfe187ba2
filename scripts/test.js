import { buildAll } from "./lib/build.js";
import { ensureChromium } from "./lib/chromium.js";
import { runTool } from "./lib/tools.js";

buildAll();
runTool("vitest", "vitest", ["run"]);
process.env.GROUNDWIRE_CHROMIUM = await ensureChromium();
runTool("@playwright/test", "playwright", ["test"]);
