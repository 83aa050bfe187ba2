import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { test as base, expect, type Page } from "@playwright/test";
import { serveStudio } from "../../dist/lib/cli/server.js";
import { CHROMIUM_ARGS, ensureChromium } from "../../scripts/lib/chromium.js";
import { scratch } from "../support/commandLine.ts";
import { faultsOf, firstPicture, keptForOffline, useLateParts } from "./anywhere.ts";
import { staticHost } from "./staticHost.ts";
import { Studio } from "./studio.ts";

const test = base.extend<{ host: Awaited<ReturnType<typeof staticHost>> }>({
  async host({ context }, provide) {
    const host = await staticHost();
    await provide(host);
    await context.close();
    host.close();
  },
});
test.use({ serviceWorkers: "allow" });

const cacheNames = (page: Page) => page.evaluate(() => caches.keys());

/** The build as a later release: every script has a new name, and the page a new title. */
function nextRelease() {
  const folder = scratch();
  cpSync("dist/studio", folder.path(), { recursive: true });
  const scripts = readdirSync(folder.path("assets")).filter((name) => name.endsWith(".js"));
  const names = new RegExp(scripts.join("|"), "g");
  for (const file of ["index.html", "sw.js", ...scripts.map((name) => `assets/${name}`)]) {
    const text = readFileSync(folder.path(file), "utf8").replace(names, "next-$&");
    writeFileSync(
      folder.path(file),
      text.replace("<title>", "<title>Next ").replace('{"id":"', '{"id":"next-'),
    );
  }
  for (const name of scripts) renameSync(folder.path("assets", name), folder.path("assets", `next-${name}`));
  return folder;
}

test("from a sub-path of a plain host it works, asks no other origin, and then works offline", async ({
  page,
  host,
}) => {
  const faults = faultsOf(page, host.address);
  // On a slow line, the copy for offline use must still wait for the first picture.
  host.hold = async (file) => {
    if (file.includes("rasterPainter")) await page.waitForTimeout(3000);
  };
  await page.goto(host.address);
  const studio = await firstPicture(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  await keptForOffline(page);
  expect(host.served.indexOf("sw.js")).toBeGreaterThan(
    host.served.findIndex((file) => file.includes("rasterPainter")),
  );

  // The workers of this first visit started before there was a service worker.
  host.down = true;
  await studio.select("figure");
  expect(
    (await studio.download(studio.node("figure").getByRole("button", { name: "Download" }))).toString(
      "latin1",
      1,
      4,
    ),
  ).toBe("PNG");
  await page.goto(`${host.address}index.html?from=mail`);
  await useLateParts(await firstPicture(page));
  expect([...faults, ...host.missed]).toEqual([]);
});

test("a new release replaces the old one, without breaking a tab that is open", async ({
  page,
  context,
  host,
}) => {
  const next = nextRelease();
  await page.goto(host.address);
  const old = await firstPicture(page);
  await keptForOffline(page);

  // Half uploaded, it is not kept.
  host.folder = next.path();
  const late = readdirSync(next.path("assets")).find((name) => name.includes("hdf5_hl"));
  renameSync(next.path("assets", late), next.path(late));
  const update = () =>
    page.evaluate(async () => {
      const worker = (
        (await (await navigator.serviceWorker.ready).update()) as unknown as ServiceWorkerRegistration
      ).installing;
      return new Promise((resolve) => worker.addEventListener("statechange", () => resolve(worker.state)));
    });
  expect(await update()).toBe("redundant");
  expect(await cacheNames(page)).toHaveLength(1);
  renameSync(next.path(late), next.path("assets", late));
  expect(await update()).toBe("installed");

  // The host no longer has the old tab's parts.
  await useLateParts(old);
  await old.select("dewow");
  await old.type("windowNs", "7");
  host.down = true;
  await page.reload();
  await expect(page).toHaveTitle(/^Next/);

  await page.close();
  await expect(async () => {
    const probe = await context.newPage();
    await probe.goto(host.address, { waitUntil: "commit" });
    const names = await cacheNames(probe).finally(() => probe.close());
    expect(names).toEqual([expect.stringContaining("next-")]);
  }).toPass({ timeout: 60_000, intervals: [1000] });
  const again = await context.newPage();
  await again.goto(host.address);
  const studio = new Studio(again);
  await studio.settled();
  expect((await studio.savedNode("dewow")).params.windowNs).toBe(7);
  next.remove();
});

test("the local server's page keeps its policy and its shared memory offline", async ({ page }) => {
  const server = await serveStudio("dist/studio", 0);
  const response = await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const inPage = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  // Only a header can forbid framing.
  expect(response.headers()["content-security-policy"]).toBe(`${inPage}; frame-ancestors 'none'`);
  await keptForOffline(page);
  server.close().closeAllConnections();
  await page.reload();
  await firstPicture(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
});

test("over plain HTTP and without WebGL 2, it says so and still exports", async ({ playwright, host }) => {
  const browser = await playwright.chromium.launch({
    executablePath: await ensureChromium(),
    args: [
      ...CHROMIUM_ARGS,
      "--disable-webgl2",
      "--no-proxy-server",
      "--host-resolver-rules=MAP classroom.test 127.0.0.1",
    ],
  });
  const page = await browser.newPage();
  const address = host.address.replace("127.0.0.1", "classroom.test");
  const faults = faultsOf(page, address);
  await page.goto(address);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await expect(page.getByRole("alert")).toContainText("This browser has no WebGL 2", { timeout: 60_000 });
  const studio = new Studio(page);
  await studio.select("figure");
  expect(
    (await studio.download(studio.node("figure").getByRole("button", { name: "Download" }))).toString(
      "latin1",
      1,
      4,
    ),
  ).toBe("PNG");
  expect(faults).toEqual([]);
  await browser.close();
});
