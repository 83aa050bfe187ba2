// The installed Firefox, as it comes, driven through WebDriver BiDi. Playwright needs a Firefox of its own, so this uses Puppeteer.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { expect, test } from "@playwright/test";
import { launch, type Page } from "puppeteer-core";
import { scratch } from "../support/commandLine.ts";
import { rd3Files } from "../support/instrumentFiles.ts";
import { gprMaxScan } from "../support/otherFiles.ts";
import { staticHost } from "./staticHost.ts";

const onPath = (...names: string[]) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const executablePath = process.env.GROUNDWIRE_FIREFOX ?? onPath("firefox-esr", "firefox");
/** On Linux, Firefox has no WebGL without a display. */
const needsDisplay = process.platform === "linux";

async function startDisplay() {
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout, "data");
  return { env: { DISPLAY: `:${Number(number)}`, MOZ_ENABLE_WAYLAND: "0" }, stop: () => server.kill() };
}

/** Firefox's own traffic is switched off, and a proxy that refuses everything stops what is left. Loopback bypasses it. */
const quietPrefs = (proxyPort: number) => ({
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "network.proxy.type": 1,
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
});

/** A hash of the middle of a view, and how many shades it has. */
const pictureIn = (page: Page, selector: string) =>
  page.evaluate((within) => {
    const canvas = document.querySelector<HTMLCanvasElement>(`${within} .section-view canvas`);
    const { width = 0, height = 0 } = canvas ?? {};
    const data =
      canvas?.getContext("2d").getImageData(0.2 * width, 0.1 * height, 0.45 * width, 0.65 * height).data ??
      new Uint8ClampedArray();
    return { hash: data.reduce((hash, byte) => (hash * 31 + byte) | 0, 0), shades: new Set(data).size };
  }, selector);

async function useOffline(page: Page, host, folder) {
  const patiently = expect.configure({ timeout: 90_000 });
  const drawn = (selector) =>
    patiently.poll(async () => (await pictureIn(page, selector)).shades).toBeGreaterThan(100);
  const shown = (text) => patiently.poll(() => page.evaluate(() => document.body.innerText)).toContain(text);
  const click = (selector) => page.locator(selector).click();
  const select = (id) => click(`[data-node="${id}"] .card-title`);
  const drop = (files) =>
    page.evaluate(
      (list) => {
        const dataTransfer = new DataTransfer();
        for (const { name, bytes } of list) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.querySelector(".dock").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      files.map(({ name, bytes }) => ({ name, bytes: [...Buffer.from(bytes)] })),
    );

  await page.goto(host.address);
  await drawn('[data-pane="processed"]');
  await patiently
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe("activated");
  expect(await page.evaluate(() => document.body.innerText)).not.toContain("no WebGL 2");
  host.down = true;
  await page.reload();
  await drawn('[data-pane="processed"]');

  await select("migrate");
  await drawn('[data-pane="migrate"]');
  const first = await pictureIn(page, '[data-pane="migrate"]');
  await page.locator('[data-param="velocityMPerNs"] input[type=text]').fill("0.13");
  await page.keyboard.press("Enter");
  await patiently.poll(() => pictureIn(page, '[data-pane="migrate"]')).not.toEqual(first);

  await select("dewow");
  await click("::-p-text(See an example)");
  await drawn('dialog [aria-label="After"]');
  await page.waitForSelector("dialog .katex");
  await page.keyboard.press("Escape");

  await drop(rd3Files({ stem: "north" }));
  await shown("north.rd3");
  await click('[data-node="figure"] button.download');
  const figure = folder.path("migrated.png");
  await patiently.poll(() => existsSync(figure) && readFileSync(figure).toString("latin1", 1, 4)).toBe("PNG");

  await drop([await gprMaxScan("pipe1.out", 1), await gprMaxScan("pipe2.out", 2)]);
  await select("import");
  await shown("2 traces × 8 samples");
}

test("in Firefox it draws, reads, exports and works offline, from a sub-path of a plain host", async () => {
  const ready = executablePath !== undefined && (!needsDisplay || onPath("Xvfb") !== undefined);
  test.skip(!ready && process.env.GROUNDWIRE_REQUIRE_FIREFOX !== "1", "Firefox or Xvfb is not installed");
  expect(ready, "Install Firefox, or set GROUNDWIRE_FIREFOX to its path. Linux also needs Xvfb.").toBe(true);
  test.slow();
  const [host, folder] = [await staticHost(), scratch()];
  const faults: string[] = [];
  const proxy = createServer((request, response) => {
    faults.push(request.url);
    response.writeHead(403).end();
  }).on("connect", (request, socket) => {
    faults.push(request.url);
    socket.destroy();
  });
  await new Promise<void>((resolve) => proxy.listen(0, "127.0.0.1", resolve));
  const display = needsDisplay ? await startDisplay() : undefined;
  const browser = await launch({
    headless: !display,
    browser: "firefox",
    executablePath,
    defaultViewport: { width: 1366, height: 768 },
    // Without it, a release build ignores services.settings.server.
    env: { ...process.env, ...display?.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    timeout: 90_000,
    extraPrefsFirefox: {
      ...quietPrefs((proxy.address() as AddressInfo).port),
      "webgl.force-enabled": true,
      "browser.download.folderList": 2,
      "browser.download.dir": folder.path(),
    },
  }).catch((error) => {
    display?.stop();
    throw error;
  });
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error: Error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await useOffline(page, host, folder);
    expect([...faults, ...host.missed]).toEqual([]);
  } finally {
    await browser.close();
    display?.stop();
    host.close();
    proxy.close();
    folder.remove();
  }
});
