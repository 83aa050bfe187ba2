import { defineConfig } from "@playwright/test";
import { globSync } from "tinyglobby";
import { CHROMIUM_ARGS, ensureChromium } from "./scripts/lib/chromium.js";
import { inSuite } from "./test/suites.js";

export default defineConfig({
  testDir: "test/browser",
  testMatch: inSuite(globSync("test/browser/*.spec.ts")),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 1,
  // A test that passes only the second time is a fault to mend.
  retries: 0,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  use: {
    viewport: { width: 1366, height: 768 },
    // Or every test would copy the whole studio for offline use.
    serviceWorkers: "block",
    actionTimeout: 20_000,
    launchOptions: { executablePath: await ensureChromium(), args: CHROMIUM_ARGS },
  },
});
