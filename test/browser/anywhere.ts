// What every browser must do on a plain static host.
import { expect, type Page } from "@playwright/test";
import { gprMaxScan } from "../support/otherFiles.ts";
import { Studio } from "./studio.ts";

export async function firstPicture(page: Page) {
  const studio = new Studio(page);
  await studio.settled();
  await expect.poll(async () => (await studio.picture(studio.pane("processed"))).shades).toBeGreaterThan(100);
  return studio;
}

/** Fills with every uncaught error, and every request that was not for the studio's own folder. */
export function faultsOf(page: Page, address: string) {
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  // The content security policy stops a request to another origin before it is made, and says so here.
  page.on(
    "console",
    (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
  );
  page.context().on("request", (request) => {
    if (!request.url().startsWith(address) && !/^(blob|data):/.test(request.url()))
      faults.push(request.url());
  });
  return faults;
}

export function keptForOffline(page: Page) {
  return expect(page.getByText("now works offline")).toBeVisible({ timeout: 90_000 });
}

/** Uses parts that load on demand: KaTeX and an example in the page, and HDF5 in a worker. */
export async function useLateParts(studio: Studio) {
  const { page } = studio;
  await studio.select("dewow");
  await studio.button("See an example").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.locator(".katex").first()).toBeVisible();
  const after = dialog.getByRole("region", { name: "After" });
  await expect.poll(async () => (await studio.picture(after)).shades).toBeGreaterThan(100);
  await studio.button("Close").click();
  const scans = [];
  for (const step of [1, 2, 3]) scans.push(await gprMaxScan(`pipe${step}.out`, step));
  await studio.drop(scans);
  await studio.select("import");
  await expect(studio.pane("import")).toContainText("3 traces × 8 samples");
}
