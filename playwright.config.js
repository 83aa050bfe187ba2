import { defineConfig } from "@playwright/test";
import { CHROMIUM_ARGS, ensureChromium } from "./scripts/lib/chromium.js";

export default defineConfig({
  testDir: "test/browser",
  testMatch: "*.spec.ts",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 1,
  // Software rendering can stall a busy computer. A test that passes only the second time is reported as flaky.
  retries: 1,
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
